const FIRST_PAGE = 256;
const LARGEST_PAGE = 1 << 16;

/**
 * Where parts keep the fractions that change at every event. In V8 a field that holds a fraction points to a box
 * of its own, so a long line of such objects falls out of the cache. Here a part's numbers lie side by side: it
 * keeps `numbers` and `at`, and names each position with a constant, as in `numbers[at + LEFT]`.
 */
export class Memory {
  /** The page that the last `claim` was on. */
  numbers: Float64Array = new Float64Array(FIRST_PAGE);
  private used: number = 0;

  /** Sets `count` numbers aside, and gives the position of the first in `numbers`. */
  claim(count: number): number {
    if (this.used + count > this.numbers.length) {
      this.numbers = new Float64Array(Math.max(count, Math.min(2 * this.numbers.length, LARGEST_PAGE)));
      this.used = 0;
    }
    this.used += count;
    return this.used - count;
  }
}
