// Age replacement up to a horizon. With τ the time left, W the least cost of a new machine, and A and B that of one
// which has just failed or been stopped, R the survival function and F = 1 - R:
//
//   W(τ) = min over t of ∫₀ᵗ exp(-ρx) A(τ - x) dF(x) + exp(-ρt) R(t) B(τ - t)
//   A(τ) = failure + downtime until the repair or the horizon ends + ∫ exp(-ρu) W(τ - u) dG(u), and B likewise.
//
// W, A and B are taken as straight between equal steps of τ.
import { type Distribution, InputError } from "@hedgeline/sim-core";
import { fallingIntegral } from "./falling-integral.ts";
import type { ReplacementGroup } from "./replacement-groups.ts";

/** The age at which to stop a machine that was new with `k * step` of time left. Infinity is never. */
export interface AgeSchedule {
  readonly step: number;
  readonly ages: Float64Array;
}

/** The optimum of one machine up to a horizon. `error` is an estimate. */
export interface HorizonOptimum extends AgeSchedule {
  readonly cost: number;
  readonly error: number;
}

/** Multiplications in one induction. */
const MOST_WORK = 3e8;
const MOST_STEPS = 2e6;
const TOLERANCE = 1e-5;
const NEGLIGIBLE = 1e-12;

/** A duration, by step. The end falls in step k with the discounted chance `early[k] + late[k]`. */
interface Lags {
  /** The parts of that chance that count at the step's start and at its end. */
  readonly early: Float64Array;
  readonly late: Float64Array;
  /** The discounted chance of outlasting k steps, and the discounted time spent in them. */
  readonly outlasts: Float64Array;
  readonly spent: Float64Array;
}

function lagCount(duration: Distribution | undefined, step: number, steps: number): number {
  return Math.min(steps, Math.ceil((duration?.quantile(1 - NEGLIGIBLE) ?? 0) / step) + 1);
}

/** `speed` is the share of the duration that passes in a unit of time. */
function lagsOf(duration: Distribution, speed: number, rate: number, step: number, steps: number): Lags {
  const count = lagCount(duration, step * speed, steps);
  const [early, late, outlasts, spent] = [0, 0, 1, 1].map((more) => new Float64Array(count + more));
  const survival = (time: number): number => duration.survival(time * speed);
  outlasts[0] = 1;
  for (let k = 0, before = 1; k < count; k++) {
    const [from, to] = [k * step, (k + 1) * step];
    const after = survival(to);
    const mean = fallingIntegral(survival, [from, survival(from)], [to, after], 1e-9 * step).value / step;
    const [atFrom, atTo] = [Math.exp(-rate * from), Math.exp(-rate * to)];
    early[k] = atFrom * (before - mean);
    late[k] = atTo * (mean - after);
    outlasts[k + 1] = atTo * after;
    spent[k + 1] = spent[k] + (step * mean * (atFrom + atTo)) / 2;
    before = after;
  }
  return { early, late, outlasts, spent };
}

/** The cost of a stop begun with `left` steps to go, but for the term in `fresh[left]`. */
function afterStop(
  { early, late, spent }: Lags,
  downtime: number,
  fresh: Float64Array,
  left: number,
): number {
  const count = Math.min(left, early.length);
  let sum = downtime * spent[count];
  for (let k = 0; k < count; k++)
    sum += (k > 0 ? early[k] * fresh[left - k] : 0) + late[k] * fresh[left - k - 1];
  return sum;
}

function induct(group: ReplacementGroup, horizon: number, step: number): HorizonOptimum {
  const { costs, ageingSpeed, discountRate } = group;
  const steps = Math.ceil(horizon / step);
  const life = lagsOf(group.life, ageingSpeed, discountRate, step, steps);
  const repair = lagsOf(group.repair, 1, discountRate, step, steps);
  const maintenance = lagsOf(group.maintenance, 1, discountRate, step, steps);
  const [fresh, failed, stopped, ages] = [0, costs.failure, costs.maintenance, Infinity].map((atEnd) =>
    new Float64Array(steps + 1).fill(atEnd),
  );
  const { early, late, outlasts } = life;
  for (let left = 1; left <= steps; left++) {
    const failing = costs.failure + afterStop(repair, costs.downtime, fresh, left);
    failed[left] = failing;
    let sum = 0;
    let least = Infinity;
    let best = 0;
    for (let k = 0; k < Math.min(left, early.length); k++) {
      sum += early[k] * failed[left - k] + late[k] * failed[left - k - 1];
      const cost = sum + outlasts[k + 1] * stopped[left - k - 1];
      if (cost < least) {
        least = cost;
        best = k + 1;
      }
    }
    if (least < sum * (1 - 1e-9)) ages[left] = best * step * ageingSpeed;
    // A life and a repair can both end within the step, which puts W(τ) on both sides.
    fresh[left] = Math.min(least, sum) / (1 - early[0] * repair.early[0]);
    failed[left] = failing + repair.early[0] * fresh[left];
    stopped[left] =
      costs.maintenance +
      afterStop(maintenance, costs.downtime, fresh, left) +
      maintenance.early[0] * fresh[left];
  }
  const rise = fresh[steps] - fresh[steps - 1];
  // A life with atoms makes W jump, and the horizon can lie on either side of a jump.
  const error = group.life.continuous ? 0 : Math.abs(rise);
  return { cost: fresh[steps] - (steps - horizon / step) * rise, error, step, ages };
}

/** Halves the step until the cost settles. `usualAge` is a whole number of steps, so it can be chosen exactly. */
export function bestSchedule(group: ReplacementGroup, usualAge: number, horizon: number): HorizonOptimum {
  const { life, repair, maintenance, ageingSpeed, discountRate, names } = group;
  const fits = (step: number): boolean => {
    const steps = Math.ceil(horizon / step);
    const stops = lagCount(repair, step, steps) + lagCount(maintenance, step, steps);
    return steps <= MOST_STEPS && steps * (lagCount(life, step * ageingSpeed, steps) + stops) <= MOST_WORK;
  };
  const usual = usualAge / ageingSpeed;
  let step = usual / Math.ceil((4 * usual) / Math.min(usual, horizon / 8, 1 / discountRate));
  if (!fits(step / 4)) {
    throw new InputError(
      `The horizon holds too many lives of "${names[0]}" to follow one by one. Use averageCost, or a horizon by ` +
        "which discounting has left nothing.",
    );
  }
  let found = induct(group, horizon, step);
  // Two steps can agree by chance, so the change before the last counts too.
  let [change, error] = [Infinity, Infinity];
  while (fits(step / 2) && !(error + found.error <= TOLERANCE * found.cost)) {
    step /= 2;
    const finer = induct(group, horizon, step);
    const latest = Math.abs(finer.cost - found.cost);
    [found, change, error] = [finer, latest, Math.max(latest, change / 2)];
  }
  return { ...found, error: found.error + error };
}
