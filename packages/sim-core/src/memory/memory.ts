const FIRST_PAGE = 256;
const LARGEST_PAGE = 1 << 16;

/** Pages for many short runs of numbers, since a typed array of their own each is slow to make and lies apart. */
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
