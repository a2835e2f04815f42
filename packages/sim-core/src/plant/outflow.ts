import { Departures, type Knowledge } from "../accounts/departures.ts";
import type { Part } from "../accounts/part.ts";
import type { Flow } from "../flow/flow.ts";
import { ROUNDING } from "../time/rounding.ts";
import type { Chain } from "./parcels.ts";
import type { Shop } from "./shop.ts";

/** A part that holds material, or owes it. */
export interface Holding {
  /** Units times time in the plant since statistics began. */
  heldArea(): number;
  /** How much more it owes to customers than when statistics began. Those units are sold, and have not left. */
  moreOwed?(): number;
}

/** The plant as a whole: what leaves it, what is in it, and for how long. */
export class Outflow implements Part {
  readonly columns: readonly string[];
  readonly incurs: readonly number[] = [];
  readonly departures: Departures;
  readonly holdings: Holding[] = [];
  /** Units that have left in lots since statistics began. */
  units: number = Number.NaN;
  private readonly flows: { readonly flow: Flow; readonly share: number }[] = [];

  constructor(
    private readonly shop: Shop,
    readonly known: Knowledge,
  ) {
    this.departures = new Departures(shop.calendar, shop.horizon, known);
    this.columns = ["throughput", "wip", ...(known.units ? [] : ["leadTime"]), ...this.departures.statistics];
  }

  /** Call before the first replication, for each flow that leaves the plant. */
  addFlow(flow: Flow, share: number): void {
    this.flows.push({ flow, share });
  }

  reset(): void {
    this.restart();
  }

  restart(): void {
    this.units = 0;
    this.departures.restart();
  }

  leave(units: number, parcels: Chain): void {
    this.units += units;
    if (parcels === 0) return;
    this.shop.parcels.measure(parcels, this.departures.leadTimes);
    this.shop.parcels.discard(parcels);
  }

  write(row: Float64Array, at: number, span: number): void {
    let left = this.units;
    let area = 0;
    let owed = 0;
    for (const { flow, share } of this.flows) left += share * flow.total();
    for (const holding of this.holdings) {
      area += holding.heldArea();
      owed += holding.moreOwed?.() ?? 0;
    }
    left = Math.abs(left - owed) <= ROUNDING * left ? 0 : left - owed;
    row[at] = left / span;
    row[at + 1] = area / span;
    const { units } = this.known;
    this.departures.write(row, units ? at + 2 : at + 3);
    if (units && this.shop.parcels.complete) return;
    // Little's law.
    row[at + 2] = left > 0 ? area / left : Number.NaN;
    if (units) row.fill(Number.NaN, at + 3, at + 5);
  }
}
