import FastPriorityQueue from "fastpriorityqueue";

/** The value of an integral, with an estimate of its absolute error. */
export interface Integral {
  readonly value: number;
  readonly error: number;
}

interface Panel extends Integral {
  readonly from: number;
  readonly to: number;
}

// Kronrod's 15-point rule on [-1, 1], outermost node first. Every second node belongs to Gauss's 7-point rule.
const NODES = [
  0.9914553711208126, 0.9491079123427585, 0.8648644233597691, 0.7415311855993945, 0.5860872354676911,
  0.4058451513773972, 0.20778495500789848, 0,
];
const KRONROD = [
  0.022935322010529224, 0.06309209262997856, 0.10479001032225019, 0.14065325971552592, 0.1690047266392679,
  0.19035057806478542, 0.20443294007529889, 0.20948214108472782,
];
const GAUSS = [0, 0.1294849661688697, 0, 0.27970539148927664, 0, 0.3818300505051189, 0, 0.4179591836734694];
const MAX_PANELS = 2000;

function panel(f: (x: number) => number, from: number, to: number): Panel {
  const middle = (from + to) / 2;
  const half = (to - from) / 2;
  let fine = 0;
  let coarse = 0;
  for (let i = 0; i < NODES.length; i++) {
    const offset = half * NODES[i];
    const sum = NODES[i] === 0 ? f(middle) : f(middle - offset) + f(middle + offset);
    fine += KRONROD[i] * sum;
    coarse += GAUSS[i] * sum;
  }
  return { from, to, value: fine * half, error: Math.abs((fine - coarse) * half) };
}

/**
 * The integral of `f` from `from` to `to` (which may be Infinity), by adaptive Gauss-Kronrod quadrature. It stops
 * at the relative `tolerance` or at 2,000 panels; `error` tells which. A jump or spike that falls between the
 * nodes can go unseen, so split the range at those you know.
 */
export function integrate(f: (x: number) => number, from: number, to: number, tolerance = 1e-10): Integral {
  if (to === Infinity) {
    return integrate((t) => f(from + (1 - t) / t) / t / t, 0, 1, tolerance);
  }
  const whole = panel(f, from, to);
  let { value, error } = whole;
  const worstFirst = new FastPriorityQueue<Panel>((one, other) => one.error > other.error);
  worstFirst.add(whole);
  while (error > tolerance * Math.abs(value) && worstFirst.size < MAX_PANELS) {
    const worst = worstFirst.poll() as Panel;
    const middle = (worst.from + worst.to) / 2;
    const left = panel(f, worst.from, middle);
    const right = panel(f, middle, worst.to);
    value += left.value + right.value - worst.value;
    error += left.error + right.error - worst.error;
    worstFirst.add(left);
    worstFirst.add(right);
  }
  return { value, error: Math.max(error, 4 * Number.EPSILON * Math.abs(value)) };
}
