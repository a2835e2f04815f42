import type { Objective, PlantModel } from "../description/model.ts";
import { invalid } from "../input-error.ts";
import type { Random } from "../random/distribution.ts";

/**
 * Asks questions and gives commands. It runs at time 0, and again exactly when an answer it received changes.
 * Methods are questions or commands. Properties are raw values, which wake nothing.
 */
export type Rule = () => unknown;

/** A way to run a plant. */
export interface Policy {
  readonly kind: "policy";
  /** Runs once per replication. */
  readonly setup: (plant: PlantControl) => Rule | readonly Rule[];
  /** The settings that results show beside the policy's name. They must be plain JSON data. */
  readonly parameters: Readonly<Record<string, unknown>>;
}

/** Makes a policy from `setup`, which runs once per replication and returns a rule or a list of rules. */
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
  machine(name: string): MachineControl;
  buffer(name: string): BufferControl;
  crew(name: string): CrewControl;
  demand(name: string): DemandControl;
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
}

/** Where production stops. */
export interface ProduceOptions {
  /** A flow machine slows to hold this level and rests above it. A cycle machine starts only below it. */
  readonly upTo?: Level;
  /** What `upTo` applies to. It must include the machine's output buffer, which is the default. */
  readonly of?: StockControl;
}

/** A machine as a policy sees it. */
export interface MachineControl {
  readonly name: string;
  readonly maxRate: number;
  /** Units per time right now. */
  readonly rate: number;
  /** Life used since the last repair or maintenance ended, as the machine's `ageing` counts it. */
  readonly age: number;
  /** How much of the present mode's sojourn has passed: by `ageing` while up, by the clock under repair. */
  readonly modeAge: number;
  /** False while waiting for the crew, under repair or under maintenance. */
  isUp(): boolean;
  isWorking(): boolean;
  isStarved(): boolean;
  isBlocked(): boolean;
  /** True from the moment `age` is reached. */
  isOlderThan(age: number): boolean;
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
  maintain(): void;
}

/** A crew as a policy sees it. */
export interface CrewControl {
  readonly name: string;
  readonly size: number;
  /** Machines waiting for a fitter. */
  readonly waiting: number;
  /** True when at least one fitter is free. */
  isIdle(): boolean;
}

/** A demand as a policy sees it. */
export interface DemandControl {
  readonly name: string;
  /** The rate at which it draws now; 0 for arrivals and orders. */
  currentRate(): number;
}
