// Two moulders and a winder feed one assembly cell: where should the stock be held?
import {
  averageCost,
  between,
  conwip,
  defineScenario,
  exponential,
  hedgingPoint,
  lognormal,
  tuned,
  weibull,
} from "hedgeline";

const reliability = { life: weibull({ mean: 120, cv: 0.7 }), repair: lognormal({ mean: 6, cv: 1 }) };
const moulder = { maxRate: 7, to: "housings", ...reliability };

export default defineScenario({
  title: "Motor assembly",
  plant: {
    machines: {
      leftMoulder: moulder,
      rightMoulder: moulder,
      winder: { maxRate: 14, to: "coils", ...reliability },
      cell: {
        maxRate: 15,
        from: ["housings", "coils"],
        to: "motors",
        life: exponential({ mean: 200 }),
        repair: exponential({ mean: 3 }),
      },
    },
    buffers: {
      housings: { capacity: 200, holdingCost: 0.2 },
      coils: { capacity: 200, holdingCost: 0.5 },
      motors: { holdingCost: 1, backlogCost: 10 },
    },
    demands: { customers: { from: "motors", rate: 10 } },
  },
  objective: averageCost({ horizon: 2e4, warmup: 500 }),
  replications: 100,
  policies: {
    finishedOnly: hedgingPoint({ levels: { housings: 0, coils: 0, motors: 100 } }),
    fullRacks: hedgingPoint({ level: 50 }),
    everyBuffer: tuned(
      { housings: between(0, 200), coils: between(0, 200), motors: between(0, 200) },
      (levels) => hedgingPoint({ levels }),
    ),
    conwip: tuned({ limit: between(0, 300) }, conwip),
  },
});
