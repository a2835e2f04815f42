import { meanAndError } from "../comparison/paired.ts";
import type { Trial, Trials } from "./trials.ts";

/** A generation in order of merit. */
export interface Standing {
  /** Positions in the generation, the best first. */
  readonly order: readonly number[];
  /** How far the best is ahead of the middle one. */
  readonly lead: number;
  /** The typical standard error of a paired difference in the better half. */
  readonly noise: number;
}

const span = (values: readonly number[]): number => Math.max(...values) - Math.min(...values);

/**
 * Orders candidates by cost plus a price on each overstepped bound. The prices adapt until the better half
 * straddles the bound, where a strict "feasible first" would leave the search unable to move along it.
 */
export class Ranking {
  private readonly trials: Trials;
  /** Cost per unit of violation; 0 until the bound is first overstepped. */
  private readonly prices: number[];

  constructor(trials: Trials) {
    this.trials = trials;
    this.prices = trials.bounds.map(() => 0);
  }

  rank(generation: readonly Trial[], count: number): Standing {
    const { trials, prices } = this;
    const costs = generation.map((trial) => trials.cost(trial, count));
    const over = generation.map((trial) =>
      trials.violations(trial, count).map(({ mean }) => Math.max(0, mean)),
    );
    for (const b of prices.keys()) {
      const worst = Math.max(...over.map((violation) => violation[b]));
      if (prices[b] === 0 && worst > 0) prices[b] = (4 * (span(costs) || 1)) / worst;
    }
    const merits = costs.map((cost, k) => prices.reduce((sum, price, b) => sum + price * over[k][b], cost));
    const order = [...generation.keys()].sort((a, b) => merits[a] - merits[b]);
    const [best, ...chasers] = order.slice(0, Math.floor(order.length / 2) + 1);

    const meritIn = (k: number, r: number): number => {
      let merit = generation[k].costs[r];
      for (let b = 0; b < prices.length; b++)
        if (over[k][b] > 0) merit += prices[b] * generation[k].excesses[b][r];
      return merit;
    };
    const errors = chasers.map((k) => meanAndError(count, (r) => meritIn(k, r) - meritIn(best, r)).error);

    // A bound's own position is uncertain, and there is no use in finding it much more finely than that.
    const blurs = trials
      .violations(generation[best], count)
      .map(({ error }, b) => (over.some((violation) => violation[b] > 0) ? (prices[b] * error) / 8 : 0));

    for (const b of prices.keys()) {
      const outside = [best, ...chasers].filter((k) => over[k][b] > 0).length / (chasers.length + 1);
      // The ceiling keeps the price finite where no candidate can meet the bound.
      if (outside > 0.5) prices[b] = Math.min(1e100, prices[b] * (outside === 1 ? 2 : 1.3));
      else if (over.some((violation) => violation[b] > 0)) prices[b] /= 1.2;
    }
    return {
      order,
      lead: merits[chasers[chasers.length - 1]] - merits[best],
      noise: Math.hypot(Math.hypot(...errors) / Math.sqrt(errors.length), ...blurs),
    };
  }
}
