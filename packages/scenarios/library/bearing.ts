// A bearing wears out, and a failure costs five planned replacements: when should it go? (Barlow and Hunter)
import {
  ageReplacement,
  averageCost,
  blockReplacement,
  defineScenario,
  fixed,
  runToFailure,
  solved,
  weibull,
} from "hedgeline";

export default defineScenario({
  title: "When to replace a bearing",
  plant: {
    machines: {
      bearing: {
        life: weibull({ shape: 2.5, scale: 1000 }),
        repair: fixed(0),
        costs: { failure: 5, maintenance: 1 },
      },
    },
  },
  objective: averageCost({ horizon: 1e7, warmup: 1e4 }),
  replications: 40,
  policies: {
    never: runToFailure(),
    atMeanLife: ageReplacement({ age: 887 }),
    every500: blockReplacement({ interval: 500 }),
    optimal: solved(),
  },
});
