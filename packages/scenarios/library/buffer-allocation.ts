// Where along a line with one slow, unreliable station should 24 places of buffer space go?
import {
  averageCost,
  defineScenario,
  exponential,
  fixed,
  runToFailure,
  tuned,
  wholeBetween,
} from "hedgeline";

const steady = {
  cycle: exponential({ mean: 0.8 }),
  life: exponential({ mean: 200 }),
  repair: exponential({ mean: 4 }),
};
const fragile = { cycle: fixed(0.9), life: exponential({ mean: 40 }), repair: exponential({ mean: 4 }) };
const places = wholeBetween(0, 24);

export default defineScenario({
  title: "Buffer space along a line",
  // The capacity of each buffer. Try: hedgeline sweep buffer-allocation --policy even --vary turned=2,4,8,16
  parameters: { sawn: 6, turned: 6, drilled: 6, finished: 6 },
  plant: ({ sawn, turned, drilled, finished }) => ({
    machines: {
      saw: { ...steady, to: "sawn" },
      turn: { ...steady, from: "sawn", to: "turned" },
      drill: { ...fragile, from: "turned", to: "drilled" },
      pack: { ...steady, from: "drilled", to: "finished" },
    },
    buffers: {
      sawn: { capacity: sawn },
      turned: { capacity: turned },
      drilled: { capacity: drilled },
      finished: { capacity: finished },
    },
    demands: { customers: { from: "finished", arrivals: exponential({ rate: 0.85 }), lostSaleCost: 100 } },
  }),
  objective: averageCost({ horizon: 1e4, warmup: 200 }),
  replications: 20,
  policies: {
    even: runToFailure(),
    // Ranges named after parameters set them, so this search builds a new plant for each candidate.
    allocated: tuned(
      { sawn: places, turned: places, drilled: places, finished: places },
      () => runToFailure(),
      { total: { of: ["sawn", "turned", "drilled", "finished"], equals: 24 } },
    ),
  },
});
