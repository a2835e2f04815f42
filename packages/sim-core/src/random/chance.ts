import type { Stream } from "./stream.ts";

/** A random choice among positions, which costs no draw when only one is possible. */
export class Chance {
  /** The only possible position, or -1 if there are several. */
  readonly certain: number;
  private readonly outcomes: number[] = [];
  private readonly cumulative: number[] = [];
  /** For each outcome, its distance from the mean one in standard deviations. Made when first heard. */
  private scores: Float64Array | null = null;

  constructor(
    probabilities: readonly number[],
    private readonly stream: Stream,
  ) {
    let sum = 0;
    probabilities.forEach((probability, position) => {
      if (probability === 0) return;
      sum += probability;
      this.outcomes.push(position);
      this.cumulative.push(sum);
    });
    this.certain = this.outcomes.length === 1 ? this.outcomes[0] : -1;
    if (this.certain < 0) stream.decides = true;
  }

  pick(): number {
    return this.certain >= 0 ? this.certain : this.draw();
  }

  private draw(): number {
    const cumulative = this.cumulative;
    const u = this.stream.uniform();
    let i = 0;
    while (i < cumulative.length - 1 && u >= cumulative[i]) i++;
    this.stream.listener?.hear(this.scores ?? this.standardise(), i);
    return this.outcomes[i];
  }

  private standardise(): Float64Array {
    const shares = this.cumulative.map((sum, i, all) => (i === all.length - 1 ? 1 : sum) - (all[i - 1] ?? 0));
    const mean = shares.reduce((sum, share, i) => sum + share * i, 0);
    const deviation = Math.sqrt(shares.reduce((sum, share, i) => sum + share * (i - mean) ** 2, 0));
    this.scores = Float64Array.from(shares, (_, i) => (deviation > 0 ? (i - mean) / deviation : 0));
    return this.scores;
  }
}
