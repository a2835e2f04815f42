import { type Distribution, integrate } from "@hedgeline/sim-core";

/** Relative distance at which a survival function is read to get its limit from the left. */
const HAIR = 1e-13;

/** The integral of P(X > x) from `from` to `to`. Atoms are found as quantiles, so steps are exact. */
export function survivalArea(distribution: Distribution, from: number, to: number): number {
  if (to <= from) return 0;
  const before = (x: number): number => distribution.survival(x - Math.abs(x) * HAIR);
  const first = distribution.survival(from);
  const last = before(to);
  if (first - last < 1e-14) return first * (to - from);

  const middle = distribution.quantile(1 - (first + last) / 2);
  const inside = middle > from && middle < to;
  const isAtom = inside && !distribution.continuous && before(middle) - distribution.survival(middle) > 1e-10;
  // A fall that is small beside the interval could slip between the points of the quadrature.
  const isLopsided = inside && first - last > 1e-9 && Math.min(middle - from, to - middle) < (to - from) / 50;
  if (isAtom || isLopsided) {
    return survivalArea(distribution, from, middle) + survivalArea(distribution, middle, to);
  }
  return integrate((x) => distribution.survival(x), from, to).value;
}

/** The mean of P(X > x) over each of `count` cells of the given `width`, the first starting at `origin`. */
export function meanSurvival(
  distribution: Distribution,
  origin: number,
  width: number,
  count: number,
): Float64Array {
  return Float64Array.from({ length: count }, (_, cell) => {
    const from = origin + cell * width;
    return survivalArea(distribution, from, origin + (cell + 1) * width) / width;
  });
}
