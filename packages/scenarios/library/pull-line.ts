// Three unreliable stations make parts for random customers: kanban, CONWIP or base stock?
import {
  averageCost,
  baseStock,
  conwip,
  defineScenario,
  exponential,
  gamma,
  kanban,
  tuned,
  wholeBetween,
} from "hedgeline";

const station = {
  cycle: gamma({ mean: 0.6, cv: 0.5 }),
  life: exponential({ mean: 60 }),
  repair: exponential({ mean: 4 }),
};
const stages = { cut: wholeBetween(1, 25), welded: wholeBetween(1, 25), finished: wholeBetween(1, 25) };

export default defineScenario({
  title: "Pull control of a three-station line",
  plant: {
    machines: {
      saw: { ...station, to: "cut" },
      welder: { ...station, from: "cut", to: "welded" },
      painter: { ...station, from: "welded", to: "finished" },
    },
    buffers: {
      cut: { holdingCost: 1 },
      welded: { holdingCost: 1.5 },
      finished: { holdingCost: 2, backlogCost: 10 },
    },
    demands: { customers: { from: "finished", arrivals: exponential({ mean: 1 }) } },
  },
  objective: averageCost({ horizon: 4e3, warmup: 200 }),
  replications: 100,
  policies: {
    tenCardsEach: kanban({ cards: 10 }),
    kanban: tuned(stages, (cards) => kanban({ cards })),
    conwip: tuned({ limit: wholeBetween(5, 40) }, conwip),
    baseStock: tuned(
      { cut: wholeBetween(5, 40), welded: wholeBetween(5, 40), finished: wholeBetween(5, 40) },
      (levels) => baseStock({ levels }),
    ),
  },
});
