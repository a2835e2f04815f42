// Top speed fails so often that it makes less than the step below it (Martinelli 2010, example 4).
import { averageCost, defineScenario, exponential, hedgingPoint, multiThreshold, solved } from "hedgeline";

export default defineScenario({
  title: "Top speed does not pay",
  plant: {
    machines: {
      mill: {
        maxRate: 10,
        to: "stock",
        failureRate: [
          { upTo: 4, rate: 0.01 },
          { upTo: 6, rate: 0.02 },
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
    flatOut: hedgingPoint({ level: 633.1 }),
    published: multiThreshold({ steps: [{ below: 633.1, rate: 9 }] }),
    optimal: solved(),
  },
});
