import { EventEmitter } from "eventemitter3";
import type { OwnMetric } from "../accounts/own-metrics.ts";
import { type JobStep, MACHINE_STATES, type PlantEvent } from "../accounts/plant-event.ts";
import { Controller } from "../control/controller.ts";
import { PlantView } from "../control/plant-view.ts";
import type { Policy } from "../control/policy.ts";
import { PolicyError } from "../control/policy-error.ts";
import { PLANT_LIMITS } from "../description/limits.ts";
import type { Problem } from "../description/model.ts";
import { InputError, invalid } from "../errors/input-error.ts";
import { Parts } from "../plant/parts.ts";
import { Impasse, Shop } from "../plant/shop.ts";
import { Books } from "./books.ts";
import { Controls } from "./controls.ts";
import { EventLoop, Stall } from "./event-loop.ts";
import { explainStall, Pace } from "./pace.ts";
import { type RunWarning, Standstill } from "./standstill.ts";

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
  /** Every other column, such as "press.throughput", and the policy's own metrics. One that is undefined is absent. */
  readonly metrics: Readonly<Record<string, number>>;
  /** Present if there are any, such as that the plant came to a standstill. */
  readonly warnings?: readonly string[];
}

/** Kinds of event that say how a part stands. At time 0 only the outcome is told. */
const STANDINGS: ReadonlySet<string> = new Set([
  ...MACHINE_STATES,
  "rate",
  "level",
  "threshold",
  "mode",
  "queue",
]);

/** A plant ready to run. Build it once and `start` it for each replication; observers listen to "event" and "job". */
export class Simulation extends EventEmitter<{ event: [event: PlantEvent]; job: [step: JobStep] }> {
  /** The names of the results, in the order of `writeRow`. The first is "cost". */
  readonly columns: readonly string[];
  private readonly shop: Shop;
  private readonly parts: Parts;
  private readonly controller: Controller;
  private readonly view: PlantView;
  private readonly loop: EventLoop;
  private readonly books: Books;
  private readonly pace: Pace;
  private standstill: Standstill | null = null;
  private readonly makeControls: () => Controls;
  private madeControls: Controls | null = null;
  private readonly horizon: number;
  private readonly warmup: number;
  private readonly averages: boolean;
  private options: ReplicationOptions = {};
  private phase: "unstarted" | "ready" | "warming" | "measuring" = "unstarted";
  private played: number = 0;
  /** The last time that it was run to. */
  private reached: number = Number.NaN;
  /** What happened at time 0 before the observers were told how the plant stands. */
  private early: PlantEvent[] = [];
  private readonly keepEarly = (event: PlantEvent): void =>
    void (STANDINGS.has(event.kind) || this.early.push(event));
  private readonly tellEvent = (event: PlantEvent): void => void this.emit("event", event);
  private readonly tellJob = (step: JobStep): void => void this.emit("job", step);

  constructor(problem: Problem) {
    super();
    const { model, objective } = problem;
    this.horizon = objective.horizon;
    this.warmup = objective.warmup === "auto" ? 0 : objective.warmup;
    this.averages = objective.kind === "average";
    this.shop = new Shop(objective);
    this.parts = new Parts(model, this.shop);
    this.books = new Books(objective, this.shop, this.parts);
    this.columns = this.books.columns;
    this.controller = new Controller(this.shop.calendar);
    this.view = new PlantView(problem, this.shop, this.parts, this.controller, this.columns);
    this.loop = new EventLoop(this.shop, this.controller, model.machines.length + model.crews.length);
    this.pace = new Pace(this.shop.calendar, this.horizon);
    // Sources that a run adds, as a set-up function does, depend on what ran before.
    const sources = this.shop.random.sources.length;
    this.makeControls = () => new Controls(model, this.shop, this.parts, sources);
  }

  /** How far the replication has got. */
  get time(): number {
    if (this.phase === "unstarted") return 0;
    const { calendar } = this.shop;
    return calendar.hasPassed(this.reached) ? calendar.reading() : this.reached;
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
    this.controller.reset();
    this.view.reset(seed, replication);
    this.shop.reset(seed, replication);
    if (this.early.length > 0) this.early = [];
    this.listen(this.keepEarly);
    this.books.open();
    for (const part of this.parts.all) part.reset();
    this.played = 0;
    this.reached = 0;
    this.pace.reset();
    try {
      if (policy !== undefined) this.controller.install(policy, this.view, replication);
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
    const end = typeof time === "number" ? Math.min(time, this.horizon) : Number.NaN;
    if (Number.isNaN(end) || calendar.hasPassed(end)) {
      throw invalid("runUntil(time): time", `must be at least ${this.time}`, time);
    }
    const lastEvent = this.played + Math.ceil(maxEvents);
    try {
      if (this.phase === "ready") this.begin();
      else this.listen(this.tellEvent);
      if (this.phase === "warming") {
        if (!this.playTo(Math.min(end, this.warmup), this.warmup, lastEvent)) return false;
        if (!calendar.hasCome(this.warmup)) return true;
        this.restartStatistics();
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
    // With no prototype it is a hash table from the start, and takes any name that a policy chose.
    const metrics: Record<string, number> = Object.create(null);
    for (let i = 1; i < row.length; i++) if (!Number.isNaN(row[i])) metrics[this.columns[i]] = row[i];
    for (const { name, value } of this.ownMetrics()) if (!Number.isNaN(value)) metrics[name] = value;
    const result = { cost: row[0], metrics: Object.setPrototypeOf(metrics, Object.prototype) };
    const warnings = this.warnings().map(({ text }) => text);
    return warnings.length > 0 ? { ...result, warnings } : result;
  }

  /** The numbers of `columns`, from `row[offset]` on. One that is undefined, such as a lead time of nothing, is NaN. */
  writeRow(row: Float64Array, offset: number = 0): void {
    this.mustBeStarted();
    this.books.write(row, offset);
  }

  /** The cost since statistics began, never divided by the time. */
  costSoFar(): number {
    this.mustBeStarted();
    return this.books.cost();
  }

  /** @internal What the policy has charged, recorded, added and taken. */
  ownMetrics(): OwnMetric[] {
    this.mustBeStarted();
    return this.books.ownMetrics();
  }

  /** @internal What a replication that has reached its horizon gives reason to doubt. */
  warnings(): RunWarning[] {
    this.mustBeStarted();
    const { calendar, parcels } = this.shop;
    if (!calendar.hasCome(this.horizon)) return [];
    this.standstill ??= new Standstill(this.parts, calendar, this.averages);
    const warnings = this.standstill.find(this.books.since);
    if (parcels.complete) return warnings;
    const text = `The plant came to hold more than ${PLANT_LIMITS.jobs} lots at once, too many to follow, so its lead time is by Little's law and has no percentiles. Does a buffer grow for ever?`;
    return [...warnings, { key: "too many lots", text }];
  }

  /** @internal Forgets the statistics so far, as the end of a warm-up does. */
  restartStatistics(): void {
    for (const part of this.parts.all) part.restart();
    this.books.open();
  }

  /** @internal The plant's control variates, which are kept only while they listen. */
  controls(): Controls {
    this.madeControls ??= this.makeControls();
    return this.madeControls;
  }

  private mustBeStarted(): void {
    if (this.phase === "unstarted") throw new InputError("No replication is under way. Call start() first.");
  }

  /** Connects the observers, if there are any. */
  private listen(listener: (event: PlantEvent) => void): void {
    const { log } = this.shop;
    log.listener = this.listenerCount("event") > 0 ? listener : null;
    log.jobListener = this.listenerCount("job") > 0 ? this.tellJob : null;
  }

  /** Settles the plant at time 0, and then tells the observers how it stands. */
  private begin(): void {
    this.phase = this.warmup > 0 ? "warming" : "measuring";
    this.listen(this.keepEarly);
    this.loop.settle();
    if (this.shop.log.listener === null) return;
    this.listen(this.tellEvent);
    for (const machine of this.parts.machines) machine.forgetAnnouncements();
    for (const part of this.parts.all) part.announce?.();
    for (const event of this.early) this.tellEvent(event);
  }

  private playTo(end: number, boundary: number, lastEvent: number): boolean {
    const calendar = this.shop.calendar;
    calendar.stopAfter(end);
    this.loop.boundary = boundary;
    for (;;) {
      const untilLook = Pace.untilLook(this.played);
      const budget = Math.min(untilLook, lastEvent - this.played);
      if (budget <= 0) return false;
      const played = this.loop.play(budget);
      this.played += played;
      if (played === untilLook) this.pace.look(this.played);
      if (played < budget) break;
    }
    this.shop.announceChanges();
    calendar.waitUntil(end);
    this.reached = end;
    return true;
  }

  /** Names the policy in an error that is its doing, or happened under it. */
  private explain(error: unknown): unknown {
    const { policyName, seed = 1, replication = 0 } = this.options;
    const place = { policy: policyName, time: this.shop.calendar.reading(), seed, replication };
    if (error instanceof Impasse) {
      const under = policyName === undefined ? "" : ` under "${policyName}"`;
      const where = `at time ${place.time}${under} (seed ${seed}, replication ${replication})`;
      return new InputError(`The plant cannot go on ${where}: ${error.message}`);
    }
    if (error instanceof Stall) {
      this.shop.log.listener = this.shop.log.jobListener = null;
      return new PolicyError(place, explainStall(error, this.controller, this.loop));
    }
    if (!this.controller.desk.inPolicy) return error;
    return new PolicyError(place, error instanceof Error ? error.message : String(error), error);
  }
}
