/**
 * A zero of `f` between `low` and `high`, by Brent's method: to rounding, or to `tolerance` in x if that is
 * wider. Throws a RangeError unless `f` changes sign between the ends.
 */
export function findRoot(f: (x: number) => number, low: number, high: number, tolerance = 0): number {
  // b is the best point so far, a the one before it, and the root lies between b and c.
  let a = low;
  let b = high;
  let fa = f(a);
  let fb = f(b);
  if (!(Math.sign(fa) * Math.sign(fb) <= 0)) {
    throw new RangeError(`findRoot needs a change of sign, got f(${low}) = ${fa} and f(${high}) = ${fb}`);
  }
  let c = a;
  let fc = fa;
  let step = b - a;
  let stepBefore = step;
  for (;;) {
    if (Math.abs(fc) < Math.abs(fb)) {
      [a, b, c] = [b, c, b];
      [fa, fb, fc] = [fb, fc, fb];
    }
    const least = 2 * Number.EPSILON * Math.abs(b) + tolerance / 2 + Number.MIN_VALUE;
    const half = (c - b) / 2;
    if (fb === 0 || Math.abs(half) <= least) return b;

    const guess =
      a === c
        ? ((a - b) * fb) / (fb - fa)
        : (a - b) * (fb / (fa - fb)) * (fc / (fa - fc)) + (c - b) * (fa / (fc - fa)) * (fb / (fc - fb));
    const inside = guess / half >= 0 && guess / half < 1.5;
    const shrinking = Math.abs(stepBefore) >= least && Math.abs(guess) < Math.abs(stepBefore) / 2;
    const interpolate = inside && shrinking && Math.abs(fb) < Math.abs(fa);
    stepBefore = interpolate ? step : half;
    step = interpolate ? guess : half;

    a = b;
    fa = fb;
    b += Math.abs(step) > least ? step : Math.sign(half) * least;
    fb = f(b);
    if (Number.isNaN(fb)) throw new RangeError(`findRoot met f(${b}) = NaN`);
    if (fb > 0 === fc > 0) {
      c = a;
      fc = fa;
      step = b - a;
      stepBefore = step;
    }
  }
}
