import * as z from "zod/mini";
import { InputError } from "../errors/input-error.ts";
import { PLANT_LIMITS } from "./limits.ts";
import type { CrewModel, ShiftModel } from "./model.ts";
import type { Names } from "./names.ts";
import { checkedLater, field, memberPath, namedEntries, parseInput } from "./parse-input.ts";
import { shiftFields } from "./shift.ts";

const crewSchema = z.strictObject({ size: checkedLater, ...shiftFields });

type Staffed = ShiftModel & { readonly size: number };

/** The most people on shift at once. Shifts with extra hours or with no common period may all come to meet. */
function mostAtOnce(shifts: readonly Staffed[]): number {
  const longest = Math.max(...shifts.map(({ period }) => period));
  const spans = shifts.reduce((sum, { on, period }) => sum + (on.length * longest) / period, 0);
  if (
    spans > PLANT_LIMITS.steps ||
    shifts.some(({ period, extra }) => extra.length > 0 || longest % period !== 0)
  ) {
    return shifts.reduce((sum, { size }) => sum + size, 0);
  }
  const changes: [time: number, change: number][] = [];
  for (const { period, on, size } of shifts) {
    for (let start = 0; start < longest; start += period) {
      for (const [from, to] of on) changes.push([start + from, size], [start + to, -size]);
    }
  }
  let there = 0;
  let most = 0;
  for (const [, change] of changes.sort((a, b) => a[0] - b[0] || a[1] - b[1])) {
    there += change;
    most = Math.max(most, there);
  }
  return most;
}

/** Checks one crew, and fills in its defaults. */
export function describeCrew(
  name: string,
  value: unknown,
  path: string,
  names: Names,
  known: ReadonlyMap<string, ShiftModel>,
): CrewModel {
  const given = parseInput(crewSchema, value, path);
  const { atShiftEnd = "pause" } = given;
  if (typeof given.size !== "object" || given.size === null) {
    const size = parseInput(field.count, given.size, `${path}.size`);
    const shift = names.refer(given.shift, `${path}.shift`, "shifts");
    if (shift === undefined && given.atShiftEnd !== undefined) {
      throw new InputError(`${path}.atShiftEnd needs a crew with shift`);
    }
    return { name, size, shifts: shift === undefined ? [] : [{ shift, size }], atShiftEnd };
  }
  if (given.shift !== undefined) {
    throw new InputError(`${path} has both shift and a size for each shift. Keep one of them.`);
  }
  const shifts = namedEntries(given.size, `${path}.size`).map(([shift, size]) => ({
    shift: names.refer(shift, `${path}.size`, "shifts"),
    size: parseInput(field.count, size, memberPath(`${path}.size`, shift)),
  }));
  if (shifts.length === 0)
    throw new InputError(`${path}.size must name at least one shift, as in { early: 2 }`);
  const size = mostAtOnce(shifts.map(({ shift, size }) => ({ ...(known.get(shift) as ShiftModel), size })));
  return { name, size, shifts, atShiftEnd };
}
