// Two machines share one fitter. At what age should a working one be replaced? (Noh)
import {
  ageReplacement,
  averageCost,
  between,
  defineScenario,
  exponential,
  phaseType,
  runToFailure,
  solved,
  tuned,
} from "hedgeline";

const pump = {
  life: phaseType({
    start: [1, 0, 0],
    rates: [
      [-0.2, 0.18, 0],
      [0, -0.4, 0.36],
      [0, 0, -0.5],
    ],
  }),
  repair: exponential({ rate: 2 }),
  crew: "fitters",
  costs: { failure: 450, maintenance: 70, downtime: 50 },
};

export default defineScenario({
  title: "Two pumps, one fitter",
  plant: { machines: { north: pump, south: pump }, crews: { fitters: { size: 1 } } },
  objective: averageCost({ horizon: 1e5, warmup: 100 }),
  replications: 40,
  policies: {
    never: runToFailure(),
    atTen: ageReplacement({ age: 10 }),
    searched: tuned({ age: between(1, 20) }, ageReplacement),
    optimal: solved(),
  },
});
