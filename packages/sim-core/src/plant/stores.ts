import type { Part } from "../accounts/part.ts";
import { Queue } from "../memory/queue.ts";
import type { Buffer } from "./buffer.ts";
import type { Taker } from "./destination.ts";
import type { Decider, Shop } from "./shop.ts";
import type { Counted, Tally } from "./total.ts";

/** A stop that needs a spare. */
export interface Claim {
  /** Least first. */
  readonly rank: number;
  gotSpare(): void;
}

/** What a buffer is owed and owes in kind: units on order, and stops that wait for a spare from it. */
export class Stores implements Part, Counted, Taker, Decider {
  readonly columns: readonly string[] = [];
  readonly incurs: readonly number[] = [];
  totals: Tally | null = null;
  onOrder: number = Number.NaN;
  private readonly claims: Queue<Claim> = new Queue();
  private queued: boolean = false;

  constructor(
    readonly buffer: Buffer,
    private readonly shop: Shop,
  ) {}

  reset(): void {
    this.onOrder = 0;
    this.claims.clear();
    this.queued = false;
  }

  restart(): void {}

  write(): void {}

  amount(): number {
    return this.onOrder - this.claims.size;
  }

  /** Units have been ordered, or with a number below 0 delivered. */
  expect(units: number): void {
    this.onOrder += units;
    this.totals?.add(units);
  }

  /** True if a spare was there. If not, the claim gets one in its turn. */
  claim(claim: Claim): boolean {
    if (this.claims.size === 0 && this.buffer.has(1)) {
      this.buffer.sell(1);
      return true;
    }
    this.claims.pushInRank(claim);
    this.totals?.add(-1);
    return false;
  }

  appetite(): number {
    return this.claims.size;
  }

  nudge(): void {
    if (this.queued || this.claims.size === 0) return;
    this.queued = true;
    this.shop.deciders.push(this);
  }

  decide(): void {
    this.queued = false;
    while (this.claims.size > 0 && this.buffer.has(1)) {
      const claim = this.claims.shift();
      this.totals?.add(1);
      this.buffer.sell(1);
      claim.gotSpare();
    }
  }
}
