import type { Distribution } from "@hedgeline/sim-core";

const CELLS = 4000;

/** A range of ages in one mode. Means are over the time that a machine spends in it. */
export interface AgeBin {
  /** The chance of reaching the bin. */
  readonly reached: number;
  /** The mean time spent in it on a visit to the mode: the integral of the survival function. */
  readonly time: number;
  readonly meanAge: number;
  /** The mean remaining sojourn, on entering the bin and within it. */
  readonly remainingAtStart: number;
  readonly meanRemaining: number;
}

/** A sojourn time, tabulated once so that it can be cut into age bins at any fineness. */
export class SojournBins {
  /** From 0 for an exponential time, where age tells nothing, to 1 where it tells much. */
  readonly memory: number;
  private readonly ages = new Float64Array(CELLS + 1);
  /** Survival in the middle of each cell. */
  private readonly survival = new Float64Array(CELLS);
  /** The integral of survival from each age on. */
  private readonly tail = new Float64Array(CELLS + 1);

  /** Ages much beyond `reach` come too late to matter. */
  constructor(
    readonly distribution: Distribution,
    private readonly reach: number,
  ) {
    const { ages, survival, tail } = this;
    const { mean } = distribution;
    const end = Math.min(distribution.quantile(1 - 1e-12), 1e9 * mean);
    const unit = Math.min(mean, reach);
    const span = Math.log1p(end / unit);
    for (let i = 0; i <= CELLS; i++) ages[i] = unit * Math.expm1((span * i) / CELLS);
    for (let i = CELLS - 1; i >= 0; i--) {
      survival[i] = distribution.survival((ages[i] + ages[i + 1]) / 2);
      tail[i] = tail[i + 1] + survival[i] * (ages[i + 1] - ages[i]);
    }
    let least = mean;
    let most = mean;
    for (let i = 1; i < CELLS && survival[i] > 0.02; i++) {
      least = Math.min(least, tail[i] / this.reached(i));
      most = Math.max(most, tail[i] / this.reached(i));
    }
    this.memory = most - least < 1e-3 * mean ? 0 : Math.min(1, (1.6 * (most - least)) / mean);
  }

  private reached(cell: number): number {
    return cell === 0 ? 1 : (this.survival[cell - 1] + this.survival[cell]) / 2;
  }

  /** At most `count` bins, narrow where machines often are, early in the mode and just before a sure end. */
  cut(count: number): AgeBin[] {
    const { ages, survival, tail, reach } = this;
    const mean = tail[0];
    const weights = survival.map((alive, i) => {
      if (!(alive > 0)) return 0;
      const closeness = 1 / (Math.min(mean, reach) + ages[i]) + 0.5 / (tail[i] / alive + 0.15 * mean);
      return (Math.sqrt(alive) * closeness * (ages[i + 1] - ages[i])) / (1 + (ages[i] / reach) ** 2);
    });
    const total = weights.reduce((sum, weight) => sum + weight);
    const edges = [0];
    let passed = 0;
    for (let i = 0; i < CELLS - 1 && edges.length < count; i++) {
      passed += weights[i];
      if (passed >= (total * edges.length) / count && survival[i + 1] > 0) edges.push(i + 1);
    }
    return edges.map((first, k) => {
      let age = 0;
      let remaining = 0;
      const end = edges[k + 1] ?? CELLS;
      for (let i = first; i < end; i++) {
        age += ((tail[i] - tail[i + 1]) * (ages[i] + ages[i + 1])) / 2;
        remaining += ((ages[i + 1] - ages[i]) * (tail[i] + tail[i + 1])) / 2;
      }
      const time = tail[first] - tail[end];
      const reached = this.reached(first);
      return {
        reached,
        time,
        meanAge: age / time,
        remainingAtStart: tail[first] / reached,
        meanRemaining: remaining / time,
      };
    });
  }
}
