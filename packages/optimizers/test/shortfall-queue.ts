import {
  type Distribution,
  exponential,
  fixed,
  gamma,
  lognormal,
  mixture,
  uniform,
  weibull,
} from "@hedgeline/sim-core";

/** One flow machine with an exponential calendar life and any repair time, against steady demand. */
export interface QueuePlant {
  readonly rate: number;
  readonly demand: number;
  readonly life: number;
  readonly repair: Distribution;
  readonly holding: number;
  readonly backlog: number;
}

/** A shortfall that is, with the chance `extra`, one more draw of `excess` than the workload of an M/G/1 queue. */
export interface Shortfall {
  readonly load: number;
  readonly extra: number;
  /** A job is `scale` times a draw of `job`. */
  readonly job: Distribution;
  readonly scale: number;
}

const CELLS = 1500;

/** The mean of (z - shortfall)⁺ at z = step, 2 step, ..., by Panjer's recursion for the formula of Pollaczek and Khinchine. */
function meanStock({ load, extra, job, scale }: Shortfall, step: number): Float64Array {
  // The equilibrium excess of a job, each value shared between its two nearest cells so that the mean is kept.
  const excess = new Float64Array(CELLS + 1);
  for (let cell = 0; cell < CELLS; cell++) {
    const [before, after] = [cell, cell + 1].map((edge) => job.survival((edge * step) / scale));
    const parts = before - after > 0.05 * before && before > 1e-9 ? 2000 : 8;
    for (let part = 0; part < parts; part++) {
      const share = (part + 0.5) / parts;
      const chance = (job.survival(((cell + share) * step) / scale) * step) / (parts * scale * job.mean);
      excess[cell] += chance * (1 - share);
      excess[cell + 1] += chance * share;
    }
  }
  const workload = new Float64Array(CELLS);
  const stock = new Float64Array(CELLS);
  for (let n = 0, below = 0, sum = 0; n < CELLS; n++) {
    let mixed = 0;
    for (let k = 1; k <= n; k++) mixed += excess[k] * workload[n - k];
    workload[n] = ((n === 0 ? 1 - load : 0) + load * mixed) / (1 - load * excess[0]);
    below += (1 - extra) * workload[n] + extra * (mixed + excess[0] * workload[n]);
    sum += below * step;
    stock[n] = sum;
  }
  return stock;
}

/** The least cost of a hedging level against such a shortfall. */
export function leastCostAgainst(shortfall: Shortfall, holding: number, backlog: number): number {
  const { load, extra, job, scale } = shortfall;
  const mean = ((load / (1 - load) + extra) * scale * (job.variance + job.mean ** 2)) / (2 * job.mean);
  for (let step = (scale * job.mean) / CELLS; ; step *= 3) {
    const costs = meanStock(shortfall, step).map(
      (stock, n) => (holding + backlog) * stock + backlog * (mean - (n + 1) * step),
    );
    const least = Math.min(...costs);
    if (least < costs[CELLS - 1]) return Math.min(least, backlog * mean);
  }
}

/** The exact optimum. While the machine is up, its shortfall is the workload of a queue whose jobs are the outages. */
export function queueOptimum({ rate, demand, life, repair, holding, backlog }: QueuePlant): number {
  const load = (demand * repair.mean) / (life * (rate - demand));
  const extra = repair.mean / (life + repair.mean);
  return leastCostAgainst({ load, extra, job: repair, scale: demand }, holding, backlog);
}

/** A plant whose repair is of the `kind`th of five families, light or heavy. `between` draws on a logarithmic scale. */
export function randomQueuePlant(
  kind: number,
  between: (least: number, most: number) => number,
  mostLoad: number,
): QueuePlant {
  const part = (mean: number): Distribution =>
    [
      exponential({ mean }),
      fixed(mean),
      lognormal({ mean, cv: between(0.2, 3) }),
      uniform({ min: 0, max: 2 * mean }),
    ][Math.floor(Math.log2(between(1, 16)))];
  const rare = between(1e-5, 0.1);
  const long = part(between(0.03, 3) / rare);
  const repair = [
    () => lognormal({ mean: 5, cv: between(0.2, 10) }),
    () => weibull({ mean: 5, cv: between(0.2, 6) }),
    () => gamma({ mean: 5, cv: between(0.2, 5) }),
    () => mixture({ components: [part(1), long], weights: [1 - rare, rare] }),
    () => mixture({ components: [part(1), part(between(3, 30)), long], weights: [0.8 - rare, 0.2, rare] }),
  ][kind % 5]();
  const rate = between(1.1, 4);
  const life = repair.mean / (between(0.1, mostLoad) * (rate - 1));
  return { rate, demand: 1, life, repair, holding: 1, backlog: between(1, 100) };
}
