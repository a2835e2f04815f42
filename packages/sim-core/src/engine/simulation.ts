import { EventEmitter } from "eventemitter3";
import type { PlantEvent } from "../accounts/plant-event.ts";
import { Controller } from "../control/controller.ts";
import { PlantView } from "../control/plant-view.ts";
import type { Policy } from "../control/policy.ts";
import { PolicyError } from "../control/policy-error.ts";
import type { Problem } from "../description/model.ts";
import { InputError, invalid } from "../errors/input-error.ts";
import { Accounts } from "./accounts.ts";
import { Calendar } from "./calendar.ts";
import { EventLoop, Stall } from "./event-loop.ts";
import { Ledger } from "./ledger.ts";
import type { Part } from "./part.ts";
import { buildParts, canTie } from "./parts.ts";
import { Shop } from "./shop.ts";

/** Which replication to run, under which policy. */
export interface ReplicationOptions {
  /** Default: every machine runs flat out. */
  readonly policy?: Policy;
  /** What errors call the policy. */
  readonly policyName?: string;
  /** Default 1. */
  readonly seed?: number;
  /** Counted from 0, the default. */
  readonly replication?: number;
}

/** What one replication gave. */
export interface ReplicationResult {
  readonly cost: number;
  /** Every other column, such as "press.throughput". */
  readonly metrics: Readonly<Record<string, number>>;
}

/** A run is looked at after this many events, and stopped if time has stood still. */
const EVENTS_AT_ONE_INSTANT = 1_000_000;
/** Over this many such looks, it must keep a pace that ends it within MOST_EVENTS. */
const LOOKS_PER_PACE = 10;
const MOST_EVENTS = 1e11;

const SWITCHING_ADVICE =
  "To hold a level, write machine.produce(rate, { upTo: level }); to switch on and off, leave a gap between " +
  "the two levels; and check that maintain() ends whatever made the rule call it";

/** A plant ready to run. Build it once and `start` it for each replication; observers listen to "event". */
export class Simulation extends EventEmitter<{ event: [event: PlantEvent] }> {
  /** The names of the results, in the order of `writeRow`. The first is "cost". */
  readonly columns: readonly string[];
  private readonly shop: Shop;
  private readonly parts: readonly Part[];
  private readonly controller: Controller;
  private readonly view: PlantView;
  private readonly loop: EventLoop;
  private readonly accounts: Accounts;
  private readonly horizon: number;
  private readonly warmup: number;
  private options: ReplicationOptions = {};
  private phase: "unstarted" | "ready" | "warming" | "measuring" = "unstarted";
  private played: number = 0;
  private lookedAt: number = Number.NaN;
  private pacedAt: number = Number.NaN;
  private readonly observer: (event: PlantEvent) => void = (event) => this.emit("event", event);

  constructor(problem: Problem) {
    super();
    const { model, objective } = problem;
    const calendar = new Calendar(objective.horizon, canTie(model));
    this.horizon = calendar.round(objective.horizon);
    this.warmup = objective.warmup === "auto" ? 0 : calendar.round(objective.warmup);
    this.shop = new Shop(calendar, new Ledger(calendar, objective.discountRate));
    const parts = buildParts(model, this.shop);
    this.parts = parts.all;
    this.controller = new Controller(calendar);
    this.view = new PlantView(problem, this.shop, parts, this.controller);
    this.loop = new EventLoop(this.shop, this.controller, model.machines.length);
    this.accounts = new Accounts(problem, this.shop, parts, this.horizon);
    this.columns = this.accounts.columns;
  }

  /** How far the replication has got. */
  get time(): number {
    return this.phase === "unstarted" ? 0 : this.shop.calendar.now;
  }

  /** Events so far in this replication. */
  get events(): number {
    return this.played;
  }

  /** Puts the plant back to time 0 and sets the policy up. What ran before leaves no trace. */
  start(options: ReplicationOptions = {}): void {
    const { policy, seed = 1, replication = 0 } = options;
    if (!Number.isSafeInteger(seed)) throw invalid("seed", "must be a whole number", seed);
    if (!Number.isSafeInteger(replication) || replication < 0) {
      throw invalid("replication", "must be a whole number of at least 0", replication);
    }
    if (policy !== undefined && policy?.kind !== "policy") {
      throw invalid(
        "policy",
        "must come from definePolicy() or a ready-made policy such as hedgingPoint()",
        policy,
      );
    }
    this.options = options;
    this.phase = "unstarted";
    this.shop.observer = null;
    this.controller.reset();
    this.view.reset(seed, replication);
    this.shop.reset(seed, replication);
    for (const part of this.parts) part.reset();
    this.beginStatistics();
    this.played = 0;
    this.lookedAt = -1;
    this.pacedAt = 0;
    try {
      if (policy !== undefined) this.controller.install(policy, this.view as never);
    } catch (error) {
      throw this.explain(error);
    }
    this.phase = "ready";
  }

  /** Runs to the horizon. */
  run(): void {
    this.runUntil(this.horizon);
  }

  /**
   * Runs through the events at `time`, or to the horizon if that is sooner. Pausing changes no result.
   * Returns false if it paused earlier because `maxEvents` had happened.
   */
  runUntil(time: number, maxEvents: number = Number.POSITIVE_INFINITY): boolean {
    this.mustBeStarted();
    const { calendar } = this.shop;
    const end = typeof time === "number" ? Math.min(calendar.round(time), this.horizon) : Number.NaN;
    if (!(end >= calendar.now))
      throw invalid("runUntil(time): time", `must be at least ${calendar.now}`, time);
    const lastEvent = this.played + Math.ceil(maxEvents);
    try {
      this.listen();
      if (this.phase === "warming") {
        if (!this.playTo(Math.min(end, this.warmup), this.warmup, lastEvent)) return false;
        if (end < this.warmup) return true;
        for (const part of this.parts) part.restart();
        this.beginStatistics();
        this.phase = "measuring";
        this.loop.settle();
      }
      return this.playTo(end, this.horizon, lastEvent);
    } catch (error) {
      this.phase = "unstarted";
      throw this.explain(error);
    }
  }

  /** The results so far. Reading them changes nothing. */
  result(): ReplicationResult {
    const row = new Float64Array(this.columns.length);
    this.writeRow(row, 0);
    const metrics = Object.fromEntries(this.columns.slice(1).map((column, i) => [column, row[i + 1]]));
    return { cost: row[0], metrics };
  }

  /** The same as numbers in the order of `columns`, from `row[offset]` on. */
  writeRow(row: Float64Array, offset: number = 0): void {
    this.mustBeStarted();
    this.accounts.write(row, offset);
  }

  /** The cost since statistics began, never divided by the time. */
  costSoFar(): number {
    this.mustBeStarted();
    return this.accounts.cost();
  }

  private mustBeStarted(): void {
    if (this.phase === "unstarted") throw new InputError("No replication is under way. Call start() first.");
  }

  private beginStatistics(): void {
    this.shop.ledger.sums.fill(0);
    this.accounts.since = this.shop.calendar.now;
  }

  /** Connects the observers, if there are any. At time 0 they are told how the plant stands once it has settled. */
  private listen(): void {
    const begins = this.phase === "ready";
    if (begins) {
      this.phase = this.warmup > 0 ? "warming" : "measuring";
      this.loop.settle();
    }
    this.shop.observer = this.listenerCount("event") > 0 ? this.observer : null;
    if (begins && this.shop.observer !== null) for (const part of this.parts) part.announce();
  }

  private playTo(end: number, boundary: number, lastEvent: number): boolean {
    const calendar = this.shop.calendar;
    calendar.limit = end;
    this.loop.boundary = boundary;
    for (;;) {
      const untilLook = EVENTS_AT_ONE_INSTANT - (this.played % EVENTS_AT_ONE_INSTANT);
      const budget = Math.min(untilLook, lastEvent - this.played);
      if (budget <= 0) return false;
      const played = this.loop.play(budget);
      this.played += played;
      if (played === untilLook) this.checkPace();
      if (played < budget) break;
    }
    this.shop.announceChanges();
    calendar.now = end;
    return true;
  }

  private checkPace(): void {
    const now = this.shop.calendar.now;
    if (now === this.lookedAt) throw new Stall(`${EVENTS_AT_ONE_INSTANT} events happened at one instant`);
    this.lookedAt = now;
    const stretch = EVENTS_AT_ONE_INSTANT * LOOKS_PER_PACE;
    if (this.played % stretch !== 0) return;
    if (now - this.pacedAt < (this.horizon * stretch) / MOST_EVENTS) {
      throw new Stall(
        `at this pace the horizon is more than ${MOST_EVENTS.toExponential()} events away, the limit for ` +
          "one replication: either the horizon is too long or it switches almost without pause",
      );
    }
    this.pacedAt = now;
  }

  /** Names the policy in an error that is its doing. */
  private explain(error: unknown): unknown {
    const { policyName, seed = 1, replication = 0 } = this.options;
    const place = { policy: policyName, time: this.shop.calendar.now, seed, replication };
    if (error instanceof Stall) return new PolicyError(place, `${error.message}. ${SWITCHING_ADVICE}.`);
    if (!this.controller.inPolicy) return error;
    return new PolicyError(place, error instanceof Error ? error.message : String(error), error);
  }
}
