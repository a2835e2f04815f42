import type { Calendar } from "../time/calendar.ts";
import { Ramp } from "./ramp.ts";

/** The columns that add up to the cost. "revenue" and "endValue" are negative. */
export const COST_PARTS = [
  "holdingCost",
  "backlogCost",
  "lostSaleCost",
  "shortageCost",
  "surplusCost",
  "failureCost",
  "maintenanceCost",
  "downtimeCost",
  "cycleCost",
  "revenue",
  "endValue",
  "setupCost",
  "orderCost",
  "exitCost",
] as const;

// Positions in COST_PARTS.
export const HOLDING_COST = 0;
export const BACKLOG_COST = 1;
export const LOST_SALE_COST = 2;
export const SHORTAGE_COST = 3;
export const SURPLUS_COST = 4;
export const FAILURE_COST = 5;
export const MAINTENANCE_COST = 6;
export const DOWNTIME_COST = 7;
export const CYCLE_COST = 8;
export const REVENUE = 9;
export const END_VALUE = 10;
export const SETUP_COST = 11;
export const ORDER_COST = 12;
export const EXIT_COST = 13;

/** Lump sums so far, at present value. */
export class Ledger {
  /** Present value, by position in COST_PARTS. */
  readonly sums: Float64Array = new Float64Array(COST_PARTS.length);
  /** Null unless costs are discounted. Every part uses this one. */
  readonly ramp: Ramp | null;

  constructor(
    readonly calendar: Calendar,
    private readonly discountRate: number,
  ) {
    this.ramp = discountRate > 0 ? new Ramp(discountRate) : null;
  }

  charge(part: number, amount: number): void {
    if (amount !== 0) this.sums[part] += this.ramp === null ? amount : amount * this.factor();
  }

  /** The present value of 1 paid now. */
  factor(): number {
    return Math.exp(-this.discountRate * this.calendar.now);
  }
}
