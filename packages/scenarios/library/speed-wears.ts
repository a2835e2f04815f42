// Running faster makes the machine fail more often (Martinelli 2010, example 1).
import { averageCost, defineScenario, exponential, hedgingPoint, multiThreshold, solved } from "hedgeline";

export default defineScenario({
  title: "Speed wears the machine",
  plant: {
    machines: {
      mill: {
        maxRate: 50,
        to: "stock",
        failureRate: [
          { upTo: 5, rate: 0.002 },
          { upTo: 20, rate: 0.003 },
          { upTo: 25, rate: 0.008 },
          { upTo: 40, rate: 0.01 },
          { upTo: 50, rate: 0.02 },
        ],
        repair: exponential({ rate: 0.5 }),
      },
    },
    buffers: { stock: { holdingCost: 1, backlogCost: 1000 } },
    demands: { customers: { from: "stock", rate: 1 } },
  },
  objective: averageCost({ horizon: 1e7, warmup: 1e3 }),
  replications: 40,
  policies: {
    flatOut: hedgingPoint({ level: 2.81 }),
    published: multiThreshold({
      steps: [
        { below: 2.81, rate: 5 },
        { below: 1.55, rate: 20 },
        { below: -0.02, rate: 40 },
        { below: -0.131, rate: 50 },
      ],
    }),
    optimal: solved(),
  },
});
