import { Ledger } from "../accounts/ledger.ts";
import { Log } from "../accounts/log.ts";
import { OwnMetrics } from "../accounts/own-metrics.ts";
import type { Objective } from "../description/model.ts";
import { Course } from "../flow/course.ts";
import { Pending } from "../flow/pending.ts";
import { Queue } from "../memory/queue.ts";
import { Randomness } from "../random/randomness.ts";
import { Calendar } from "../time/calendar.ts";
import { Parcels } from "./parcels.ts";

/** A machine that may be able to begin something. */
export interface Starter {
  nextStart: Starter | null;
  /** `isLate` says that it has already waited its turn among the `lateStarts`. */
  tryStart(isLate: boolean): void;
}

/** A machine that looks again whether it may start, after the other events and starts of this instant. */
export interface LateStarter extends Starter {
  /** What another machine could use up first: its inputs, and the room under its limit. */
  needs(): readonly object[];
}

/** A part that hands something out, once all who want it at this instant have asked. */
export interface Decider {
  decide(): void;
}

/** Picks one of those who wait, by its position, or with -1 none. It is how a policy has its say. */
export interface Chooser<View> {
  pick(waiting: readonly View[]): number;
}

/** The plant cannot go on. The simulation adds where it happened. */
export class Impasse extends Error {}

/**
 * What the parts of a running plant share. An event changes its own part and queues whatever that affects;
 * the loop empties the queues before time moves on. The shop knows no kind of part.
 */
export class Shop extends Pending {
  /** The first and last of those that may be able to start, in the order they became so. */
  starts: Starter | null = null;
  lastStart: Starter | null = null;
  readonly lateStarts: Queue<LateStarter> = new Queue();
  readonly deciders: Queue<Decider> = new Queue();
  /** Parts that the log has yet to hear of. It hears only how they end up in a round. */
  readonly unannounced: Queue<{ announce(): void }> = new Queue();
  readonly ledger: Ledger;
  readonly own: OwnMetrics = new OwnMetrics();
  readonly random: Randomness = new Randomness();
  readonly parcels: Parcels;
  /** Where a buffer's areas are brought up to date for reading. */
  readonly reading: Course;
  readonly horizon: number;
  machinesMade: number = 0;
  /** Whether the start of a cycle can slow a flow, by taking its material or by filling its limit. */
  lotsCanStopFlows: boolean = false;

  constructor({ horizon, discountRate }: Objective, calendar: Calendar = new Calendar(horizon)) {
    super(calendar, new Log(calendar));
    this.ledger = new Ledger(calendar, discountRate);
    this.parcels = new Parcels(calendar);
    this.reading = new Course(calendar, this.ledger.ramp);
    this.horizon = horizon;
  }

  reset(seed: number, replication: number): void {
    this.calendar.reset();
    this.flows = null;
    this.gauges = null;
    this.starts = null;
    this.lateStarts.clear();
    this.deciders.clear();
    this.unannounced.clear();
    this.own.reset();
    this.parcels.reset();
    this.random.reseed(seed, replication);
  }

  announceChanges(): void {
    while (this.unannounced.size > 0) this.unannounced.shift().announce();
  }
}
