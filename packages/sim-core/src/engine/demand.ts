import type { DemandModel } from "../description/model.ts";
import type { Buffer } from "./buffer.ts";
import type { Part } from "./part.ts";
import type { Shop } from "./shop.ts";
import { Signal } from "./signal.ts";
import { DEMAND, type Timer } from "./timer.ts";

const STATISTICS = ["fillRate", "demanded", "short"];

/** The share of demand met from stock at once. No demand leaves none unmet. */
export function fillRate(demanded: number, short: number): number {
  return demanded > 0 ? Math.min(1, Math.max(0, 1 - short / demanded)) : 1;
}

/** What every kind of demand has: a buffer to draw on, a next event, and a record of what it was not given. */
export abstract class Demand implements Part {
  readonly name: string;
  readonly statistics: readonly string[] = STATISTICS;
  /** Changes with the rate. Equal rates have equal values. */
  readonly level: Signal = new Signal();
  protected readonly path: string;
  private timer: Timer | null = null;

  constructor(
    model: DemandModel,
    protected readonly shop: Shop,
    protected readonly buffer: Buffer,
  ) {
    this.name = model.name;
    this.path = `plant.demands.${model.name}`;
  }

  abstract reset(): void;
  abstract restart(): void;
  /** The event. */
  abstract occur(): void;
  /** Units wanted since statistics began. */
  abstract demanded(): number;
  /** Those of them that were lost or had to wait. */
  abstract short(): number;

  rate(): number {
    return 0;
  }

  announce(): void {}

  addCosts(_costs: Float64Array): void {}

  write(row: Float64Array, at: number): void {
    row[at + 1] = this.demanded();
    row[at + 2] = this.short();
    row[at] = fillRate(row[at + 1], row[at + 2]);
  }

  protected occurAt(time: number): void {
    this.timer ??= this.shop.calendar.addTimer(DEMAND, this);
    this.timer.time = time;
    this.shop.calendar.schedule(this.timer);
  }
}
