// One order, due at the end of the horizon (Kogan, Lou and Herbon).
// `quantity` may also be a distribution, drawn and revealed only when the order falls due.
import {
  bernoulliModes,
  defineScenario,
  hedgingPoint,
  newsvendorThreshold,
  solved,
  totalCost,
} from "hedgeline";

export default defineScenario({
  title: "Producing for a season",
  plant: {
    machines: { loom: { maxRate: 5, to: "stock", modes: bernoulliModes({ up: 0.9, step: 0.1 }) } },
    buffers: { stock: { holdingCost: 2 } },
    demands: { order: { from: "stock", due: 10, quantity: 30, shortageCost: 30, surplusCost: 1 } },
  },
  objective: totalCost({ horizon: 10 }),
  replications: 100_000,
  policies: {
    startAtOnce: hedgingPoint({ level: 30 }),
    newsvendor: newsvendorThreshold(),
    optimal: solved(),
  },
});
