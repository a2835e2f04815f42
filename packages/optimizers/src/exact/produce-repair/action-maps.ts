import { type ActionTable, runAt } from "@hedgeline/policies";
import type { PolicyMap } from "../../contract/solver.ts";
import { type Program, windowAt } from "./periods.ts";

/** By position, `WAIT`, `PRODUCE` and `REPAIR`. */
export const ACTION_NAMES: readonly string[] = ["wait", "produce", "repair"];

const MOST_COLUMNS = 130;
const MOST_ROWS = 25;

/** At most `most` whole numbers, evenly spaced from `first` to no further than `last`. */
function spaced(first: number, last: number, most: number): number[] {
  const stride = Math.ceil((last - first + 1) / most);
  return Array.from({ length: Math.floor((last - first) / stride) + 1 }, (_, n) => first + n * stride);
}

/** The action by stock and condition with 1 to 4 cycles to go, as the paper draws it, and half way. */
export function actionMaps(program: Program, table: ActionTable): PolicyMap[] {
  const { order, wear, dueTick, cycleTicks, top } = program;
  const cycles = Math.floor(dueTick / cycleTicks);
  const conditions = spaced(0, wear.conditions - 1, MOST_ROWS);
  const shown = [...new Set([1, 2, 3, 4, Math.ceil(cycles / 2)])].filter(
    (left) => left >= 1 && left <= cycles,
  );
  return shown.map((left) => {
    const k = dueTick - left * cycleTicks;
    const [low, high] = windowAt(program, k);
    const reach = wear.lot * (cycles - left);
    const last = high === top ? Math.min(reach, top + Math.ceil(wear.lot / 5)) : high;
    const cells = spaced(last < MOST_COLUMNS ? 0 : Math.max(0, low - wear.lot), last, MOST_COLUMNS);
    return {
      kind: "actions",
      title: `Best action with time for ${left} more cycle${left > 1 ? "s" : ""}`,
      xLabel: order.buffer.name,
      yLabel: "condition",
      x: cells.map((n) => order.buffer.initial + n * wear.unit),
      y: conditions,
      actions: ACTION_NAMES,
      cells: conditions.map((i) => cells.map((n) => table.actions[runAt(table, k * wear.conditions + i, n)])),
    };
  });
}
