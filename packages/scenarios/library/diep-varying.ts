// Two machines in tandem, and a demand that rises (Diep, Kenné and Dao 2010, table 2).
import {
  defineScenario,
  discountedCost,
  hedgingPoint,
  lognormal,
  solved,
  stateByState,
  weibull,
} from "hedgeline";

const reliability = {
  life: lognormal({ logMean: 4.3, logSd: 0.8 }),
  repair: weibull({ mean: 10, cv: 0.93 }),
  ageing: "calendar",
} as const;

const levels = { wip: 0, stock: 0.95 };

export default defineScenario({
  title: "Flow shop with varying demand",
  // At the paper's rate only the first few units of time count, and no stock pays. Try: --set discount=0.001
  parameters: { discount: 0.65 },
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
  objective: ({ discount }) => discountedCost({ rate: discount, horizon: 500 }),
  replications: 5000,
  policies: {
    published: hedgingPoint({ levels }),
    heuristic: stateByState({ levels }),
    noStock: hedgingPoint({ levels: { wip: 0, stock: 0 } }),
    optimal: solved(),
  },
});
