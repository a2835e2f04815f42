// One unreliable press feeding steady demand. How much safety stock should it hold?
import {
  averageCost,
  between,
  definePolicy,
  defineScenario,
  exponential,
  hedgingPoint,
  solved,
  tuned,
} from "hedgeline";

// A custom policy. The outer function runs once per replication; the rule it
// returns runs again whenever the answer to a question it asked changes.
const twoSpeed = definePolicy((plant) => {
  const press = plant.machine("press");
  const stock = plant.buffer("stock");
  return () => press.produce(stock.isBelow(200) ? 12 : 11, { upTo: 450 });
});

export default defineScenario({
  title: "Press shop",
  plant: {
    machines: {
      press: {
        maxRate: 12,
        to: "stock",
        life: exponential({ mean: 100 }),
        repair: exponential({ mean: 10 }),
        ageing: "calendar",
      },
    },
    buffers: { stock: { holdingCost: 1, backlogCost: 10 } },
    demands: { customers: { from: "stock", rate: 10 } },
  },
  objective: averageCost({ horizon: 1e6, warmup: 1e4 }),
  replications: 40,
  seed: 1,
  policies: {
    justInTime: hedgingPoint({ level: 0 }),
    ruleOfThumb: hedgingPoint({ level: 100 }),
    twoSpeed,
    searched: tuned({ level: between(0, 1000) }, hedgingPoint),
    optimal: solved(),
  },
});
