import type { Stream } from "../random/index.ts";

/** A random choice among positions, which costs no draw when only one is possible. */
export class Chance {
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
  }

  pick(): number {
    return this.outcomes.length === 1 ? this.outcomes[0] : this.draw();
  }

  private draw(): number {
    const cumulative = this.cumulative;
    const u = this.stream.uniform();
    let i = 0;
    while (i < cumulative.length - 1 && u >= cumulative[i]) i++;
    return this.outcomes[i];
  }
}
