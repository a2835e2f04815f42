import { countUpTo, cumulative } from "../random/cumulative.ts";
import type { Distribution } from "../random/distribution.ts";
import { defineDistribution, fillOf, partOf } from "../random/family.ts";
import { listOf, named, probabilityList } from "../random/parameters.ts";

/** The least number from `from` to `to` that passes `test`. Bisection, since a mixed cdf can jump or be flat. */
function leastPassing(test: (x: number) => boolean, from: number, to: number): number {
  if (test(from)) return from;
  let low = from;
  let high = to;
  for (let middle = (low + high) / 2; low < middle && middle < high; middle = (low + high) / 2) {
    if (test(middle)) high = middle;
    else low = middle;
  }
  return high;
}

/** A draw from one of `components`, chosen with the probabilities `weights`, which add up to 1. */
export function mixture(parameters: {
  readonly components: readonly Distribution[];
  readonly weights: readonly number[];
}): Distribution {
  return defineDistribution("mixture", () => {
    const given = named("mixture", parameters, ["components", "weights"]);
    const components = listOf(".components", given.components, partOf);
    const weights = probabilityList(".weights", given.weights, components.length, "component");
    const parts = components.filter((_, i) => weights[i] > 0);
    const shares = weights.filter((weight) => weight > 0);
    const total = shares.reduce((sum, share) => sum + share, 0);
    const upTo = cumulative(shares);
    const average = (of: (part: Distribution) => number): number =>
      parts.reduce((sum, part, i) => sum + shares[i] * of(part), 0) / total;
    const mean = average((part) => part.mean);
    const cdf = (x: number): number => average((part) => part.cdf(x));
    const survival = (x: number): number => average((part) => part.survival(x));
    return {
      parameters: { components, weights },
      continuous: parts.every((part) => part.continuous === true),
      foreign: parts.some((part) => fillOf(part) === undefined),
      forReplication: parts.some((part) => part.forReplication)
        ? (random) =>
            mixture({ components: components.map((part) => part.forReplication?.(random) ?? part), weights })
        : undefined,
      mean,
      variance: average((part) => part.variance + (part.mean - mean) ** 2),
      cdf,
      survival,
      quantile(p): number {
        const each = parts.map((part) => part.quantile(p));
        if (p === 1) return Math.max(...each);
        const reached = (x: number): boolean =>
          p < 0.999 ? cdf(x) >= p * (1 - 4 * Number.EPSILON) : survival(x) <= 1 - p + Number.EPSILON / 2;
        return leastPassing(reached, Math.min(...each), Math.max(...each));
      },
      fill(random, block, count): void {
        for (let i = 0; i < count; i++) block[i] = parts[countUpTo(upTo, random.uniform())].sample(random);
      },
    };
  });
}
