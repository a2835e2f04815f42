// Marsaglia and Tsang's ziggurat method. The area under a falling density is covered by 256 layers of equal
// area; about 98% of points fall where their layer lies wholly under the curve, and cost one multiplication.
// The layer and the position come from different bits, as Doornik advises. The rare cases are functions of
// their own, so that the common one is small enough to inline, and take integers, so that nothing is boxed.
import type { RandomBits } from "./stream.ts";

const LAYERS = 256;

/** Layer i spans [0, widths[i]] and the heights from heights[i] to heights[i + 1]. Layer 0 includes the tail. */
function stackLayers(
  density: (x: number) => number,
  inverse: (y: number) => number,
  tailFrom: number,
  area: number,
): [widths: Float64Array, heights: Float64Array] {
  const widths = new Float64Array(LAYERS + 1);
  widths[0] = area / density(tailFrom);
  widths[1] = tailFrom;
  for (let i = 2; i < LAYERS; i++) widths[i] = inverse(density(widths[i - 1]) + area / widths[i - 1]);
  return [widths, widths.map(density)];
}

const EXPONENTIAL_TAIL = 7.69711747013105;
const [exponentialWidths, exponentialHeights] = stackLayers(
  (x) => Math.exp(-x),
  (y) => -Math.log(y),
  EXPONENTIAL_TAIL,
  (EXPONENTIAL_TAIL + 1) * Math.exp(-EXPONENTIAL_TAIL),
);

const NORMAL_TAIL = 3.654152885361009;
const [normalWidths, normalHeights] = stackLayers(
  (x) => Math.exp(-0.5 * x * x),
  (y) => Math.sqrt(-2 * Math.log(y)),
  NORMAL_TAIL,
  0.004928673233974655,
);

/** 32 bits as a point of (0, 1). */
export function unit(bits: number): number {
  return ((bits >>> 0) + 0.5) / 4294967296;
}

/** Whether a point that may lie above the curve lies under it. Its position is passed as the bits it came from. */
function underExponential(random: RandomBits, bits: number): boolean {
  const layer = bits & 255;
  const x = ((bits >>> 8) + 0.5) * 2 ** -24 * exponentialWidths[layer];
  const low = exponentialHeights[layer];
  return low + unit(random.bits()) * (exponentialHeights[layer + 1] - low) < Math.exp(-x);
}

/** Writes exponential draws of this mean, never 0, to block[0] ... block[count - 1]. */
export function fillExponential(
  random: RandomBits,
  block: Float64Array,
  count: number,
  mean: number = 1,
): void {
  const widths = exponentialWidths;
  for (let i = 0; i < count; i++) {
    const bits = random.bits();
    const x = ((bits >>> 8) + 0.5) * 2 ** -24 * widths[bits & 255];
    if (x < widths[(bits & 255) + 1]) {
      block[i] = x * mean;
    } else {
      retryExponential(random, bits, block, i);
      block[i] *= mean;
    }
  }
}

function retryExponential(random: RandomBits, firstBits: number, block: Float64Array, i: number): void {
  // The tail is the whole distribution again, moved along.
  let tails = 0;
  for (let bits = firstBits; ; bits = random.bits()) {
    const layer = bits & 255;
    const x = ((bits >>> 8) + 0.5) * 2 ** -24 * exponentialWidths[layer];
    if (x < exponentialWidths[layer + 1] || (layer !== 0 && underExponential(random, bits))) {
      block[i] = x + tails * EXPONENTIAL_TAIL;
      return;
    }
    if (layer === 0) tails++;
  }
}

const single = new Float64Array(1);

/** One such draw. */
export function standardExponential(random: RandomBits): number {
  fillExponential(random, single, 1);
  return single[0];
}

function underNormal(random: RandomBits, bits: number): boolean {
  const layer = bits & 255;
  const x = ((bits >> 8) + 0.5) * 2 ** -23 * normalWidths[layer];
  const low = normalHeights[layer];
  return low + unit(random.bits()) * (normalHeights[layer + 1] - low) < Math.exp(-0.5 * x * x);
}

function normalTail(random: RandomBits): number {
  for (;;) {
    const beyond = -Math.log(random.uniform()) / NORMAL_TAIL;
    if (-2 * Math.log(random.uniform()) > beyond * beyond) return NORMAL_TAIL + beyond;
  }
}

/** A normal draw of mean 0 and variance 1. */
export function standardNormal(random: RandomBits): number {
  for (;;) {
    const bits = random.bits();
    const layer = bits & 255;
    const x = ((bits >> 8) + 0.5) * 2 ** -23 * normalWidths[layer];
    if (Math.abs(x) < normalWidths[layer + 1] || (layer !== 0 && underNormal(random, bits))) return x;
    if (layer === 0) return Math.sign(x) * normalTail(random);
  }
}
