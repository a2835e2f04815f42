// Three stations on two shifts share a fitter: does a planned service raise the output? Time is in minutes.
import {
  ageReplacement,
  defineScenario,
  exponential,
  fixed,
  lognormal,
  maximise,
  runToFailure,
  week,
  weibull,
} from "hedgeline";

const station = (minutes: number) => ({
  cycle: fixed(minutes),
  shift: "production",
  causes: {
    jam: { life: exponential({ mean: 60 }), repair: lognormal({ mean: 3, cv: 1 }) },
    wear: {
      life: weibull({ mean: 3000, cv: 0.3 }),
      repair: lognormal({ mean: 180, cv: 0.7 }),
      maintenance: fixed(20),
      crew: "fitter",
    },
  },
});

export default defineScenario({
  title: "Moulding line",
  parameters: { places: 5 },
  plant: ({ places }) => ({
    shifts: { production: week({ days: "Mon-Fri", hours: "06:00-22:00", unit: "minute" }) },
    machines: {
      mould: { ...station(2), to: "moulded" },
      trim: { ...station(2.2), from: "moulded", to: "trimmed", priority: 1 },
      test: { ...station(1.8), from: "trimmed", to: { good: 0.97, rejected: 0.03 } },
    },
    buffers: { moulded: { capacity: places }, trimmed: { capacity: places } },
    exits: { good: {}, rejected: {} },
    crews: { fitter: { size: 1, shift: "production" } },
  }),
  objective: maximise("good.throughput", { horizon: 9 * 7 * 1440, warmup: 7 * 1440 }),
  policies: {
    today: runToFailure(),
    serviced: ageReplacement({ age: 1500, cause: "wear" }),
  },
});
