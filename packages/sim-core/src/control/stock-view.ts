import type { Buffer } from "../engine/buffer.ts";
import type { Gauge } from "../engine/gauge.ts";
import type { Mark } from "../engine/mark.ts";
import { BELOW, NOT_ABOVE } from "../engine/mark-kind.ts";
import { InputError, invalid } from "../errors/input-error.ts";
import type { Controller } from "./controller.ts";
import type { Level } from "./policy.ts";

/** Whether `mark` is the mark of this kind at `level` on `gauge`. */
export function isMark(mark: Mark, gauge: Gauge, kind: number, level: Level): boolean {
  if (mark.gauge !== gauge) return false;
  if (typeof level === "number") return mark.is(kind, level, 0, 0);
  return mark.is(kind, level?.level, level?.slope, level?.slope === 0 ? 0 : (level?.at ?? 0));
}

function isLine(line: Exclude<Level, number>): boolean {
  return Number.isFinite(line?.level) && Number.isFinite(line.slope) && Number.isFinite(line.at ?? 0);
}

/** The mark of this kind at `level`, with one more user. `call` says where a bad level was given. */
export function acquireMark(gauge: Gauge, kind: number, level: Level, owner: string, call: string): Mark {
  if (typeof level === "number") {
    if (!Number.isNaN(level)) return gauge.acquire(kind, level, 0, 0);
  } else if (isLine(level)) {
    return gauge.acquire(kind, level.level, level.slope, level.slope === 0 ? 0 : (level.at ?? 0));
  }
  throw invalid(`${owner}.${call}`, "must be a number, or { level, slope, at } with finite numbers", level);
}

/** Answers whether `gauge` is below `level`, as a mark of this kind sees it, and subscribes the asking rule. */
export function askBelow(
  controller: Controller,
  gauge: Gauge,
  kind: number,
  level: Level,
  owner: string,
  call: string,
): boolean {
  const rule = controller.rule;
  const last = rule === null ? null : rule.markAt(rule.asked);
  if (last !== null && isMark(last, gauge, kind, level)) {
    return controller.ask(last.below, 1, 1) !== (last === controller.probed);
  }
  const mark = acquireMark(gauge, kind, level, owner, call);
  const below = controller.ask(mark.below, 1, 1);
  gauge.release(mark);
  return below !== (mark === controller.probed);
}

/** A buffer or a total, as a policy sees it. */
export class StockView {
  readonly name: string;
  readonly capacity: number;

  /** `buffers` are the ones that it adds up; `own` is the buffer that it is, if it is one. */
  constructor(
    private readonly controller: Controller,
    readonly gauge: Gauge,
    readonly buffers: readonly Buffer[],
    private readonly own: Buffer | null,
  ) {
    this.name = gauge.name;
    this.capacity = own === null ? Number.POSITIVE_INFINITY : own.capacity;
  }

  get level(): number {
    return this.own === null ? this.gauge.read() : this.own.level();
  }

  // A buffer's gauge goes past its capacity while machines are blocked; its level does not.

  isBelow(level: Level): boolean {
    const call = "isBelow(level): level";
    if (typeof level !== "number") return this.isBelowMoving(BELOW, level, call);
    return level > this.capacity || askBelow(this.controller, this.gauge, BELOW, level, this.name, call);
  }

  isAbove(level: Level): boolean {
    const call = "isAbove(level): level";
    if (typeof level !== "number") return !this.isBelowMoving(NOT_ABOVE, level, call);
    return !(
      level >= this.capacity || askBelow(this.controller, this.gauge, NOT_ABOVE, level, this.name, call)
    );
  }

  isEmpty(): boolean {
    return !this.isAbove(0);
  }

  isFull(): boolean {
    return !this.isBelow(this.capacity);
  }

  /** Without this, `stock < 3` would quietly be false. */
  valueOf(): never {
    throw new InputError(`"${this.name}" is not a number; ask isBelow(level) or isAbove(level)`);
  }

  private isBelowMoving(kind: number, line: Exclude<Level, number>, call: string): boolean {
    const { controller, gauge, capacity } = this;
    if (this.own?.overflows !== true || !isLine(line))
      return askBelow(controller, gauge, kind, line, this.name, call);
    if (line.slope === 0) return kind === BELOW ? this.isBelow(line.level) : !this.isAbove(line.level);
    const passesCapacity = (line.at ?? 0) + (capacity - line.level) / line.slope;
    if (line.slope > 0 && controller.hasCome(passesCapacity)) return true;
    return (
      askBelow(controller, gauge, kind, line, this.name, call) ||
      (line.slope > 0 ? !controller.isBefore(passesCapacity) : controller.isBefore(passesCapacity))
    );
  }
}
