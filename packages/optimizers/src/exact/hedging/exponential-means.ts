// Integrals over u in [0, 1], accurate through z = 0, where the textbook forms divide 0 by 0.

/** The integral of exp(z u). */
export function flatMean(z: number): number {
  return z === 0 ? 1 : Math.expm1(z) / z;
}

/** The integral of (1 - u) exp(z u). */
export function fallingMean(z: number): number {
  if (Math.abs(z) > 0.25) return (flatMean(z) - 1) / z;
  let sum = 1;
  for (let k = 14; k > 2; k--) sum = 1 + (z * sum) / k;
  return sum / 2;
}

/** The integral of u exp(z u). */
export function risingMean(z: number): number {
  return Math.abs(z) > 1 ? (Math.exp(z) - flatMean(z)) / z : flatMean(z) - fallingMean(z);
}
