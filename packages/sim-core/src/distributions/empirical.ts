import type { Distribution } from "../random/distribution.ts";
import { defineDistribution } from "../random/family.ts";
import { listOf, nonNegative, refuse } from "../random/parameters.ts";
import { pointMasses } from "./discrete.ts";

/** One of the observed `values`, each as likely as any other. Nothing between or beyond them is drawn. */
export function empirical(values: ArrayLike<number>): Distribution {
  return defineDistribution("empirical", () => {
    if (typeof values !== "object" || values?.length === undefined) {
      refuse("", "takes a list of observations: write empirical([3, 5, 8])", values);
    }
    const observed = listOf(".values", values, nonNegative);
    const sorted = Float64Array.from(observed).sort();
    return {
      parameters: { values: observed },
      ...pointMasses(sorted, new Float64Array(sorted.length).fill(1)),
      fill(random, block, count): void {
        for (let i = 0; i < count; i++) block[i] = sorted[Math.floor(random.uniform() * sorted.length)];
      },
    };
  });
}
