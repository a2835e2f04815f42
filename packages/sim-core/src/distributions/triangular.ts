import type { Distribution } from "../random/distribution.ts";
import { defineDistribution } from "../random/family.ts";
import { finite, type MeanAndCv, meanAndCv, named, nonNegative, refuse } from "../random/parameters.ts";

function fromMoments({ mean, cv }: MeanAndCv): { min: number; mode: number; max: number } {
  const reach = mean * cv * Math.sqrt(6);
  return { min: Math.max(0, mean - reach), mode: mean, max: mean + reach };
}

/** A density that rises in a line from `min` to `mode` and falls to `max`. From `{ mean, cv }` it is symmetric. */
export function triangular(
  parameters: { readonly min: number; readonly mode: number; readonly max: number } | MeanAndCv,
): Distribution {
  return defineDistribution("triangular", () => {
    const given = named("triangular", parameters, ["min", "mode", "max"], ["mean", "cv"]);
    const { min, mode, max } =
      "mean" in given
        ? fromMoments(meanAndCv(given, 1e-4, 1 / Math.sqrt(6)))
        : {
            min: nonNegative(".min", given.min),
            mode: finite(".mode", given.mode),
            max: finite(".max", given.max),
          };
    if (max <= min) refuse(".max", `must be above min (${min})`, max);
    if (mode < min || mode > max) refuse(".mode", `must be from min to max (${min} to ${max})`, mode);
    const width = max - min;
    const rise = mode - min;
    const fall = max - mode;
    /** The probability within `distance` of one end, given the lengths of the slope at that end and the other. */
    const within = (distance: number, near: number, far: number): number => {
      if (distance <= 0) return 0;
      if (distance >= width) return 1;
      if (distance <= near) return (distance * distance) / (width * near);
      return Math.min(1, (near + (distance - near) * (1 + (width - distance) / far)) / width);
    };
    const quantile = (p: number): number =>
      p * width <= rise
        ? Math.min(mode, min + Math.sqrt(p * width * rise))
        : Math.max(mode, max - Math.sqrt((1 - p) * width * fall));
    return {
      parameters: { min, mode, max },
      continuous: true,
      mean: (min + mode + max) / 3,
      variance: (rise * rise + rise * fall + fall * fall) / 18,
      cdf: (x) => within(x - min, rise, fall),
      survival: (x) => within(max - x, fall, rise),
      quantile,
      fill(random, block, count): void {
        for (let i = 0; i < count; i++) block[i] = quantile(random.uniform());
      },
    };
  });
}
