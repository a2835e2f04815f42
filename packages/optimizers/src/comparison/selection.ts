import { pairedDifference } from "./paired.ts";

/** Brings the listed policies up to `count` replications, and returns the costs of each. */
export type CostSource = (policies: readonly number[], count: number) => Promise<ArrayLike<number>[]>;

/** Replications grow by this factor between looks. Looking seldom only makes elimination more cautious. */
const GROWTH = 1.25;

/**
 * Kim and Nelson's fully sequential procedure, which allows common random numbers. If the costs are normal and
 * the best policy leads by `indifference` or more, it is chosen with at least `probability`.
 * `guaranteed` is false if `most` replications were reached first.
 */
export async function selectBest(
  costsOf: CostSource,
  options: { policies: number; first: number; most: number; indifference: number; probability: number },
): Promise<{ best: number; guaranteed: boolean }> {
  const { policies, first, most, indifference, probability } = options;
  let alive = Array.from({ length: policies }, (_, policy) => policy);
  let costs = await costsOf(alive, first);
  if (policies === 1) return { best: 0, guaranteed: true };

  const h2 = (first - 1) * (((2 * (1 - probability)) / (policies - 1)) ** (-2 / (first - 1)) - 1);
  // The replications after which each pair is decided by its means alone: h² S² / δ², from the first stage.
  const spans = costs.map((a) =>
    costs.map((b) => h2 * first * (pairedDifference(a, b).error / indifference) ** 2),
  );

  for (let count = first; ; ) {
    const means = costs.map((cost) => {
      let sum = 0;
      for (let r = 0; r < count; r++) sum += cost[r];
      return sum / count;
    });
    const best = alive[means.indexOf(Math.min(...means))];
    const allowance = (i: number, j: number): number =>
      Math.max(0, (indifference / 2) * (spans[i][j] / count - 1));
    alive = alive.filter((i, a, all) => all.every((j, b) => means[a] <= means[b] + allowance(i, j)));
    const longest = Math.max(...alive.flatMap((i) => alive.map((j) => spans[i][j])));
    if (count >= longest) return { best, guaranteed: true };
    if (count >= most) return { best, guaranteed: false };
    count = Math.ceil(Math.min(most, longest, count * GROWTH));
    costs = await costsOf(alive, count);
  }
}
