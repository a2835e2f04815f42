import type { Distribution } from "@hedgeline/sim-core";
import type { OrderCosts } from "../due-date/order.ts";
import { survivalArea } from "../due-date/survival-area.ts";
import type { RenewalMachine } from "./availability.ts";
import { stockLattice } from "./stock-lattice.ts";

/**
 * A duration as a whole number of steps. It is rounded up or down at random so as to keep its mean, and may
 * become 0. So a repair shorter than a step still loses the right amount of time.
 */
export interface SteppedTime {
  readonly zero: number;
  /** The chance of ending with the next step, by steps passed. The last holds for every greater age. */
  readonly hazard: Float64Array;
}

/** Ages reached less often than this share one state. */
const RARE = 1e-8;

function ageCount(duration: Distribution | undefined, step: number, steps: number): number {
  if (!duration || duration.family === "exponential") return 1;
  return Math.min(steps, Math.ceil(duration.quantile(1 - RARE) / step) + 1);
}

function stepped(duration: Distribution | undefined, step: number, steps: number): SteppedTime {
  if (!duration) return { zero: 0, hazard: new Float64Array(1) };
  const ages = ageCount(duration, step, steps);
  const longer = Array.from({ length: ages + 1 }, (_, k) => survivalArea(duration, k * step, (k + 1) * step));
  const hazard = Float64Array.from({ length: ages }, (_, k) =>
    longer[k] > 0 ? Math.max(0, 1 - longer[k + 1] / longer[k]) : 1,
  );
  return { zero: Math.max(0, 1 - longer[0] / step), hazard };
}

/**
 * The chances that a life which has reached an age ends in the coming step, and is rounded to the step's start
 * (`early`) or, failing that, to its end (`late`). They are kept apart so that a machine that stops at a step's
 * end does not yet know whether it would fail on starting again.
 */
function failureChances(
  life: Distribution | undefined,
  step: number,
  ages: number,
): Record<"early" | "late", number[]> {
  if (!life) return { early: [0], late: [0] };
  // A life that ends on a step's boundary, to within rounding, ends in the step before.
  const reached = (age: number): number => (age === 0 ? 1 : life.survival(age * step * (1 + 1e-9)));
  const lasting = Array.from(
    { length: ages },
    (_, age) => survivalArea(life, age * step, (age + 1) * step) / step,
  );
  const lost = (after: number, before: number): number => (before > 0 ? Math.max(0, 1 - after / before) : 1);
  return {
    early: lasting.map((chance, age) => lost(chance, reached(age))),
    late: lasting.map((chance, age) => lost(reached(age + 1), chance)),
  };
}

/** The states that an induction of `steps` steps visits. A row of stocks is counted as at least 20. */
export function inductionSize(order: OrderCosts, { times }: RenewalMachine, steps: number): number {
  const step = order.due / steps;
  // No age exceeds the time that has passed.
  const rows = (ages: number): number => ages * (steps - (ages - 1) / 2);
  const { top } = stockLattice(order, order.machine.maxRate * step);
  return (rows(ageCount(times?.life, step, steps)) + rows(ageCount(times?.repair, step, steps))) * (top + 20);
}

/** Steps enough to resolve the order, the lives and the repairs, as far as `budget` states allow. */
export function resolvingSteps(order: OrderCosts, machine: RenewalMachine, budget: number): number {
  const { life, repair } = machine.times ?? {};
  const resolves = (steps: number): boolean => {
    const step = order.due / steps;
    const { top } = stockLattice(order, order.machine.maxRate * step);
    const longest = Math.min((life?.mean ?? Infinity) / 20, (repair?.mean || Infinity) / 2);
    return top === 0 || (top >= 100 && step <= longest);
  };
  let steps = 200;
  while (!resolves(steps) && inductionSize(order, machine, 2 * steps) <= budget) steps *= 2;
  return steps;
}

/**
 * An expectation at the due time, carried back over the states (up or down, age, stock) a step at a time.
 * After `stepBack`, the caller rewrites `up[age]` from `afterAgeing(age)` and `onStarting(age)`, youngest first.
 */
export class RenewalInduction {
  readonly life: SteppedTime;
  readonly repair: SteppedTime;
  /** By age and stock, for a machine that is up as the coming step begins. */
  readonly up: Float64Array[];
  private readonly down: Float64Array[];
  private readonly chances: ReturnType<typeof failureChances>;
  /** By stock, for a machine that fails as the step begins, and as it ends. */
  private readonly failedEarly: Float64Array;
  private readonly failedLate: Float64Array;
  private readonly aged: Float64Array;

  constructor({ times }: RenewalMachine, due: number, steps: number, atDue: Float64Array) {
    this.life = stepped(times?.life, due / steps, steps);
    this.repair = stepped(times?.repair, due / steps, steps);
    this.chances = failureChances(times?.life, due / steps, this.life.hazard.length);
    this.up = Array.from(this.life.hazard, () => atDue.slice());
    this.down = Array.from(this.repair.hazard, () => atDue.slice());
    this.failedEarly = atDue.slice();
    this.failedLate = atDue.slice();
    this.aged = atDue.slice();
  }

  /** Moves to the start of step `k`. The costs are those of a failure in it and of being down in it. */
  stepBack(k: number, failureCost: number, downCost: number): void {
    const { down, failedEarly, failedLate } = this;
    const [renewed] = this.up;
    const instant = this.repair.zero;
    for (let n = 0; n < renewed.length; n++) {
      failedLate[n] = failureCost + (1 - instant) * down[0][n] + instant * renewed[n];
    }
    const oldest = down.length - 1;
    for (let age = 0; age <= Math.min(k, oldest); age++) {
      const ends = this.repair.hazard[age];
      const row = down[age];
      const older = down[Math.min(age + 1, oldest)];
      for (let n = 0; n < row.length; n++) row[n] = downCost + older[n] + ends * (renewed[n] - older[n]);
    }
    // A repair of no steps leads to a new machine in this step, whose values `onStarting` adds once it has them.
    for (let n = 0; n < renewed.length; n++) failedEarly[n] = failureCost + (1 - instant) * down[0][n];
  }

  /** The values, by stock at the end of the step, of a machine of this age that is up throughout it. */
  afterAgeing(age: number): Float64Array {
    const { aged, failedLate, up } = this;
    const fails = this.chances.late[age];
    const older = up[Math.min(age + 1, up.length - 1)];
    for (let n = 0; n < aged.length; n++) aged[n] = older[n] + fails * (failedLate[n] - older[n]);
    return aged;
  }

  /** A step of ageing that is worth x at stock n if the machine lasts is worth `fails * failed[n] + lasts * x`. */
  onStarting(age: number): { failed: Float64Array; fails: number; lasts: number } {
    const failed = this.failedEarly;
    const early = this.chances.early[age];
    const instant = this.repair.zero;
    if (age === 1) for (let n = 0; n < failed.length; n++) failed[n] += instant * this.up[0][n];
    // Lives and repairs of no steps can follow each other any number of times.
    const tries = age === 0 ? 1 / (1 - early * instant) : 1;
    return { failed, fails: early * tries, lasts: (1 - early) * tries };
  }
}
