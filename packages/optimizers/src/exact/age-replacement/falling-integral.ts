/** A computed value, and how far it may be from the true one. */
export interface Approximation {
  readonly value: number;
  readonly error: number;
}

const OUTER = Math.sqrt(2 / 3);
const INNER = Math.sqrt(1 / 5);

/**
 * The integral of a function that never rises, given its values at both ends, by the adaptive Gauss-Lobatto
 * rule of Gander and Gautschi. The general `integrate` samples only inside an interval, so it can miss a
 * sharp drop next to an end, which survival functions of mixtures have.
 */
export function fallingIntegral(
  f: (x: number) => number,
  [a, atA]: readonly [number, number],
  [b, atB]: readonly [number, number],
  tolerance: number,
): Approximation {
  const half = (b - a) / 2;
  const middle = a + half;
  // A falling function lies between its end values. Most intervals of branch and bound need no more.
  const bracket = half * Math.abs(atA - atB);
  if (bracket <= tolerance || half <= 8 * Number.EPSILON * b)
    return { value: half * (atA + atB), error: bracket };

  const x = [
    a,
    middle - OUTER * half,
    middle - INNER * half,
    middle,
    middle + INNER * half,
    middle + OUTER * half,
    b,
  ];
  const y = [atA, f(x[1]), f(x[2]), f(x[3]), f(x[4]), f(x[5]), atB];
  const coarse = (half * (y[0] + y[6] + 5 * (y[2] + y[4]))) / 6;
  const fine = (half * (77 * (y[0] + y[6]) + 432 * (y[1] + y[5]) + 625 * (y[2] + y[4]) + 672 * y[3])) / 1470;
  if (!(Math.abs(fine - coarse) > tolerance)) return { value: fine, error: Math.abs(fine - coarse) };

  let value = 0;
  let error = 0;
  for (let i = 0; i < 6; i++) {
    const part = fallingIntegral(f, [x[i], y[i]], [x[i + 1], y[i + 1]], tolerance);
    value += part.value;
    error += part.error;
  }
  return { value, error };
}
