// A bottling line on two shifts, whose fitter works only the first. Time is in minutes.
import {
  ageReplacement,
  between,
  defineScenario,
  exponential,
  fixed,
  lognormal,
  maximise,
  runToFailure,
  tuned,
  weibull,
} from "hedgeline";

const hour = 60;
const day = 24 * hour;

// Whoever stands at the machine clears a jam. Wear needs the fitter.
const station = (minutes: number, jamsEvery: number, wearsIn: number) => ({
  cycle: fixed(minutes),
  shift: "line",
  causes: {
    jam: { life: exponential({ mean: jamsEvery }), repair: lognormal({ mean: 3, cv: 1 }) },
    wear: {
      life: weibull({ mean: wearsIn * hour, cv: 0.3 }),
      repair: lognormal({ mean: 3 * hour, cv: 0.7 }),
      maintenance: fixed(20),
      crew: "fitter",
    },
  },
});

export default defineScenario({
  title: "Bottling on two shifts",
  plant: {
    shifts: {
      line: { period: day, on: [[6 * hour, 22 * hour]] },
      early: { period: day, on: [[6 * hour, 14 * hour]] },
    },
    machines: {
      rinse: { ...station(1, 120, 150), to: "rinsed" },
      fill: { ...station(1.1, 45, 80), from: "rinsed", to: "filled", priority: 1 },
      cap: { ...station(0.9, 90, 200), from: "filled", to: "capped" },
      pack: { ...station(1, 200, 120), from: "capped" },
    },
    buffers: { rinsed: { capacity: 10 }, filled: { capacity: 5 }, capped: { capacity: 20 } },
    crews: { fitter: { size: 1, shift: "early" } },
  },
  objective: maximise("throughput", { horizon: 200 * day, warmup: 20 * day }),
  policies: {
    today: runToFailure(),
    serviced: tuned({ age: between(10 * hour, 200 * hour) }, ({ age }) =>
      ageReplacement({ age, cause: "wear" }),
    ),
  },
});
