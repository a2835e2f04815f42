// Backlog is cheap, so the best policy holds no stock and speeds up only in backlog (Martinelli 2010, example 3).
import { averageCost, defineScenario, exponential, hedgingPoint, multiThreshold, solved } from "hedgeline";

export default defineScenario({
  title: "Just in time, at two speeds",
  plant: {
    machines: {
      mill: {
        maxRate: 15,
        to: "stock",
        failureRate: [
          { upTo: 7, rate: 0.05 },
          { upTo: 10, rate: 0.07 },
          { upTo: 13, rate: 0.09 },
          { upTo: 15, rate: 0.13 },
        ],
        repair: exponential({ rate: 1 }),
      },
    },
    buffers: { stock: { holdingCost: 1, backlogCost: 1 } },
    demands: { customers: { from: "stock", rate: 10 } },
  },
  objective: averageCost({ horizon: 2e5, warmup: 1e3 }),
  replications: 20,
  policies: {
    flatOut: hedgingPoint({ level: 0 }),
    published: multiThreshold({
      steps: [
        { below: 0, rate: 13 },
        { below: -1.51, rate: 15 },
      ],
    }),
    optimal: solved(),
  },
});
