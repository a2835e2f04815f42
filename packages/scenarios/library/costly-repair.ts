// Repairs cost so much that a worn machine often had better finish the order (Singh et al. 2004, example 1).
import { componentWear, defineScenario, fixed, produceRepair, solved, totalCost } from "hedgeline";

export default defineScenario({
  title: "Produce or repair, when repair is costly",
  plant: {
    machines: {
      lathe: {
        cycle: fixed(1),
        lot: 25,
        to: "good",
        maintenance: fixed(1),
        costs: { cycle: 12, maintenance: 30 },
        condition: {
          ...componentWear({ components: 9, fail: 0.6, restore: 0.6 }),
          yield: [0.95, 0.9, 0.85, 0.8, 0.75, 0.7, 0.6, 0.5, 0.4, 0.3],
          endValue: [54, 52, 49, 45, 40, 34, 27, 19, 10, 0],
        },
      },
    },
    buffers: { good: {} },
    demands: { order: { from: "good", due: 10, quantity: 100, price: 2, salvage: 0.5 } },
  },
  objective: totalCost({ horizon: 10 }),
  replications: 100_000,
  policies: {
    // Conditions count failed components, from 0 to 9.
    repairEarly: produceRepair({ repairAt: 6 }),
    heuristic: produceRepair(),
    optimal: solved(),
  },
});
