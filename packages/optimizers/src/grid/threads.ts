import type { Mesh } from "./grid.ts";
import { type Effort, type Guess, optimumOn } from "./optimum.ts";
import type { Scales } from "./scales.ts";
import type { Shop } from "./shop.ts";

/** Threads that a solver may borrow. `start` has each of them call `helpSolver` with a copy of `job`. */
export interface ThreadLender {
  readonly count: number;
  start(job: unknown): void;
}

/** A solve of which only the cost is wanted. */
export interface Probe {
  readonly mesh: Mesh;
  readonly effort: Effort;
  readonly guess?: Guess;
}

interface Job {
  readonly shop: Shop;
  readonly scales: Scales;
  readonly probes: readonly Probe[];
  /** By probe. Shared between the threads. */
  readonly progress: Int32Array;
  readonly costs: Float64Array;
}

const [OPEN, TAKEN, DONE] = [0, 1, 2];

let lender: ThreadLender | undefined;

/** Lets the grid solver use more threads, or with nothing, stops that. Its results are the same on any number. */
export function lendThreads(threads: ThreadLender | undefined): void {
  lender = threads;
}

function costOf({ shop, scales }: Pick<Job, "shop" | "scales">, { mesh, effort, guess }: Probe): number {
  return optimumOn(shop, mesh, scales, { ...effort, skipsPolicy: true }, guess).cost;
}

/** Does whatever part of a lender's job no other thread has taken. */
export function helpSolver(job: unknown): void {
  const { probes, progress, costs } = job as Job;
  for (const [i, probe] of probes.entries()) {
    if (Atomics.compareExchange(progress, i, OPEN, TAKEN) !== OPEN) continue;
    costs[i] = costOf(job as Job, probe);
    Atomics.store(progress, i, DONE);
    Atomics.notify(progress, i);
  }
}

/** Offers the probes to other threads if they `areLarge`. The function returned finishes them, and gives their costs. */
export function startProbes(
  shop: Shop,
  scales: Scales,
  probes: readonly Probe[],
  areLarge: boolean,
): () => number[] {
  if (!lender?.count || !areLarge || probes.length === 0) {
    return () => probes.map((probe) => costOf({ shop, scales }, probe));
  }
  const progress = new Int32Array(new SharedArrayBuffer(4 * probes.length));
  const costs = new Float64Array(new SharedArrayBuffer(8 * probes.length));
  const job: Job = { shop, scales, probes, progress, costs };
  const started = performance.now();
  lender.start(job);
  return () => {
    helpSolver(job);
    // No probe is much larger than what this thread has done meanwhile, so a helper that takes far longer has died.
    const patience = 1000 + 5 * (performance.now() - started);
    return probes.map((probe, i) => {
      Atomics.wait(progress, i, TAKEN, patience);
      return Atomics.load(progress, i) === DONE ? costs[i] : costOf(job, probe);
    });
  };
}
