import { InputError } from "../errors/input-error.ts";
import type { Gauge } from "../flow/gauge.ts";
import { BELOW, NOT_ABOVE } from "../flow/mark-kind.ts";
import type { Buffer } from "../plant/buffer.ts";
import type { Shop } from "../plant/shop.ts";
import { ROUNDING } from "../time/rounding.ts";
import type { Desk } from "./desk.ts";
import { askBelow, checkUnits, isLine } from "./levels.ts";
import type { BufferControl, Level } from "./policy.ts";

/** A buffer or a total, as a policy sees it. */
export class StockView implements BufferControl {
  readonly name: string;
  readonly capacity: number;

  /** `buffers` are the ones that it adds up; `own` is the buffer that it is, if it is one. */
  constructor(
    private readonly desk: Desk,
    private readonly shop: Shop,
    readonly gauge: Gauge,
    readonly buffers: readonly Buffer[],
    private readonly own: Buffer | null,
  ) {
    this.name = gauge.name;
    this.capacity = own === null ? Number.POSITIVE_INFINITY : own.capacity;
  }

  get level(): number {
    return this.desk.raw(this.own === null ? this.gauge.read() : this.own.level());
  }

  // A buffer's gauge goes past its capacity while machines are blocked; its level does not.

  isBelow(level: Level): boolean {
    const call = "isBelow(level): level";
    if (typeof level !== "number") return this.isBelowMoving(BELOW, level, call);
    return (
      level > this.capacity * (1 + ROUNDING) || askBelow(this.desk, this.gauge, BELOW, level, this, call)
    );
  }

  isAbove(level: Level): boolean {
    const call = "isAbove(level): level";
    if (typeof level !== "number") return !this.isBelowMoving(NOT_ABOVE, level, call);
    return !(
      level >= this.capacity * (1 - ROUNDING) || askBelow(this.desk, this.gauge, NOT_ABOVE, level, this, call)
    );
  }

  isEmpty(): boolean {
    return !this.isAbove(0);
  }

  isFull(): boolean {
    return !this.isBelow(this.capacity);
  }

  add(units: number): void {
    const buffer = this.changed("add", units);
    const room = Math.max(0, buffer.room());
    if (units > room + buffer.crumb() + ROUNDING * units) {
      throw new InputError(
        `${this.name}.add(${units}) finds room for only ${room}. Ask isAbove(level) first.`,
      );
    }
    this.note("add", "added", units);
    if (units > 0) buffer.supply(units);
  }

  take(units: number): void {
    const buffer = this.changed("take", units);
    if (!buffer.allowsBacklog && !buffer.has(units)) {
      throw new InputError(
        `${this.name}.take(${units}) finds only ${Math.max(0, buffer.ready())} there. Ask isBelow(level) first, or give the buffer a backlogCost.`,
      );
    }
    this.note("take", "taken", units);
    buffer.tapped = true;
    if (units > 0) buffer.sell(units);
  }

  /** Without this, `stock < 3` would quietly be false. */
  valueOf(): never {
    throw new InputError(`"${this.name}" is not a number; ask isBelow(level) or isAbove(level)`);
  }

  private changed(command: string, units: number): Buffer {
    if (this.own === null)
      throw new InputError(`"${this.name}" is a total; call ${command}() on one of its buffers`);
    checkUnits(units, this, command);
    return this.own;
  }

  private note(command: "add" | "take", metric: string, units: number): void {
    this.shop.own.note(`${this.name}.${metric}`, units, false);
    if (units === 0) return;
    this.desk.deed = `${this.name}.${command}()`;
    this.shop.log.tell(this.name, command, units);
  }

  private isBelowMoving(kind: number, line: Exclude<Level, number>, call: string): boolean {
    const { desk, gauge, capacity } = this;
    if (this.own?.overflows !== true || !isLine(line)) return askBelow(desk, gauge, kind, line, this, call);
    if (line.slope === 0) return kind === BELOW ? this.isBelow(line.level) : !this.isAbove(line.level);
    const passesCapacity = (line.at ?? 0) + (capacity - line.level) / line.slope;
    if (line.slope > 0 && desk.hasCome(passesCapacity)) return true;
    return (
      askBelow(desk, gauge, kind, line, this, call) ||
      (line.slope > 0 ? !desk.isBefore(passesCapacity) : desk.isBefore(passesCapacity))
    );
  }
}
