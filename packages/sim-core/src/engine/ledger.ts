import type { Calendar } from "./calendar.ts";

/** The columns that add up to the cost. The last two are negative. */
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

/** Lump sums so far, and the discounting of everything else. */
export class Ledger {
  /** Present value, by position in COST_PARTS. */
  readonly sums: Float64Array = new Float64Array(COST_PARTS.length);
  readonly discounts: boolean;

  constructor(
    private readonly calendar: Calendar,
    private readonly discountRate: number,
  ) {
    this.discounts = discountRate > 0;
  }

  charge(part: number, amount: number): void {
    if (amount !== 0) this.sums[part] += this.discounts === true ? amount * this.factor() : amount;
  }

  /** The present value of 1 paid now. */
  factor(): number {
    return Math.exp(-this.discountRate * this.calendar.now);
  }

  /** The present value of paying `height + slope * u` per time at `from + u`, for u from 0 to `span`. */
  presentValue(from: number, span: number, height: number, slope: number): number {
    const z = this.discountRate * span;
    if (z === 0) return span * (height + 0.5 * slope * span);
    const flat = -Math.expm1(-z) / z;
    // The closed form cancels for small z, where its series is exact to rounding.
    const ramp =
      z < 0.01 ? 1 / 2 - z * (1 / 3 - z * (1 / 8 - z * (1 / 30 - z / 144))) : (flat - (1 - z * flat)) / z;
    return Math.exp(-this.discountRate * from) * span * (height * flat + slope * span * ramp);
  }
}
