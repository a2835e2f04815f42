import { invalid } from "../errors/input-error.ts";
import type { Gauge } from "../flow/gauge.ts";
import type { Mark } from "../flow/mark.ts";
import type { Desk } from "./desk.ts";
import type { Level } from "./policy.ts";
import type { Subject } from "./question.ts";

/** Whether `mark` is the mark of this kind at `level` on `gauge`. */
export function isMark(mark: Mark, gauge: Gauge, kind: number, level: Level): boolean {
  if (mark.gauge !== gauge) return false;
  if (typeof level === "number") return mark.is(kind, level, 0, 0);
  return mark.is(kind, level?.level, level?.slope, level?.slope === 0 ? 0 : (level?.at ?? 0));
}

export function isLine(line: Exclude<Level, number>): boolean {
  return Number.isFinite(line?.level) && Number.isFinite(line.slope) && Number.isFinite(line.at ?? 0);
}

/** The mark of this kind at `level`, with one more user. `call` says where a bad level was given. */
export function acquireMark(gauge: Gauge, kind: number, level: Level, subject: Subject, call: string): Mark {
  if (typeof level === "number") {
    if (!Number.isNaN(level)) return gauge.acquire(kind, level, 0, 0);
  } else if (isLine(level)) {
    return gauge.acquire(kind, level.level, level.slope, level.slope === 0 ? 0 : (level.at ?? 0));
  }
  throw invalid(
    `${subject.name}.${call}`,
    "must be a number, or { level, slope, at } with finite numbers",
    level,
  );
}

/** Answers whether `gauge` is below `level`, as a mark of this kind sees it, and subscribes the asking rule. */
export function askBelow(
  desk: Desk,
  gauge: Gauge,
  kind: number,
  level: Level,
  subject: Subject,
  call: string,
): boolean {
  const rule = desk.rule;
  const last = rule === null ? null : rule.markAt(rule.asked);
  if (last !== null && isMark(last, gauge, kind, level)) return desk.askMark(last, subject, call);
  const mark = acquireMark(gauge, kind, level, subject, call);
  const below = desk.askMark(mark, subject, call);
  gauge.release(mark);
  // Between two stretches of a run nothing would tidy the mark away, and its side would go stale.
  if (!desk.inPolicy) gauge.dropUnused();
  return below;
}

/** Throws unless `value` is a number. */
export function checkNumber(value: unknown, subject: Subject, call: string): void {
  if (typeof value !== "number" || Number.isNaN(value)) {
    throw invalid(`${subject.name}.${call}`, "must be a number", value);
  }
}

/** Throws unless `units` is an amount of material. */
export function checkUnits(units: unknown, subject: Subject, command: string): void {
  if (typeof units !== "number" || !(units >= 0 && units < Number.POSITIVE_INFINITY)) {
    throw invalid(`${subject.name}.${command}(units): units`, "must be a finite number of at least 0", units);
  }
}
