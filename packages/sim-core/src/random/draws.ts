import { InputError, showValue } from "../errors/input-error.ts";
import type { Distribution } from "./distribution.ts";
import { distributionProblem, type Fill, fillOf } from "./family.ts";
import { Stream } from "./stream.ts";

/** Small, since a short replication throws away the rest of its last block. */
const FIRST_BLOCK = 2;
/** Long enough to hide the cost of a refill, short enough for a thousand machines to stay in cache. */
const LARGEST_BLOCK = 64;

/** The successive draws of one distribution from one named stream: those of `sample`, made a block at a time. */
export class Draws {
  private readonly block = new Float64Array(LARGEST_BLOCK);
  private position = 0;
  private count = 0;
  private readonly distribution: Distribution;
  private readonly stream: Stream;
  private readonly fill: Fill | undefined;
  private readonly constant: boolean;

  constructor(distribution: Distribution, name: string) {
    const problem = distributionProblem(distribution);
    if (problem !== undefined) throw new InputError(name + problem);
    this.distribution = distribution;
    this.stream = new Stream(name);
    this.fill = fillOf(distribution);
    this.constant = this.fill !== undefined && distribution.family === "fixed";
    if (this.constant) this.fill?.(this.stream, this.block, LARGEST_BLOCK);
  }

  /** Goes to the start of this replication's draws. */
  reseed(seed: number, replication: number): void {
    this.stream.reseed(seed, replication);
    this.position = 0;
    this.count = 0;
  }

  /** The next draw. It is the same few instructions for every distribution, so callers inline it. */
  next(): number {
    if (this.position === this.count) this.refill();
    return this.block[this.position++];
  }

  private refill(): void {
    if (this.constant) {
      this.count = LARGEST_BLOCK;
    } else if (this.fill === undefined) {
      this.block[0] = this.checkedSample();
      this.count = 1;
    } else {
      this.count = Math.min(LARGEST_BLOCK, Math.max(FIRST_BLOCK, 2 * this.count));
      this.fill(this.stream, this.block, this.count);
    }
    this.position = 0;
  }

  private checkedSample(): number {
    const value = this.distribution.sample(this.stream);
    if (typeof value === "number" && value >= 0) return value;
    throw new InputError(
      `The distribution of ${this.stream.name} must draw a number, 0 or more, got ${showValue(value)}. Check its sample().`,
    );
  }
}
