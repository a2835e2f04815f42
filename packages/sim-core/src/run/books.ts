import { COST_PARTS } from "../accounts/ledger.ts";
import type { OwnMetric } from "../accounts/own-metrics.ts";
import type { Part } from "../accounts/part.ts";
import type { Objective } from "../description/model.ts";
import { type Demand, fillRate } from "../plant/demand.ts";
import type { Parts } from "../plant/parts.ts";
import type { Shop } from "../plant/shop.ts";

/** Turns the state of a run into a row of results, without disturbing it. */
export class Books {
  readonly columns: readonly string[];
  /** When statistics began. */
  since: number = Number.NaN;
  private readonly costs: Float64Array = new Float64Array(COST_PARTS.length);
  /** Positions in COST_PARTS of the costs that this plant can incur. */
  private readonly incurred: readonly number[];
  private readonly parts: readonly Part[];
  private readonly costly: readonly Part[];
  private readonly demands: readonly Demand[];
  private readonly averages: boolean;

  constructor(
    objective: Objective,
    private readonly shop: Shop,
    { reported, demands }: Parts,
  ) {
    this.parts = reported;
    this.costly = reported.filter(({ incurs }) => incurs.length > 0);
    this.incurred = [...new Set(reported.flatMap(({ incurs }) => incurs))].sort((a, b) => a - b);
    this.demands = [...demands.values()];
    this.averages = objective.kind === "average";
    this.columns = [
      "cost",
      ...this.incurred.map((position) => COST_PARTS[position]),
      ...(this.demands.length > 0 ? ["fillRate"] : []),
      ...reported.flatMap(({ columns }) => columns),
    ];
  }

  /** Statistics begin now. */
  open(): void {
    const { ledger, own, calendar } = this.shop;
    for (let i = 0; i < ledger.sums.length; i++) ledger.sums[i] = 0;
    own.restart();
    this.since = calendar.now;
  }

  /** The cost since statistics began, not divided by the time. */
  cost(): number {
    const { costs, shop } = this;
    for (let i = 0; i < costs.length; i++) costs[i] = shop.ledger.sums[i];
    for (const part of this.costly) part.addCosts?.(costs);
    let cost = shop.own.cost();
    for (const position of this.incurred) cost += costs[position];
    return cost;
  }

  ownMetrics(): OwnMetric[] {
    return this.shop.own.list(this.averages ? this.span() : 1);
  }

  write(row: Float64Array, offset: number): void {
    const span = this.span();
    const divisor = this.averages ? span : 1;
    let at = offset;
    row[at++] = this.cost() / divisor;
    for (const position of this.incurred) row[at++] = this.costs[position] / divisor;
    if (this.demands.length > 0) {
      let demanded = 0;
      let short = 0;
      for (const demand of this.demands) {
        demanded += demand.demanded();
        short += demand.short();
      }
      row[at++] = fillRate(demanded, short);
    }
    for (const part of this.parts) {
      part.write(row, at, span);
      at += part.columns.length;
    }
  }

  /** Before any time has passed, every mean over time is 0. */
  private span(): number {
    return this.shop.calendar.now - this.since || Number.POSITIVE_INFINITY;
  }
}
