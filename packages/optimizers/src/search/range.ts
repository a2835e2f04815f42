import { field, invalid, parseInput } from "@hedgeline/sim-core";

/** The most numbers that one search tunes. */
export const MAX_DIMENSIONS = 40;

/** The values that one number may take, both ends included. Made by `between` or `wholeBetween`. */
export interface Range {
  readonly kind: "range";
  readonly min: number;
  readonly max: number;
  readonly whole: boolean;
}

/** A list of numbers in ascending order. Made by `ordered`. */
export interface OrderedRange {
  readonly kind: "ordered";
  readonly count: number;
  readonly range: Range;
}

/** What a search may vary, by name. */
export type Ranges = Readonly<Record<string, Range | OrderedRange>>;

/** One choice from each range: a number, or a list for `ordered`. */
export type ValuesOf<R extends Ranges> = {
  -readonly [Name in keyof R]: R[Name] extends OrderedRange ? number[] : number;
};

/** Any number from `min` to `max`. */
export function between(min: number, max: number): Range {
  return rangeOf("between(min, max)", min, max, false);
}

/** Any whole number from `min` to `max`. */
export function wholeBetween(min: number, max: number): Range {
  return rangeOf("wholeBetween(min, max)", min, max, true);
}

/** `count` numbers from one range, handed over as a list with the least first. */
export function ordered(count: number, range: Range): OrderedRange {
  if (!Number.isInteger(count) || count < 1 || count > MAX_DIMENSIONS) {
    throw invalid(
      "ordered(count, range): count",
      `must be a whole number from 1 to ${MAX_DIMENSIONS}`,
      count,
    );
  }
  if (range?.kind !== "range") {
    throw invalid("ordered(count, range): range", "must be made by between() or wholeBetween()", range);
  }
  return { kind: "ordered", count, range };
}

function rangeOf(call: string, min: number, max: number, whole: boolean): Range {
  for (const [name, end] of Object.entries({ min, max })) {
    parseInput(field.finite, end, `${call}: ${name}`);
    if (whole && !Number.isSafeInteger(end)) throw invalid(`${call}: ${name}`, "must be a whole number", end);
  }
  if (max <= min) throw invalid(`${call}: max`, `must be above min (${min})`, max);
  if (!Number.isFinite(2 * (max - min))) throw invalid(`${call}: max`, `is too far from min (${min})`, max);
  return { kind: "range", min, max, whole };
}
