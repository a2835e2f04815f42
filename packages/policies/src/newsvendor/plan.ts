import type { PlantControl, Rule } from "@hedgeline/sim-core";
import { type ActionTable, runAt } from "../due-date/action-table.ts";
import type { StockLattice } from "./stock-lattice.ts";

/** What a flow machine can do in a step. Running empty uses up life and makes next to nothing. */
export const REST = 0;
export const FLAT_OUT = 1;
export const RUN_EMPTY = 2;

/** How to run a flow machine, step by step, until an order is due. Plain data. */
export interface FlowPlan extends StockLattice {
  readonly machine: string;
  readonly buffer: string;
  readonly due: number;
  readonly step: number;
  /** The last step may be cut short by the due time. */
  readonly steps: number;
  /** Ages told apart, in steps. The row of step k is `k * ages + age`, for ages up to k. */
  readonly ages: number;
  readonly agesAtRest: boolean;
  /** True if the machine's state holds for a whole step, which is then run at one rate. */
  readonly paced: boolean;
  readonly table: ActionTable;
}

/** Share of a step or of a cell that is put down to rounding. */
const SLACK = 1e-6;
const EMPTY_RATE = 1e-9;

/** The stock up to which the plan produces from the lowest; -Infinity if it does not. */
export function thresholdOf(plan: FlowPlan, k: number, age: number): number {
  const { table } = plan;
  const run = runAt(table, k * plan.ages + age, 0);
  return table.actions[run] === FLAT_OUT ? plan.origin + table.ends[run] * plan.unit : -Infinity;
}

/** The rule that carries out `plan`. It looks ahead in the table, and sleeps while its command would stand. */
export function followPlan(plant: PlantControl, plan: FlowPlan): Rule {
  const machine = plant.machine(plan.machine);
  const stock = plant.buffer(plan.buffer);
  const { origin, unit, step, steps, ages, due, paced, table } = plan;
  const { maxRate } = machine;
  const cellsPerStep = (maxRate * step) / unit;

  return () => {
    // A paced machine is commanded as if it were always up: a step in which it is down only leaves it behind.
    if (!paced && !machine.isUp()) return;
    const { time } = plant;
    let k = Math.floor(time / step + SLACK);
    if (k >= steps || time >= due) return machine.idle();
    let age = ages === 1 ? 0 : Math.max(0, Math.round((machine.modeAge - time) / step + k));
    let cell = Math.max(0, (stock.level - origin) / unit + SLACK);
    let run = runAt(table, k * ages + Math.min(age, k, ages - 1), cell);
    const action = table.actions[run];
    const timeLeft = Math.min((k + 1) * step, due) - time;

    if (action === FLAT_OUT) {
      cell += (maxRate * timeLeft) / unit;
      if (cell > table.ends[run] + 2 * SLACK) {
        const upTo = origin + table.ends[run] * unit;
        if (paced) machine.produce((upTo - stock.level) / timeLeft);
        else machine.produce(maxRate, { upTo });
        return plant.isBefore(Math.min((k + 1) * step, due));
      }
      machine.produce();
    } else if (action === RUN_EMPTY) machine.produce(maxRate * EMPTY_RATE);
    else machine.idle();

    const ageing = action !== REST || plan.agesAtRest ? 1 : 0;
    for (k++; k < steps; k++) {
      age += ageing;
      run = runAt(table, k * ages + Math.min(age, k, ages - 1), cell);
      if (table.actions[run] !== action) break;
      if (action !== FLAT_OUT) continue;
      cell += cellsPerStep;
      if (cell > table.ends[run] + 2 * SLACK) break;
    }
    return plant.isBefore(Math.min(k * step, due));
  };
}
