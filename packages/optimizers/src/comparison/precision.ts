import { estimate } from "@hedgeline/sim-core";
import type { CostSource } from "./selection.ts";

/** Control variates gain much from each of the first replications, so these overstate how many are needed. */
const LEARNING = { replications: 30, stride: 2.2 };
const LONGEST_STRIDE = 10;

/**
 * Adds replications, the same number for every policy, until each cost's half-width is at most `precision`
 * times its size or there are `most`. Returns their number, and the policies that fell short.
 */
export async function runToPrecision(
  costsOf: CostSource,
  options: { policies: number; first: number; most: number; precision: number; isSharpened?: boolean },
): Promise<{ count: number; short: number[] }> {
  const { first, most, precision } = options;
  const all = Array.from({ length: options.policies }, (_, policy) => policy);
  for (let count = first; ; ) {
    const excess = (await costsOf(all, count))
      .map((costs) => estimate(costs))
      .map(({ mean, halfWidth }) => (halfWidth === 0 ? 0 : halfWidth / (precision * Math.abs(mean))));
    const short = all.filter((policy) => excess[policy] > 1);
    if (short.length === 0 || count >= most) return { count, short };
    // Stopping at a lucky dip of the variance costs the intervals coverage. So strides are long, and allow for
    // the variance being two of its standard errors greater than it looks.
    const allowance = 1 + 2 * Math.sqrt(2 / (count - 1));
    const longest = options.isSharpened && count < LEARNING.replications ? LEARNING.stride : LONGEST_STRIDE;
    count = Math.min(most, Math.ceil(count * Math.min(longest, allowance * Math.max(...excess) ** 2)));
  }
}
