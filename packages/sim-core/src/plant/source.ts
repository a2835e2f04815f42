import { columnsOf, type Part } from "../accounts/part.ts";
import { PLANT_LIMITS } from "../description/limits.ts";
import type { SourceModel } from "../description/model.ts";
import type { Arrival } from "../description/plant.ts";
import type { Chance } from "../random/chance.ts";
import type { Draws } from "../random/index.ts";
import { SUPPLY } from "../time/rank.ts";
import { ROUNDING } from "../time/rounding.ts";
import { type Actor, Timer } from "../time/timer.ts";
import { Arrivals } from "./arrivals.ts";
import type { Buffer } from "./buffer.ts";
import type { Fittings } from "./fittings.ts";
import type { Backlog, JobTraffic } from "./job-traffic.ts";
import { Impasse, type Shop } from "./shop.ts";

const UNLISTED: Partial<Arrival> = {};

/** Brings material to a buffer, or jobs to the plant. */
export class Source implements Part, Actor, Backlog {
  readonly name: string;
  readonly columns: readonly string[];
  readonly incurs: readonly number[] = [];
  private arrived: number = Number.NaN;
  private lost: number = Number.NaN;
  /** Null for a source of jobs. */
  private readonly buffer: Buffer | null;
  private readonly sizes: Draws;
  private readonly choice: Chance;
  /** By name. */
  private readonly products: ReadonlyMap<string, number>;
  /** The product of each outcome of `choice`. */
  private readonly choices: readonly number[];
  /** Null unless arrivals are random. */
  private readonly arrivals: Arrivals | null = null;
  private readonly list: readonly Arrival[] = [];
  private listed: number = 0;
  private readonly timer: Timer = new Timer(SUPPLY, this);

  constructor(
    model: SourceModel,
    private readonly shop: Shop,
    fittings: Fittings,
    private readonly traffic: JobTraffic,
  ) {
    const path = `plant.sources.${model.name}`;
    const { arrivals } = model;
    const shares = model.products.map(({ share }) => share);
    this.name = model.name;
    this.columns = columnsOf(model.name, ["arrived", "lost"]);
    this.buffer = model.to === undefined ? null : fittings.buffer(model.to);
    this.buffer?.addGiver();
    this.sizes = shop.random.draws(model.size, `${path}.size`);
    this.choice = shop.random.chance(shares, `${path}.product`);
    this.products = new Map(traffic.products.map(({ name }, position) => [name, position]));
    this.choices = model.products.map(({ to }) => this.products.get(to) as number);
    if (arrivals.kind === "endless") {
      traffic.backlogs.push(this);
    } else if (arrivals.kind === "list") {
      this.list = arrivals.list;
    } else {
      this.arrivals = new Arrivals(
        arrivals,
        `${path}.arrivals`,
        shop,
        fittings.shift(model.shift),
        SUPPLY,
        this,
      );
    }
  }

  reset(): void {
    this.restart();
    this.listed = 0;
    this.arrivals?.reset();
    this.expectListed();
  }

  restart(): void {
    this.arrived = 0;
    this.lost = 0;
  }

  /** The event: an arrival, or all those that the list has for this instant. */
  occur(): void {
    const { list, arrivals } = this;
    if (arrivals !== null) {
      this.bring(UNLISTED);
      arrivals.expectNext();
      return;
    }
    do this.bring(list[this.listed++]);
    while (this.listed < list.length && this.shop.calendar.hasCome(list[this.listed].time));
    this.expectListed();
  }

  supplyOne(): void {
    this.arrived++;
    this.shop.log.tell(this.name, "arrival", 1);
    this.traffic.arrive(this.productOf(UNLISTED), undefined, undefined, true);
  }

  write(row: Float64Array, at: number): void {
    row[at] = this.arrived;
    row[at + 1] = this.lost;
  }

  private expectListed(): void {
    if (this.listed < this.list.length)
      this.shop.calendar.scheduleAt(this.timer, this.list[this.listed].time);
  }

  private productOf({ product }: Partial<Arrival>): number {
    return product === undefined ? this.choices[this.choice.pick()] : (this.products.get(product) as number);
  }

  private bring(arrival: Partial<Arrival>): void {
    const log = this.shop.log;
    const size = arrival.size ?? this.sizes.next();
    if (log.listener !== null) log.tell(this.name, "arrival", size);
    const lost =
      size - (this.buffer === null ? this.bringJobs(size, arrival) : this.bringUnits(size, this.buffer));
    this.arrived += size;
    this.lost += lost;
    if (lost > 0) log.tell(this.name, "lost", lost);
  }

  private bringJobs(count: number, arrival: Partial<Arrival>): number {
    if (!Number.isInteger(count)) {
      throw new Impasse(`plant.sources.${this.name}.size must be a whole number of jobs, got ${count}.`);
    }
    let taken = 0;
    for (let i = 0; i < count; i++) {
      if (this.traffic.arrive(this.productOf(arrival), arrival.due, arrival.priority, false)) taken++;
    }
    return taken;
  }

  /** A whole number of units stays whole. */
  private bringUnits(size: number, buffer: Buffer): number {
    const room = buffer.room();
    const crumb = buffer.crumb() + ROUNDING * size;
    const taken = room + crumb >= size ? size : Number.isInteger(size) ? Math.floor(room + crumb) : room;
    if (taken <= crumb) return 0;
    buffer.supply(taken);
    if (this.shop.parcels.complete) return taken;
    throw new Impasse(
      `it holds ${PLANT_LIMITS.jobs} lots, which is the limit. Material comes from "${this.name}" faster than it leaves. Add capacity, give the buffers one, or let less arrive.`,
    );
  }
}
