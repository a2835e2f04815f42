import * as z from "zod/mini";
import { InputError, invalid } from "../errors/input-error.ts";
import { PLANT_LIMITS } from "./limits.ts";
import type { ShiftModel } from "./model.ts";
import { checkedLater, field, nameOf, parseInput } from "./parse-input.ts";
import type { Span } from "./plant.ts";

/** The fields of a machine or crew that works shifts. */
export const shiftFields = { shift: nameOf("a shift"), atShiftEnd: z.optional(z.enum(["pause", "finish"])) };

/** Ends of spans that differ by less than this share of their size were meant to touch: 0.1 + 0.2 and 0.3. */
const TOUCHING = 1e-12;

const shiftSchema = z.strictObject({
  period: field.positive,
  on: checkedLater,
  holidays: checkedLater,
  extra: checkedLater,
});

function readSpans(value: unknown, path: string): Span[] {
  if (!Array.isArray(value) || !value.every((span) => Array.isArray(span) && span.length === 2)) {
    throw invalid(path, "must be a list of spans, as in [[from, to], ...]", value);
  }
  if (value.length > PLANT_LIMITS.steps) {
    throw invalid(path, `must have at most ${PLANT_LIMITS.steps} entries`, value.length);
  }
  return value.map(([from, to], i) => [
    parseInput(field.nonNegative, from, `${path}[${i}][0]`),
    parseInput(field.limit, to, `${path}[${i}][1]`),
  ]);
}

/** The same times as spans that are in order, and neither touch nor overlap. */
export function joinSpans(spans: readonly Span[]): Span[] {
  const joined: [number, number][] = [];
  for (const [from, to] of [...spans].sort((a, b) => a[0] - b[0])) {
    const last = joined.at(-1);
    if (to <= from * (1 + TOUCHING)) continue;
    if (last && from <= last[1] * (1 + TOUCHING)) last[1] = Math.max(last[1], to);
    else joined.push([from, to]);
  }
  return joined;
}

function describeOn(value: unknown, period: number, path: string): Span[] {
  const slack = period * TOUCHING;
  const pieces = readSpans(value, path).flatMap((span, i): Span[] => {
    const [from, to] = span;
    if (from > period + slack)
      throw invalid(`${path}[${i}]`, `must start within the period (${period})`, span);
    if (to - from > period + slack) {
      throw invalid(`${path}[${i}]`, `must be no longer than the period (${period})`, span);
    }
    const end = to < from - slack ? to + period : to;
    if (end <= period + slack) return [[from, end < period - slack ? end : period]];
    return [
      [from, period],
      [0, to < from ? to : to - period],
    ];
  });
  return joinSpans(pieces);
}

function describeExceptions(value: unknown, path: string): Span[] {
  const spans = value === undefined ? [] : readSpans(value, path);
  const backwards = spans.findIndex(([from, to]) => to < from);
  if (backwards >= 0) throw invalid(`${path}[${backwards}]`, "must end after it starts", spans[backwards]);
  return joinSpans(spans);
}

/** Checks one shift, and puts its spans in order. */
export function describeShift(name: string, value: unknown, path: string): ShiftModel {
  const given = parseInput(shiftSchema, value, path);
  const on = describeOn(given.on, given.period, `${path}.on`);
  const holidays = describeExceptions(given.holidays, `${path}.holidays`);
  const extra = describeExceptions(given.extra, `${path}.extra`);
  if (extra.length === 0 && on.length === 0) {
    throw new InputError(
      `${path} is never on. Give it a span that takes time, such as on: [[0, ${given.period}]].`,
    );
  }
  if (extra.length === 0 && holidays[0]?.[0] === 0 && holidays[0][1] === Infinity) {
    throw new InputError(`${path} is never on, as its holidays never end. Shorten them.`);
  }
  return { name, period: given.period, on, holidays, extra };
}
