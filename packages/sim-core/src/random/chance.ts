import type { Stream } from "./stream.ts";

/** A random choice among positions, which costs no draw when only one is possible. */
export class Chance {
  /** The only possible position, or -1 if there are several. */
  readonly certain: number;
  private readonly outcomes: number[] = [];
  private readonly cumulative: number[] = [];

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
  }

  pick(): number {
    return this.certain >= 0 ? this.certain : this.draw();
  }

  private draw(): number {
    const cumulative = this.cumulative;
    const u = this.stream.uniform();
    let i = 0;
    while (i < cumulative.length - 1 && u >= cumulative[i]) i++;
    return this.outcomes[i];
  }
}
