import type { Distribution } from "../random/distribution.ts";
import { defineDistribution } from "../random/family.ts";
import { nonNegative, refuse } from "../random/parameters.ts";

/** Always `value`. It uses no random numbers. */
export function fixed(value: number): Distribution {
  return defineDistribution("fixed", () => {
    if (typeof value !== "number") refuse("", "takes one number: write fixed(5)", value);
    nonNegative(".value", value);
    return {
      parameters: { value },
      continuous: false,
      mean: value,
      variance: 0,
      cdf: (x) => (x >= value ? 1 : 0),
      survival: (x) => (x >= value ? 0 : 1),
      quantile: () => value,
      fill(_random, block, count): void {
        for (let i = 0; i < count; i++) block[i] = value;
      },
    };
  });
}
