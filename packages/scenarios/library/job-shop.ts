// Three products on their own routes through five groups of machines (after Law and Kelton). Time is in hours.
import { defineScenario, dispatch, exponential, gamma, minimise } from "hedgeline";

const step = (at: string, mean: number) => ({ at, cycle: gamma({ shape: 2, scale: mean / 2 }) });

export default defineScenario({
  title: "Job shop",
  plant: {
    machines: {
      cast: { count: 4 },
      lathe: { count: 3 },
      plane: { count: 4 },
      drill: { count: 4 },
      shape: {},
    },
    products: {
      gear: { route: [step("plane", 0.5), step("cast", 0.6), step("lathe", 0.85), step("shape", 0.5)] },
      plate: { route: [step("drill", 1.1), step("cast", 0.8), step("plane", 0.75)] },
      shaft: {
        route: [
          step("lathe", 1.2),
          step("shape", 0.25),
          step("cast", 0.7),
          step("drill", 0.9),
          step("plane", 1),
        ],
      },
    },
    sources: {
      orders: { arrivals: exponential({ mean: 0.25 }), product: { gear: 0.3, plate: 0.5, shaft: 0.2 } },
    },
  },
  objective: minimise("leadTime", { horizon: 3020, warmup: 100 }),
  replications: 100,
  policies: { inTurn: dispatch({ by: "arrival" }), shortestFirst: dispatch({ by: "shortestCycle" }) },
});
