import { ROUNDING } from "../time/rounding.ts";

/** Values are kept as they are up to this many, and after that pass into the bins this many at a time. */
const KEPT = 128;
/** A bin is a float's exponent and the first 7 bits of its fraction, so it is at most 0.8% wide. */
const BIN_SHIFT = 13;
const BINS_PER_OCTAVE = 128;
const BINS = 42 * BINS_PER_OCTAVE;
/** The bin of 2^-41, below which all values are one. */
const FIRST_BIN = (1023 - 41) * BINS_PER_OCTAVE;

const float = new Float64Array(1);
const words = new Int32Array(float.buffer);
const HIGH_WORD = new Int32Array(Float64Array.of(1).buffer)[1] === 0 ? 0 : 1;

/**
 * The mean and quantiles of weighted times, in flat memory. A quantile is exact for few values, and otherwise the
 * mean of those in its bin, which is exact where they are all the same.
 */
export class Spread {
  /** Pairs of value and weight. */
  private readonly kept: Float64Array = new Float64Array(2 * KEPT);
  private count: number = 0;
  /** Pairs of weighted sum and weight. Made on first need. */
  private bins: Float64Array | null = null;
  private lowest: number = BINS;
  private highest: number = -1;
  private readonly scale: number;

  /** No value is above `horizon`. Bins are shares of it, set off so that no round share lies on an edge. */
  constructor(horizon: number) {
    this.scale = Math.SQRT1_2 / horizon;
  }

  clear(): void {
    this.count = 0;
    if (this.highest >= 0) this.bins?.fill(0, 2 * this.lowest, 2 * this.highest + 2);
    this.lowest = BINS;
    this.highest = -1;
  }

  add(value: number, weight: number): void {
    if (this.count === KEPT) this.spill();
    this.kept[2 * this.count] = value;
    this.kept[2 * this.count++ + 1] = weight;
  }

  /** Writes the mean, the median and the 95th percentile, or NaN if there are no values. */
  write(row: Float64Array, at: number): void {
    const pairs = this.highest < 0 ? this.sortKept() : this.mergeBins();
    let total = 0;
    let sum = 0;
    for (let i = 0; i < pairs.length; i += 2) {
      sum += pairs[i] * pairs[i + 1];
      total += pairs[i + 1];
    }
    row[at] = sum / total;
    row[at + 1] = quantile(pairs, 0.5 * total);
    row[at + 2] = quantile(pairs, 0.95 * total);
  }

  private binOf(value: number): number {
    float[0] = value * this.scale;
    const bin = (words[HIGH_WORD] >> BIN_SHIFT) - FIRST_BIN;
    return bin < 0 ? 0 : bin < BINS ? bin : BINS - 1;
  }

  private spill(): void {
    this.bins ??= new Float64Array(2 * BINS);
    const { bins, kept } = this;
    for (let i = 0; i < 2 * KEPT; i += 2) {
      const bin = this.binOf(kept[i]);
      bins[2 * bin] += kept[i] * kept[i + 1];
      bins[2 * bin + 1] += kept[i + 1];
      if (bin < this.lowest) this.lowest = bin;
      if (bin > this.highest) this.highest = bin;
    }
    this.count = 0;
  }

  /** By insertion, as they are few and mostly in order. */
  private sortKept(): number[] {
    const pairs: number[] = [];
    for (let i = 0; i < 2 * this.count; i += 2) {
      const value = this.kept[i];
      let j = i;
      pairs.push(0, 0);
      for (; j > 0 && pairs[j - 2] > value; j -= 2) {
        pairs[j] = pairs[j - 2];
        pairs[j + 1] = pairs[j - 1];
      }
      pairs[j] = value;
      pairs[j + 1] = this.kept[i + 1];
    }
    return pairs;
  }

  private mergeBins(): number[] {
    const kept = this.sortKept();
    const bins = this.bins as Float64Array;
    const last = Math.max(this.highest, this.binOf(kept[kept.length - 2]));
    const pairs: number[] = [];
    for (let bin = Math.min(this.lowest, this.binOf(kept[0])), i = 0; bin <= last; bin++) {
      let sum = bins[2 * bin];
      let weight = bins[2 * bin + 1];
      for (; i < kept.length && this.binOf(kept[i]) === bin; i += 2) {
        sum += kept[i] * kept[i + 1];
        weight += kept[i + 1];
      }
      if (weight > 0) pairs.push(sum / weight, weight);
    }
    return pairs;
  }
}

/** The value with `weight` below it, or halfway between two where it falls between them. */
function quantile(pairs: readonly number[], weight: number): number {
  let below = 0;
  for (let i = 0; i < pairs.length; i += 2) {
    below += pairs[i + 1];
    if (below > weight * (1 + ROUNDING)) return pairs[i];
    if (below >= weight * (1 - ROUNDING)) return (pairs[i] + pairs[i + 2]) / 2;
  }
  return Number.NaN;
}
