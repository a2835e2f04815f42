import {
  costMisfits,
  type Horizon,
  OrderCosts,
  orderMisfits,
  type Periods,
  TIME_SLACK,
  type Wear,
  wearOf,
} from "@hedgeline/policies";
import type { Problem } from "@hedgeline/sim-core";

/** Everything the dynamic program reads. Cell n stands for the stock `initial + n * wear.unit`. */
export interface Program extends Horizon {
  /** From this cell up, the order is met, or the machine cannot get further. */
  readonly top: number;
  /** Up to this cell, every unit is sold. */
  readonly allSold: number;
}

const MOST_TICKS_IN_CYCLE = 100;
const MOST_TICKS = 1e5;
/** Values held at once (400 MB), and multiplications in all (about a minute). */
const MOST_VALUES = 5e7;
const MOST_WORK = 1e11;

function periodsOf(order: OrderCosts, { cycleTime, repairTime }: Wear): Periods | undefined {
  for (let cycleTicks = 1; cycleTicks <= MOST_TICKS_IN_CYCLE; cycleTicks++) {
    const tick = cycleTime / cycleTicks;
    const afterDue = repairTime === Infinity ? 0 : order.horizon - order.due;
    const isWhole = (time: number): boolean => !(Math.abs(time / tick - Math.round(time / tick)) > 1e-9);
    if (!isWhole(repairTime) || !isWhole(afterDue)) continue;
    const dueTick = Math.floor(order.due / tick + TIME_SLACK);
    const spare = order.due - dueTick * tick;
    const ticks = dueTick + Math.round(afterDue / tick);
    const offset = spare > TIME_SLACK * tick ? spare : 0;
    return {
      offset,
      tick,
      cycleTicks,
      repairTicks: Math.max(1, Math.round(repairTime / tick)),
      dueTick,
      ticks,
    };
  }
  return undefined;
}

/** Undefined if the durations have no common tick. `problem` must have no `orderMisfits`. */
export function programOf(problem: Problem): Program | undefined {
  const order = new OrderCosts(problem);
  const wear = wearOf(order);
  const periods = periodsOf(order, wear);
  if (!periods) return undefined;
  const cellOf = (stock: number): number => (stock - order.buffer.initial) / wear.unit;
  const reach = wear.lot * Math.floor(periods.dueTick / periods.cycleTicks);
  const top = Math.max(0, Math.min(reach, Math.ceil(cellOf(order.quantity.quantile(1 - 1e-14)))));
  return { ...periods, order, wear, top, allSold: Math.floor(cellOf(order.quantity.quantile(1e-300))) };
}

/**
 * The cells to solve at tick k. None above them can be reached, or differs from `top`. From those below,
 * every unit that can still be made is sold, so the value is linear and the action the same.
 */
export function windowAt(program: Program, k: number): [low: number, high: number] {
  const { wear, cycleTicks, dueTick, top, allSold } = program;
  const high = Math.min(top, wear.lot * Math.floor(k / cycleTicks));
  const cyclesLeft = Math.max(0, Math.floor((dueTick - k) / cycleTicks));
  return [Math.max(0, Math.min(high, allSold - wear.lot * cyclesLeft)), high];
}

/** How many ticks' values an induction keeps. */
export function layerCount({ cycleTicks, repairTicks, ticks }: Periods): number {
  return Math.min(ticks, Math.max(cycleTicks, repairTicks <= ticks ? repairTicks : 1)) + 1;
}

function sizeMisfits(program: Program): string[] {
  const { wear, ticks, top } = program;
  if (ticks > MOST_TICKS) return [`it takes at most ${MOST_TICKS} periods, and there are ${ticks}`];
  const values = Math.max(layerCount(program) * (top + wear.lot + 1), ticks) * wear.conditions;
  let work = 0;
  for (let k = 0; k < ticks; k++) {
    const [low, high] = windowAt(program, k);
    work += wear.conditions * (high + (high - low + wear.lot) * (wear.conditions + wear.lot));
  }
  if (values <= MOST_VALUES && work <= MOST_WORK) return [];
  const limit = `${MOST_VALUES.toExponential()} values and ${MOST_WORK.toExponential()} operations`;
  return [
    `it takes at most ${limit}, and this needs ${values.toExponential(1)} and ${work.toExponential(1)}`,
  ];
}

/** The assumptions of the dynamic program that `problem` breaks. */
export function programMisfits(problem: Problem): string[] {
  const misfits = [...orderMisfits(problem, "cycle"), ...costMisfits(problem)];
  const [{ name, kind, cycle, maintenance, modes }, other] = problem.model.machines;
  if (kind === "cycle" && !other) {
    if (modes.length > 0) misfits.push(`it needs a machine that wears without failing, and "${name}" fails`);
    if (cycle?.variance !== 0) misfits.push(`it needs a fixed cycle, and that of "${name}" is random`);
    if (maintenance && (maintenance.variance !== 0 || maintenance.mean === 0)) {
      misfits.push(`it needs maintenance of a fixed time above 0, which "${name}" does not have`);
    }
  }
  if (misfits.length > 0) return misfits;

  const program = programOf(problem);
  if (!program) {
    const durations = "the maintenance time and any time after the order";
    return [
      `it needs ${durations} to be multiples of a cycle, or of one of up to ${MOST_TICKS_IN_CYCLE} equal parts of it`,
    ];
  }
  const { buffer, machine } = program.order;
  const most = buffer.initial + machine.lot * Math.floor(program.dueTick / program.cycleTicks);
  if (buffer.capacity < most) {
    misfits.push(
      `it needs room for all ${most} units possible, and "${buffer.name}" holds ${buffer.capacity}`,
    );
  }
  return [...misfits, ...sizeMisfits(program)];
}
