// The machine slows, near its hedging level, to a rate that alone cannot meet demand (Martinelli 2010, example 2).
import { averageCost, defineScenario, exponential, hedgingPoint, multiThreshold, solved } from "hedgeline";

export default defineScenario({
  title: "A rate too slow to keep up",
  plant: {
    machines: {
      mill: {
        maxRate: 10,
        to: "stock",
        failureRate: [
          { upTo: 7, rate: 0.05 },
          { upTo: 8, rate: 0.08 },
          { upTo: 9, rate: 0.09 },
          { upTo: 10, rate: 0.13 },
        ],
        repair: exponential({ rate: 0.2 }),
      },
    },
    buffers: { stock: { holdingCost: 1, backlogCost: 10 } },
    demands: { customers: { from: "stock", rate: 6 } },
  },
  objective: averageCost({ horizon: 2e6, warmup: 1e5 }),
  replications: 20,
  policies: {
    flatOut: hedgingPoint({ level: 691.15 }),
    published: multiThreshold({
      steps: [
        { below: 691.15, rate: 7 },
        { below: 630.26, rate: 9 },
      ],
    }),
    optimal: solved(),
  },
});
