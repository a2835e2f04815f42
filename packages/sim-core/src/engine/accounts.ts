import type { PlantModel, Problem } from "../description/model.ts";
import type { Condition } from "./condition.ts";
import { type Demand, fillRate } from "./demand.ts";
import { COST_PARTS, END_VALUE } from "./ledger.ts";
import type { Part } from "./part.ts";
import type { Parts } from "./parts.ts";
import type { Shop } from "./shop.ts";

/** Turns the state of a run into a row of results, without disturbing it. */
export class Accounts {
  readonly columns: readonly string[];
  /** When statistics began. */
  since: number = Number.NaN;
  private readonly costs: Float64Array = new Float64Array(COST_PARTS.length);
  /** Positions in COST_PARTS of the costs that this plant can incur. */
  private readonly incurred: readonly number[];
  private readonly parts: readonly Part[];
  private readonly demands: readonly Demand[];
  private readonly conditions: readonly Condition[];
  private readonly averages: boolean;

  constructor(
    { model, objective }: Problem,
    private readonly shop: Shop,
    { machines, buffers, demands, crews }: Parts,
    private readonly horizon: number,
  ) {
    const possible = possibleCosts(model);
    this.incurred = COST_PARTS.flatMap((name, position) => (possible[name] ? [position] : []));
    this.demands = [...demands.values()];
    this.parts = [...machines.values(), ...buffers.values(), ...this.demands, ...crews.values()];
    this.conditions = [...machines.values()].flatMap((machine) => machine.cycle?.condition ?? []);
    this.averages = objective.kind === "average";
    this.columns = [
      "cost",
      ...this.incurred.map((position) => COST_PARTS[position]),
      ...(this.demands.length > 0 ? ["fillRate"] : []),
      ...this.parts.flatMap((part) => part.statistics.map((statistic) => `${part.name}.${statistic}`)),
    ];
  }

  /** The cost since statistics began, not divided by the time. End values count once the horizon is reached. */
  cost(): number {
    const { costs, shop } = this;
    for (let i = 0; i < costs.length; i++) costs[i] = shop.ledger.sums[i];
    for (const part of this.parts) part.addCosts(costs);
    if (shop.calendar.now >= this.horizon) {
      for (const condition of this.conditions)
        costs[END_VALUE] -= condition.endValue() * shop.ledger.factor();
    }
    let cost = 0;
    for (const position of this.incurred) cost += costs[position];
    return cost;
  }

  write(row: Float64Array, offset: number): void {
    // Before any time has passed, every mean over time is 0.
    const span = this.shop.calendar.now - this.since || Number.POSITIVE_INFINITY;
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
      at += part.statistics.length;
    }
  }
}

function possibleCosts({
  machines,
  buffers,
  demands,
}: PlantModel): Record<(typeof COST_PARTS)[number], boolean> {
  const orders = demands.filter((demand) => demand.kind === "order");
  return {
    holdingCost: buffers.some((buffer) => buffer.holdingCost),
    backlogCost: buffers.some((buffer) => buffer.backlogCost),
    lostSaleCost: demands.some((demand) => demand.kind !== "order" && demand.lostSaleCost),
    shortageCost: orders.some((order) => order.shortageCost),
    surplusCost: orders.some((order) => order.surplusCost),
    failureCost: machines.some((machine) => machine.costs.failure),
    maintenanceCost: machines.some((machine) => machine.costs.maintenance),
    downtimeCost: machines.some((machine) => machine.costs.downtime),
    cycleCost: machines.some((machine) => machine.costs.cycle),
    revenue: demands.some((demand) => demand.price) || orders.some((order) => order.salvage),
    endValue: machines.some((machine) => machine.condition?.endValue.some(Boolean)),
  };
}
