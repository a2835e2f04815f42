// Two machines in tandem with gamma lives (Diep, Kenné and Dao 2010, case B).
import {
  defineScenario,
  discountedCost,
  gamma,
  hedgingPoint,
  solved,
  stateByState,
  weibull,
} from "hedgeline";

const reliability = {
  life: gamma({ shape: 3.15, scale: 1 / 0.0315 }),
  repair: weibull({ mean: 10, cv: 0.93 }),
  ageing: "calendar",
} as const;

const levels = { wip: 0, stock: 0.95 };

export default defineScenario({
  title: "Flow shop with gamma lives",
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
    demands: { customers: { from: "stock", rate: 0.145 } },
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
