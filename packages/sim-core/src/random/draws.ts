import { InputError, showValue } from "../errors/input-error.ts";
import { Memory } from "../memory/memory.ts";
import type { Distribution } from "./distribution.ts";
import { distributionProblem, type Fill, fillOf } from "./family.ts";
import { type Listener, Stream } from "./stream.ts";

/** Small, since a short replication throws away the rest of its last block. */
const FIRST_BLOCK = 2;
/** Long enough to hide the cost of a refill, short enough for a thousand machines to stay in cache. */
const LARGEST_BLOCK = 32;

/** The successive draws of one distribution from one named stream: those of `sample`, made a block at a time. */
export class Draws {
  private readonly numbers: Float64Array;
  /** The next draw, where `next` must stop, and the end of the block, as positions in `numbers`. */
  private position: number = 0;
  private end: number = 0;
  private blockEnd: number = 0;
  private readonly at: number;
  /** Its own part of `numbers`, for filling. */
  private block: Float64Array | null = null;
  private readonly stream: Stream;
  /** What this replication draws from. */
  law: Distribution;
  private fill: Fill | undefined;
  private readonly constant: boolean;
  /** The stream from which an uncertain distribution takes its law. */
  private readonly doubt: Stream | null;

  /** Draws of an uncertain distribution that have the same `origin` take the same law in each replication. */
  constructor(
    readonly distribution: Distribution,
    readonly name: string,
    memory: Memory = new Memory(),
    origin: string = name,
  ) {
    this.at = memory.claim(LARGEST_BLOCK);
    this.numbers = memory.numbers;
    this.stream = new Stream(name);
    this.law = this.checked(distribution);
    this.fill = fillOf(distribution);
    this.doubt = distribution.forReplication ? new Stream(`${origin}.parameters`) : null;
    this.constant = this.fill !== undefined && distribution.family === "fixed" && this.doubt === null;
    if (this.constant) this.numbers.fill(distribution.mean, this.at, this.at + LARGEST_BLOCK);
    this.position = this.end = this.blockEnd = this.at;
  }

  /** Goes to the start of this replication's draws. */
  reseed(seed: number, replication: number): void {
    this.stream.reseed(seed, replication);
    this.position = this.end = this.blockEnd = this.at;
    if (this.doubt === null) return;
    this.doubt.reseed(seed, replication);
    this.law = this.checked(this.distribution.forReplication?.(this.doubt));
    this.fill = fillOf(this.law);
  }

  /** The next draw. It is the same few instructions for every distribution, so callers inline it. */
  next(): number {
    if (this.position === this.end) this.refill();
    return this.numbers[this.position++];
  }

  /** From now on tells each draw as it is used. A run with no listener pays nothing for that. */
  listen(listener: Listener | null): void {
    this.stream.listener = listener;
    this.end = this.position;
  }

  private refill(): void {
    if (this.position === this.blockEnd) this.fillBlock();
    const { listener } = this.stream;
    this.end = listener === null ? this.blockEnd : this.position + 1;
    listener?.hear(this.numbers, this.position);
  }

  private fillBlock(): void {
    const { numbers, at } = this;
    let count = LARGEST_BLOCK;
    if (this.fill === undefined) {
      numbers[at] = this.checkedSample();
      count = 1;
    } else if (!this.constant) {
      count = Math.min(LARGEST_BLOCK, Math.max(FIRST_BLOCK, 2 * (this.blockEnd - at)));
      this.block ??= numbers.subarray(at, at + LARGEST_BLOCK);
      this.fill(this.stream, this.block, count);
    }
    this.position = at;
    this.blockEnd = at + count;
  }

  private checked(distribution: unknown): Distribution {
    const problem = distributionProblem(distribution);
    if (problem !== undefined) throw new InputError(this.name + problem);
    return distribution as Distribution;
  }

  private checkedSample(): number {
    const value = this.law.sample(this.stream);
    if (typeof value === "number" && value >= 0) return value;
    throw new InputError(
      `The distribution of ${this.name} must draw a number, 0 or more, got ${showValue(value)}. Check its sample().`,
    );
  }
}
