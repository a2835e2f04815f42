import { countUpTo, cumulative } from "../random/cumulative.ts";
import type { Distribution } from "../random/distribution.ts";
import { defineDistribution, type Law } from "../random/family.ts";
import { listOf, named, nonNegative, probabilityList } from "../random/parameters.ts";

/** The law that gives each of the ascending `values` a probability in proportion to its positive weight. */
export function pointMasses(values: Float64Array, weights: Float64Array): Omit<Law, "parameters"> {
  const last = values.length - 1;
  const upTo = cumulative(weights);
  // Summed from the top as well, so that a rare large value keeps its probability to full precision.
  const downTo = cumulative(weights.toReversed());
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const mean =
    values[0] + values.reduce((sum, value, i) => sum + weights[i] * (value - values[0]), 0) / total;
  return {
    continuous: false,
    mean,
    variance: values.reduce((sum, value, i) => sum + weights[i] * (value - mean) ** 2, 0) / total,
    cdf: (x) => (x < values[0] ? 0 : upTo[countUpTo(values, x) - 1]),
    survival: (x) => (x >= values[last] ? 0 : downTo[last - countUpTo(values, x)]),
    // The margin lets 0.7 + 0.1 reach 0.8.
    quantile: (p) => values[p === 1 ? last : countUpTo(upTo, p * (1 - 4 * Number.EPSILON))],
    fill(random, block, count): void {
      for (let i = 0; i < count; i++) block[i] = values[countUpTo(upTo, random.uniform())];
    },
  };
}

/** Each of `values`, in any order, with its own probability. The probabilities add up to 1. */
export function discrete(parameters: {
  readonly values: readonly number[];
  readonly probabilities: readonly number[];
}): Distribution {
  return defineDistribution("discrete", () => {
    const given = named("discrete", parameters, ["values", "probabilities"]);
    const values = listOf(".values", given.values, nonNegative);
    const probabilities = probabilityList(".probabilities", given.probabilities, values.length, "value");
    const order = [...values.keys()]
      .filter((i) => probabilities[i] > 0)
      .sort((i, j) => values[i] - values[j]);
    return {
      parameters: { values, probabilities },
      ...pointMasses(
        Float64Array.from(order, (i) => values[i]),
        Float64Array.from(order, (i) => probabilities[i]),
      ),
    };
  });
}
