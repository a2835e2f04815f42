import type { Distribution } from "../random/distribution.ts";
import { longRunMeans } from "./long-run.ts";
import type { MachineModel, StateModel } from "./model.ts";

const AGE_STEPS = 500;
const RATE_STEPS = 2000;

/** The time average of `values` over states that last `times`, for each closed class that they can end in. */
export function longRun(
  states: readonly StateModel[],
  times: readonly number[],
  values: readonly number[],
): number[] {
  const starts = [...states.keys()].filter((i) => states[i].start > 0);
  return longRunMeans(
    states.map(({ next }) => next),
    starts,
    times,
    values,
  );
}

/** The least down time per unit of life used, over all ages of planned replacement. Errs low. */
export function leastDowntime(life: Distribution, repair: number, maintenance: number): number {
  let least = repair / life.mean;
  if (maintenance >= repair || life.family === "exponential") return least;
  let age = 0;
  let used = 0;
  for (let step = 0; step < AGE_STEPS; step++) {
    // For a stop between two quantiles, take the failures of the earlier one and the life of the later.
    const failed = step / AGE_STEPS;
    const later = step + 1 < AGE_STEPS ? life.quantile((step + 1) / AGE_STEPS) : Infinity;
    used = Math.min(life.mean, used + (later - age) * (1 - failed));
    age = later;
    if (used > 0) least = Math.min(least, (failed * repair + (1 - failed) * maintenance) / used);
  }
  return least;
}

/** The best steady speed of a machine that is down `downtime` for each unit of life used. */
function bestWithLife({ kind, maxRate, ageing }: MachineModel, downtime: number): number {
  const output = (rate: number, wear: number): number => (wear === 0 ? rate : rate / (1 + downtime * wear));
  if (typeof ageing !== "function") return output(maxRate, 1);
  let best = output(maxRate, ageing(maxRate));
  for (let step = 0; kind === "flow" && step < RATE_STEPS; step++) {
    const slow = (maxRate * step) / RATE_STEPS;
    const fast = (maxRate * (step + 1)) / RATE_STEPS;
    best = Math.max(best, output(fast, Math.min(ageing(slow), ageing(fast))));
  }
  return best;
}

/** No policy takes more units per time through this machine, of one cause and one operation, in the long run. */
export function mostThroughput(machine: MachineModel, hasFitters: boolean): number {
  const { maxRate, modes, life, repair, failureRate, maintenance, ageing } = machine;
  if (modes.length === 0) return maxRate;
  const repairTime = hasFitters ? (repair?.mean ?? 0) : Infinity;
  if (failureRate) {
    return failureRate.reduce((best, { upTo, rate }, i) => {
      if (i > 0 && failureRate[i - 1].upTo >= maxRate) return best;
      return Math.max(best, Math.min(upTo, maxRate) / (rate === 0 ? 1 : 1 + rate * repairTime));
    }, 0);
  }
  if (life) {
    const stopTime = hasFitters ? (maintenance?.mean ?? Infinity) : Infinity;
    return bestWithLife(machine, leastDowntime(life, repairTime, stopTime));
  }
  const capacities = modes.map(({ capacity }) => capacity);
  // Planned stops or a choice of speed could keep the machine in its best mode.
  if (maintenance || typeof ageing === "function") return maxRate * Math.max(...capacities);
  const times = modes.map(({ capacity, sojourn }) => {
    if (capacity === 0) return hasFitters ? sojourn.mean : Infinity;
    return ageing === "output" ? sojourn.mean / capacity : sojourn.mean;
  });
  return maxRate * Math.max(...longRun(modes, times, capacities));
}

/** No policy gets a greater share of good units from this machine in the long run. */
export function mostYield({ condition, maintenance }: MachineModel): number {
  if (!condition) return 1;
  const best = Math.max(...condition.yield);
  if (maintenance || best === Math.min(...condition.yield)) return best;
  const oneCycleEach = condition.yield.map(() => 1);
  return Math.max(...longRunMeans(condition.afterCycle, [condition.initial], oneCycleEach, condition.yield));
}
