// An order whose size is known only when it falls due, made on a machine that wears out (after Kogan, Lou and Herbon).
import {
  defineScenario,
  hedgingPoint,
  lognormal,
  newsvendorThreshold,
  solved,
  totalCost,
  weibull,
} from "hedgeline";

export default defineScenario({
  title: "Producing for an uncertain season",
  plant: {
    machines: {
      loom: {
        maxRate: 5,
        to: "stock",
        life: weibull({ shape: 2, scale: 3 }),
        repair: lognormal({ mean: 0.6, cv: 1 }),
      },
    },
    buffers: { stock: { holdingCost: 2 } },
    demands: {
      order: {
        from: "stock",
        due: 10,
        quantity: lognormal({ mean: 25, cv: 0.15 }),
        shortageCost: 30,
        surplusCost: 1,
      },
    },
  },
  objective: totalCost({ horizon: 10 }),
  replications: 100_000,
  policies: {
    meanOrderAtOnce: hedgingPoint({ level: 25 }),
    newsvendor: newsvendorThreshold(),
    optimal: solved(),
  },
});
