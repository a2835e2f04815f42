// A stock that is reviewed once a month (Law and Kelton's inventory model).
import {
  averageCost,
  defineScenario,
  discrete,
  exponential,
  reorder,
  tuned,
  uniform,
  wholeBetween,
} from "hedgeline";

const monthly = ({ below, more }: { below: number; more: number }) =>
  reorder({ supplier: "vendor", below, upTo: below + more, every: 1 });

export default defineScenario({
  title: "When to reorder",
  plant: {
    suppliers: {
      vendor: { to: "stock", leadTime: uniform({ min: 0.5, max: 1 }), orderCost: 32, unitCost: 3 },
    },
    buffers: { stock: { initial: 60, holdingCost: 1, backlogCost: 5 } },
    demands: {
      customers: {
        from: "stock",
        arrivals: exponential({ mean: 0.1 }),
        size: discrete({ values: [1, 2, 3, 4], probabilities: [1 / 6, 1 / 3, 1 / 3, 1 / 6] }),
      },
    },
  },
  objective: averageCost({ horizon: 120 }),
  replications: 1000,
  policies: {
    today: monthly({ below: 20, more: 40 }),
    searched: tuned({ below: wholeBetween(0, 60), more: wholeBetween(5, 80) }, monthly),
  },
});
