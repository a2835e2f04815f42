// The rival to the product's search: Nelder and Mead's simplex, with the same start, stages and budget.
import { Stream } from "@hedgeline/sim-core";
import { searchEffort, stageSizes } from "../../packages/optimizers/src/search/effort.ts";
import { latinHypercube } from "../../packages/optimizers/src/search/search.ts";
import { Space, type Values } from "../../packages/optimizers/src/search/space.ts";
import { type Sampler, Trials } from "../../packages/optimizers/src/search/trials.ts";
import type { Tuned } from "../../packages/optimizers/src/search/tuned.ts";

interface Vertex {
  readonly at: readonly number[];
  readonly cost: number;
}

/** Gives a cost of Infinity once the budget is spent. */
type Measure = (points: readonly (readonly number[])[]) => Promise<Vertex[]>;

const TOLERANCE = 1e-3;

async function descend(start: readonly number[], step: number, measure: Measure): Promise<Vertex> {
  let simplex = await measure([start, ...start.map((x, i) => start.with(i, x + step))]);
  for (let move = 0; ; move++) {
    simplex.sort((a, b) => a.cost - b.cost);
    const [best, next, worst] = [simplex[0], simplex[start.length - 1], simplex[start.length]];
    const spread = worst.cost - best.cost;
    if (!Number.isFinite(spread) || spread <= TOLERANCE * Math.abs(best.cost) || move > 40 * start.length) {
      return best;
    }
    const kept = simplex.slice(0, -1);
    const centre = start.map((_, i) => kept.reduce((sum, { at }) => sum + at[i], 0) / kept.length);
    const along = async (factor: number): Promise<Vertex> =>
      (await measure([centre.map((x, i) => x + factor * (x - worst.at[i]))]))[0];
    const reflected = await along(1);
    if (reflected.cost < best.cost) {
      const expanded = await along(2);
      simplex = [...kept, expanded.cost < reflected.cost ? expanded : reflected];
    } else if (reflected.cost < next.cost) simplex = [...kept, reflected];
    else {
      const contracted = await along(reflected.cost < worst.cost ? 0.5 : -0.5);
      const halved = simplex.slice(1).map(({ at }) => at.map((x, i) => (x + best.at[i]) / 2));
      simplex =
        contracted.cost < Math.min(reflected.cost, worst.cost)
          ? [...kept, contracted]
          : [best, ...(await measure(halved))];
    }
  }
}

/** At each stage it restarts from the best vertex until a restart gains nothing. */
export async function simplexSearch(
  task: Tuned,
  sampler: Sampler,
  { replications, seed }: { replications: number; seed: number },
): Promise<{ values: Values; summary: { evaluations: number; replications: number } }> {
  const space = new Space(task.ranges);
  const effort = searchEffort(task, replications);
  const trials = new Trials(space, sampler, effort);
  const sizes = stageSizes(effort.depth);
  const random = new Stream("search");
  random.reseed(seed, 0);
  const measureWith =
    (count: number): Measure =>
    async (points) => {
      const batch = points.map((at) => trials.at(space.pointAt(at)));
      const affordable = await trials.extend(batch, count);
      return points.map((at, k) => ({ at, cost: affordable ? trials.cost(batch[k], count) : Infinity }));
    };

  const scatter = latinHypercube(12 + 8 * space.axes.length, space.axes.length, random);
  let { at } = (await measureWith(sizes[0])(scatter)).reduce((a, b) => (b.cost < a.cost ? b : a));
  for (const [stage, count] of sizes.entries()) {
    for (let before = Infinity; ; ) {
      const found = await descend(at, 0.2 / 2 ** stage, measureWith(count));
      if (found.cost < before) at = found.at;
      if (!(found.cost < before - TOLERANCE * Math.abs(found.cost))) break;
      before = found.cost;
    }
  }
  return {
    values: space.valuesOf(space.pointAt(at)),
    summary: { evaluations: trials.tried.length, replications: trials.replications },
  };
}
