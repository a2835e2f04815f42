import type { Distribution } from "../random/distribution.ts";
import { defineDistribution, fillOf, type Law, partOf } from "../random/family.ts";
import { finite, positive, refuse } from "../random/parameters.ts";

/** The law of `offset + factor * X`, which turns each draw of X into its own. */
function linear(
  distribution: Distribution,
  factor: number,
  offset: number,
  again: (drawn: Distribution) => Distribution,
): Omit<Law, "parameters"> {
  const continuous = distribution.continuous === true;
  // Rounding on the way back must not leave x just short of the single value that it came from.
  const slack = continuous ? 0 : 4 * Number.EPSILON;
  const back = (x: number): number => (x * (1 + slack) - offset * (offset < 0 ? 1 + slack : 1)) / factor;
  const fill = fillOf(distribution);
  return {
    continuous,
    foreign: fill === undefined,
    mean: offset + factor * distribution.mean,
    variance: factor * factor * distribution.variance,
    cdf: (x) => (x < 0 ? 0 : distribution.cdf(back(x))),
    survival: (x) => (x < 0 ? 1 : distribution.survival(back(x))),
    quantile: (p) => offset + factor * distribution.quantile(p),
    fill(random, block, count): void {
      fill?.(random, block, count);
      for (let i = 0; i < count; i++)
        block[i] = offset + factor * (fill ? block[i] : distribution.sample(random));
    },
    forReplication:
      distribution.forReplication &&
      ((random) => again(distribution.forReplication?.(random) ?? distribution)),
  };
}

/** Each draw of `distribution` plus `offset`: a time that nothing can shorten, and then a random one. */
export function shifted(distribution: Distribution, offset: number): Distribution {
  return defineDistribution("shifted", () => {
    partOf(".distribution", distribution);
    if (finite(".offset", offset) < 0 && offset + distribution.quantile(0) < 0) {
      refuse(
        ".offset",
        `must be at least ${-distribution.quantile(0) + 0}, or a draw could be negative`,
        offset,
      );
    }
    const law = linear(distribution, 1, offset, (drawn) => shifted(drawn, offset));
    return { parameters: { distribution, offset }, ...law };
  });
}

/** Each draw of `distribution` times `factor`: the same luck in other units, or on a faster machine. */
export function scaled(distribution: Distribution, factor: number): Distribution {
  return defineDistribution("scaled", () => {
    partOf(".distribution", distribution);
    const law = linear(distribution, positive(".factor", factor), 0, (drawn) => scaled(drawn, factor));
    return { parameters: { distribution, factor }, ...law };
  });
}
