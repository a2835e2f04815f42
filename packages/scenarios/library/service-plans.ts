// Three wearing grinders share one fitter: service them by age, by the calendar or by condition?
import {
  ageReplacement,
  averageCost,
  between,
  blockReplacement,
  componentWear,
  conditionThreshold,
  defineScenario,
  fixed,
  lognormal,
  runToFailure,
  tuned,
  weibull,
  wholeBetween,
} from "hedgeline";

const grinder = {
  cycle: fixed(1),
  lot: 10,
  to: "parts",
  life: weibull({ shape: 3, scale: 150 }),
  repair: lognormal({ mean: 8, cv: 0.8 }),
  maintenance: fixed(2),
  crew: "fitters",
  costs: { failure: 400, maintenance: 60, cycle: 5 },
  condition: {
    ...componentWear({ components: 5, fail: 0.012, restore: 1 }),
    yield: [0.99, 0.98, 0.95, 0.88, 0.75, 0.5],
  },
};

export default defineScenario({
  title: "Service plans for three grinders",
  plant: {
    machines: { north: grinder, middle: grinder, south: grinder },
    buffers: { parts: { capacity: 60, holdingCost: 0.05 } },
    crews: { fitters: { size: 1 } },
    demands: { customers: { from: "parts", rate: 26, lostSaleCost: 4 } },
  },
  objective: averageCost({ horizon: 2500, warmup: 250 }),
  replications: 100,
  policies: {
    never: runToFailure(),
    byAge: tuned({ age: between(10, 200) }, ageReplacement),
    byCalendar: tuned({ interval: between(10, 200) }, blockReplacement),
    byCondition: tuned({ condition: wholeBetween(1, 5) }, conditionThreshold),
  },
});
