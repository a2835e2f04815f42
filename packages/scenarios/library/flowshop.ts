// Two ageing machines and a finite buffer (Diep, Kenné and Dao 2010, case A,
// with their varying demand and a discount rate that lets the future count).
import {
  between,
  conwip,
  defineScenario,
  discountedCost,
  hedgingPoint,
  lognormal,
  solved,
  tuned,
  weibull,
} from "hedgeline";

const reliability = {
  life: lognormal({ logMean: 4.3, logSd: 0.8 }),
  repair: weibull({ mean: 10, cv: 0.93 }),
  ageing: "calendar",
} as const;

export default defineScenario({
  title: "Two-machine flow shop",
  plant: {
    machines: {
      first: { maxRate: 0.25, to: "wip", ...reliability },
      second: { maxRate: 0.225, from: "wip", to: "stock", ...reliability },
    },
    buffers: {
      wip: { capacity: 20, holdingCost: 0.5 },
      stock: { holdingCost: 1, backlogCost: 2 },
    },
    demands: {
      customers: {
        from: "stock",
        rate: [
          { start: 0, rate: 0.125 },
          { start: 200, rate: 0.145 },
          { start: 300, rate: 0.175 },
        ],
      },
    },
  },
  objective: discountedCost({ rate: 0.001, horizon: 500 }),
  replications: 20_000,
  policies: {
    published: hedgingPoint({ levels: { wip: 0, stock: 0.95 } }),
    searched: tuned({ wip: between(0, 20), stock: between(0, 20) }, (levels) => hedgingPoint({ levels })),
    conwip: tuned({ limit: between(0, 20) }, conwip),
    optimal: solved(),
  },
});
