// CPU time of the produce-repair dynamic program on a large plant.

import { solveScenario } from "@hedgeline/study";
import { componentWear, defineScenario, fixed, solved, totalCost } from "hedgeline";
import { cpuSeconds } from "./cpu.ts";

const CONDITIONS = 50;
const PERIODS = 200;
const ORDER = 5000;

function secondsFor(lot: number): number {
  const conditions = Array.from({ length: CONDITIONS }, (_, i) => i);
  const condition = {
    ...componentWear({ components: CONDITIONS - 1, fail: 0.05, restore: 0.6 }),
    yield: conditions.map((i) => 0.98 - 0.014 * i),
    endValue: conditions.map((i) => 100 - 2 * i),
  };
  const costs = { cycle: 0.6 * lot, maintenance: 30 };
  const scenario = defineScenario({
    plant: {
      machines: { lathe: { cycle: fixed(1), lot, to: "good", maintenance: fixed(1), costs, condition } },
      buffers: { good: {} },
      demands: { order: { from: "good", due: PERIODS, quantity: ORDER, price: 2, salvage: 0.5 } },
    },
    objective: totalCost({ horizon: PERIODS }),
    policies: { optimal: solved() },
  });
  const before = cpuSeconds();
  solveScenario(scenario);
  return cpuSeconds() - before;
}

console.log(`Produce, repair or wait: ${CONDITIONS} conditions, an order of ${ORDER}, ${PERIODS} periods`);
for (const lot of [25, 50, 100, 500]) console.log(`  lots of ${lot}: ${secondsFor(lot).toFixed(1)} CPU s`);
