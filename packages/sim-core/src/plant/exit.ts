import { Departures } from "../accounts/departures.ts";
import { EXIT_COST, REVENUE } from "../accounts/ledger.ts";
import { Meter } from "../accounts/meter.ts";
import { columnsOf, type Part, priced } from "../accounts/part.ts";
import type { ExitModel } from "../description/model.ts";
import type { Flow } from "../flow/flow.ts";
import type { Destination, Giver } from "./destination.ts";
import type { Outflow } from "./outflow.ts";
import type { Chain } from "./parcels.ts";
import type { Shop } from "./shop.ts";

/** A named way out of the plant. */
export class Exit implements Part, Destination {
  readonly name: string;
  readonly columns: readonly string[];
  readonly incurs: readonly number[];
  readonly departures: Departures;
  /** Units that have left in lots since statistics began. */
  private units: number = Number.NaN;
  private readonly flows: { readonly flow: Flow; readonly share: number }[] = [];
  private readonly rate: Meter;

  constructor(
    private readonly model: ExitModel,
    private readonly shop: Shop,
    private readonly outflow: Outflow,
  ) {
    this.name = model.name;
    this.departures = new Departures(shop.calendar, shop.horizon, outflow.known);
    const wip = outflow.known.units ? ["wip"] : [];
    this.columns = columnsOf(model.name, ["throughput", ...wip, ...this.departures.statistics]);
    this.incurs = priced([REVENUE, model.price], [EXIT_COST, model.cost]);
    this.rate = new Meter(shop.ledger);
  }

  addInflow(flow: Flow, share: number): void {
    this.flows.push({ flow, share });
    this.outflow.addFlow(flow, share);
  }

  addGiver(): void {}

  reset(): void {
    this.rate.reset();
    this.restart();
  }

  restart(): void {
    this.units = 0;
    this.rate.restart();
    this.departures.restart();
  }

  receive({ units }: Giver, parcels: Chain): boolean {
    this.count(units);
    this.shop.parcels.measure(parcels, this.departures.leadTimes);
    this.outflow.leave(units, parcels);
    return true;
  }

  count(units: number): void {
    const { ledger, log } = this.shop;
    this.units += units;
    ledger.charge(REVENUE, -this.model.price * units);
    ledger.charge(EXIT_COST, this.model.cost * units);
    if (log.listener !== null) log.tell(this.name, "exit", units);
  }

  /** One of its flows has been solved again. */
  followFlows(): void {
    let rate = 0;
    for (const { flow, share } of this.flows) rate += share * flow.rate;
    this.rate.set(rate);
  }

  addCosts(costs: Float64Array): void {
    const flowed = this.rate.presentValue();
    costs[REVENUE] -= this.model.price * flowed;
    costs[EXIT_COST] += this.model.cost * flowed;
  }

  write(row: Float64Array, at: number, span: number): void {
    const { units } = this.outflow.known;
    row[at] = (this.units + this.rate.total()) / span;
    this.departures.write(row, units ? at + 2 : at + 1);
    if (!units) return;
    // By Little's law, as a unit's exit is not known while it is in the plant.
    row[at + 1] = this.units === 0 ? 0 : row[at] * row[at + 2];
    if (!this.shop.parcels.complete) row.fill(Number.NaN, at + 1, at + 5);
  }
}
