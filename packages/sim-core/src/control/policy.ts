import type { Objective, PlantModel } from "../description/model.ts";
import { invalid } from "../errors/input-error.ts";
import type { CallView as Call } from "../plant/call.ts";
import type { JobView as Job } from "../plant/job.ts";
import type { Random } from "../random/distribution.ts";

export type { Call, Job };

/**
 * Asks questions and gives commands. It runs at time 0, and again exactly when an answer it received changes.
 * Methods are questions or commands. Properties are raw values, which wake nothing.
 */
export type Rule = () => unknown;

/** What a process waits for: a length of time, or a question to come true. */
export type Wait = number | (() => unknown);

/** A generator function. It runs once, in order, so it is the place for memory and timers. */
export type Process = () => Generator<Wait, unknown, undefined>;

/** Picks who is served next, or nobody yet. It is asked again when the queue or an answer it received changes. */
export type Choice<Waiting, Server> = (waiting: Waiting[], server: Server) => Waiting | null | undefined;

/** A way to run a plant. */
export interface Policy {
  readonly kind: "policy";
  /** Runs once per replication. */
  readonly setup: (plant: PlantControl) => Rule | Process | readonly (Rule | Process)[];
  /** The settings that results show beside the policy's name. They must be plain JSON data. */
  readonly parameters: Readonly<Record<string, unknown>>;
}

/** Makes a policy from `setup`, which runs once per replication and returns a rule, a process or a list of them. */
export function definePolicy(setup: Policy["setup"], parameters: Policy["parameters"] = {}): Policy {
  if (typeof setup !== "function") {
    throw invalid("definePolicy(setup): setup", "must be a function that returns a rule", setup);
  }
  return { kind: "policy", setup, parameters };
}

/** A constant, or the moving level `level + slope * (time - at)`. `at` defaults to 0. */
export type Level = number | { readonly level: number; readonly slope: number; readonly at?: number };

/** The plant as a policy sees it. */
export interface PlantControl {
  /** The same object in every replication of a plant, so it can key a cache of work done in `setup`. */
  readonly model: PlantModel;
  readonly objective: Objective;
  readonly time: number;
  /** A machine, or a group: commands to a group go to each member, and it answers no questions. */
  machine(name: string): MachineControl;
  buffer(name: string): BufferControl;
  crew(name: string): CrewControl;
  demand(name: string): DemandControl;
  shift(name: string): ShiftControl;
  supplier(name: string): SupplierControl;
  /**
   * The sum of the named buffers, backlog counting as negative and finished units that wait for room included.
   * A machine's name adds the units it is working on.
   */
  total(names: readonly string[]): StockControl;
  /** The policy's own random stream of this name. */
  random(name?: string): Random;
  isBefore(time: number): boolean;
  /** How many whole intervals have passed. Asking wakes the rule at each multiple of `interval`. */
  reviewEvery(interval: number): number;
  /** Lets at most this many jobs into the plant at once. The others wait outside, in order of arrival. */
  limitJobs(limit: number): void;
  /** Adds a cost of one's own, which is the metric "ownCost". A negative one is income. */
  charge(amount: number): void;
  /** Notes a value. The metric of this name is the mean of those noted after the warm-up. */
  record(name: string, value: number): void;
}

/** An amount of material: one buffer, or a total. */
export interface StockControl {
  readonly level: number;
  isBelow(level: Level): boolean;
  isAbove(level: Level): boolean;
}

/** A buffer as a policy sees it. */
export interface BufferControl extends StockControl {
  readonly name: string;
  readonly capacity: number;
  /** True at 0 and in backlog. */
  isEmpty(): boolean;
  isFull(): boolean;
  /** Puts units in from outside the plant. They must fit. */
  add(units: number): void;
  /** Takes units out of the plant. They must be there, unless the buffer allows backlog. */
  take(units: number): void;
}

/** Where production stops. */
export interface ProduceOptions {
  /** A flow machine slows to hold this level and rests above it. A cycle machine starts only below it. */
  readonly upTo?: Level;
  /** What `upTo` applies to. It must include the machine's output buffer, which is the default. */
  readonly of?: StockControl;
}

/** When a planned stop may begin. */
export interface MaintainOptions {
  /** The stop waits until the machine is up and has no lot in work. */
  readonly afterCycle?: boolean;
  /** The stop begins even if the machine is down for another cause, and runs beside that one. */
  readonly whileDown?: boolean;
}

/** A machine as a policy sees it. Where `cause` is left out, the machine must have just one. */
export interface MachineControl {
  readonly name: string;
  readonly maxRate: number;
  /** Units per time right now. */
  readonly rate: number;
  /** Life used since the last repair or maintenance ended, as the machine's `ageing` counts it. */
  readonly age: number;
  /** How much of the present mode's sojourn has passed: by `ageing` while up, by the clock under repair. */
  readonly modeAge: number;
  /** Good units since time 0. */
  readonly made: number;
  /** False while waiting for a spare or the crew, under repair or under maintenance. With `cause`, only for that. */
  isUp(cause?: string): boolean;
  isWaitingForSpare(cause?: string): boolean;
  isWorking(): boolean;
  isStarved(): boolean;
  isBlocked(): boolean;
  /** True from the moment `age` is reached. */
  isOlderThan(age: number, cause?: string): boolean;
  /** True from the moment it has made this many good units since time 0. */
  hasMade(units: number): boolean;
  isSettingUp(): boolean;
  /** The operation that it was last told to switch to, or else its first. */
  currentOperation(): string;
  /** Whether it can take this job with no change of work. */
  isSetUpFor(job: Job): boolean;
  /** True in this condition and in worse ones. */
  isWornTo(condition: number): boolean;
  /** The name of the present mode: "up" or "down" for a machine without `modes`. */
  currentMode(): string;
  /** The wear state; 0 for a machine without `condition`. */
  currentCondition(): number;
  /**
   * Runs at `rate` (default: flat out), or as near to it as the machine and its buffers allow, until the
   * next command. A cycle machine takes any rate above 0 as leave to start cycles.
   */
  produce(rate?: number, options?: ProduceOptions): void;
  /** Stops producing until the next command. A cycle under way is finished. */
  idle(): void;
  /**
   * Begins one planned stop now; interrupted work resumes afterwards. Does nothing unless the machine is up.
   */
  maintain(cause?: string, options?: MaintainOptions): void;
  maintain(options: MaintainOptions): void;
  /** Changes to another of its `operations`, as soon as it is up, on shift and empty. */
  switchTo(operation: string): void;
  /** Keeps its queue in order of `rank`, least first and then by arrival. A job is ranked as it joins. */
  orderBy(rank: (job: Job) => number): void;
  /** Decides which job a free machine takes, from those that it could start. */
  choose(choice: Choice<Job, MachineControl>): void;
}

/** A crew as a policy sees it. */
export interface CrewControl {
  readonly name: string;
  readonly size: number;
  /** Machines waiting for a fitter. */
  readonly waiting: number;
  /** True when at least one fitter is free. */
  isIdle(): boolean;
  /** Decides whom a free fitter serves. The calls come by priority, and then in the order they were made. */
  choose(choice: Choice<Call, CrewControl>): void;
}

/** A shift as a policy sees it. */
export interface ShiftControl {
  readonly name: string;
  isOn(): boolean;
}

/** A supplier as a policy sees it. */
export interface SupplierControl {
  readonly name: string;
  /** Units ordered from it and not yet delivered. */
  readonly onOrder: number;
  /** The level of its buffer, plus all that is on order for it, less the machines that wait for a spare from it. */
  readonly position: StockControl;
  /** Places an order now. One for 0 units is none. */
  order(units: number): void;
}

/** A demand as a policy sees it. */
export interface DemandControl {
  readonly name: string;
  /** The rate at which it draws now; 0 for arrivals and orders. */
  currentRate(): number;
}
