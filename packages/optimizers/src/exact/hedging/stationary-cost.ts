import { fallingMean, flatMean, risingMean } from "./exponential-means.ts";
import { excursionAt, type MarkovMachine, stockCost } from "./markov-machine.ts";

/** Produce at `rate` while the level is below `below` and not below the next step's. */
export interface Step {
  readonly below: number;
  readonly rate: number;
}

/** The steps that the level keeps returning to. It cannot climb through a step at or below demand. */
function recurrentSteps({ maxRate, demand, capacity }: MarkovMachine, steps: readonly Step[]): Step[] {
  const limited = steps
    .map(({ below, rate }) => ({ below: Math.min(below, capacity), rate: Math.min(rate, maxRate) }))
    .filter(({ below }, i, all) => i === all.length - 1 || all[i + 1].below < below);
  return limited.slice(limited.findLastIndex(({ rate }) => rate <= demand) + 1);
}

/** The same steps with one more boundary at 0, so that the stock cost is linear in each. */
function splitAtZero(steps: readonly Step[]): readonly Step[] {
  const last = steps.findLastIndex(({ below }) => below > 0);
  return last < 0 ? steps : steps.toSpliced(last + 1, 0, { below: 0, rate: steps[last].rate });
}

/** Adds up time and cost from the top down. Both are kept relative to the most often crossed level so far. */
function meanCost(machine: MarkovMachine, steps: readonly Step[], holdFailures: number): number {
  // Each repair ends one failure, so failures are charged on the time spent down: 1 / demand per unit.
  const failing = (machine.failureCost * machine.repairRate) / machine.demand;
  let time = 1 / holdFailures;
  let cost = time * stockCost(machine, steps[0].below);
  let logCrossings = 0;
  for (const [i, { below, rate }] of steps.entries()) {
    const { decay, dwell } = excursionAt(machine, { rate, failures: machine.failuresAt(rate) });
    const top = stockCost(machine, below);
    if (i === steps.length - 1) {
      const weight = Math.exp(logCrossings) / decay;
      time += weight * dwell;
      cost += weight * (dwell * (top + machine.backlogCost / decay) + failing);
      break;
    }
    const width = below - steps[i + 1].below;
    const bottom = stockCost(machine, steps[i + 1].below);
    const logAtBottom = logCrossings - decay * width;
    if (logAtBottom > 0) {
      time *= Math.exp(-logAtBottom);
      cost *= Math.exp(-logAtBottom);
    }
    // Integrating from the likelier end keeps every exponent at or below 0.
    const [near, far] = decay >= 0 ? [top, bottom] : [bottom, top];
    const weight = width * Math.exp(Math.min(0, Math.max(logCrossings, logAtBottom)));
    const z = -Math.abs(decay) * width;
    time += weight * dwell * flatMean(z);
    cost += weight * (dwell * (near * fallingMean(z) + far * risingMean(z)) + failing * flatMean(z));
    logCrossings = Math.min(0, logAtBottom);
  }
  return cost / time;
}

/**
 * The long-run cost, before revenue, of steps ordered from the highest threshold down: Martinelli's equations
 * 42 to 45, with the cost of failures added. Infinity when a backlog that costs money grows without limit.
 */
export function stationaryCost(machine: MarkovMachine, given: readonly Step[]): number {
  const { repairRate, failureCost } = machine;
  const steps = recurrentSteps(machine, given);
  const rate = Math.min(given[given.length - 1].rate, machine.maxRate);
  const failures = machine.failuresAt(rate);
  if (steps.length === 0 || excursionAt(machine, { rate, failures }).decay <= 0) {
    return machine.backlogCost > 0
      ? Infinity
      : (failureCost * failures * repairRate) / (failures + repairRate);
  }
  const holdFailures = machine.failuresAt(machine.demand);
  if (holdFailures === 0) return stockCost(machine, steps[0].below);
  return meanCost(machine, splitAtZero(steps), holdFailures);
}
