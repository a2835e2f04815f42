// Wafer lots return to ovens, implanters and a lithography tool (a variant of Intel's Mini-Fab). Time is in minutes.
import { defineScenario, dispatch, exponential, fixed, minimise, uniform, type Work } from "hedgeline";

// The first firing may mix the products, and the second may not.
const route = [
  { at: "oven", cycle: fixed(285), batch: "first firing" },
  { at: "implant", cycle: fixed(60) },
  { at: "litho", cycle: fixed(75) },
  { at: "implant", cycle: fixed(80) },
  { at: "oven", cycle: fixed(315) },
  { at: "litho", cycle: fixed(30) },
];

function setup(last: Work, next: Work): number {
  if (last.name === next.name) return 5;
  return last.product === next.product ? 10 : 12;
}

export default defineScenario({
  title: "Mini-Fab",
  plant: {
    sources: { lots: { arrivals: exponential({ mean: 150 }), product: { a: 51 / 81, b: 30 / 81 } } },
    products: { a: { route }, b: { route } },
    machines: {
      oven: { count: 2, lot: 3 },
      implant: {
        count: 2,
        life: uniform({ min: 1440, max: 4560 }),
        repair: uniform({ min: 360, max: 480 }),
        ageing: "calendar",
      },
      litho: { setup },
    },
  },
  objective: minimise("leadTime", { horizon: 2e6, warmup: 5e4 }),
  policies: { inTurn: dispatch({ by: "arrival" }), fewerSetups: dispatch({ by: { litho: "sameSetup" } }) },
});
