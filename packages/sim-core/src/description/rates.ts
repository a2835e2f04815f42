import { longRun } from "./capacity.ts";
import type { DemandModel, SourceModel } from "./model.ts";
import type { RateStep } from "./plant.ts";
import type { Shares } from "./shift-share.ts";

function meanRate(steps: readonly RateStep[], end: number): number {
  const until = (i: number): number => Math.min(steps[i]?.start ?? end, end);
  return steps.reduce((sum, { rate }, i) => sum + rate * (until(i + 1) - until(i)), 0) / end;
}

/** The fewest units per time that a demand goes on asking for. One order asks for none. */
export function lastingRate(demand: DemandModel, horizon: number, shares: Shares): number {
  const on = shares(demand.shift).least;
  switch (demand.kind) {
    case "order":
      return 0;
    case "arrivals":
      return (on * demand.size.mean) / demand.arrivals.mean;
    case "switching": {
      const rates = demand.modes.map(({ rate }) => rate);
      const times = demand.modes.map(({ sojourn }) => sojourn.mean);
      // Modes of fixed lengths may keep step with the shift.
      const mayKeepStep = on < 1 && demand.modes.every(({ sojourn }) => !sojourn.continuous);
      return on * Math.min(...(mayKeepStep ? rates : longRun(demand.modes, times, rates)));
    }
    case "schedule": {
      const last = demand.steps[demand.steps.length - 1];
      if (last.start < horizon) return on * last.rate;
      return on < 1 ? 0 : meanRate(demand.steps, horizon);
    }
  }
}

/** Bounds on the units or jobs per time that a source goes on bringing. A list comes to an end. */
export function sourceRate(
  { arrivals, size, shift }: SourceModel,
  horizon: number,
  shares: Shares,
): { least: number; most: number } {
  const on = shares(shift);
  switch (arrivals.kind) {
    case "endless":
      return { least: 0, most: Infinity };
    case "list":
      return {
        least: 0,
        most: arrivals.list.reduce((sum, one) => sum + (one.size ?? size.mean), 0) / horizon,
      };
    case "gaps":
      return {
        least: (on.least * size.mean) / arrivals.gaps.mean,
        most: (on.most * size.mean) / arrivals.gaps.mean,
      };
    case "schedule": {
      const { period, steps } = arrivals;
      const rates = [period < Infinity ? meanRate(steps, period) : steps[steps.length - 1].rate];
      if (period > horizon) rates.push(meanRate(steps, horizon));
      const lowest = steps.reduce((least, { rate }) => Math.min(least, rate), Infinity);
      const least = on.least < 1 ? on.least * lowest : Math.min(...rates);
      return { least: least * size.mean, most: Math.max(...rates) * size.mean };
    }
  }
}
