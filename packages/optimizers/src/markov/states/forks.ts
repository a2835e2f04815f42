/**
 * Takes code that draws at random down every path, by running it again and again:
 * `do { ...forks.pick(chances)... } while (forks.next())`.
 */
export class Forks {
  /** The probability of the path so far. */
  chance: number = 1;
  /** The way taken at each fork of the present path, and the chances there. */
  private readonly ways: number[] = [];
  private readonly chances: (readonly number[])[] = [];
  private depth: number = 0;

  /** A position in `chances`, which add up to 1. */
  pick(chances: readonly number[]): number {
    const first = possibleFrom(chances, 0);
    if (chances[first] === 1) return first;
    if (this.depth === this.ways.length) {
      this.ways.push(first);
      this.chances.push(chances);
    }
    const way = this.ways[this.depth++];
    this.chance *= chances[way];
    return way;
  }

  /** Turns to the next path. False if there is none, and it is ready for other code. */
  next(): boolean {
    const { ways, chances } = this;
    this.chance = 1;
    this.depth = 0;
    for (let last = ways.length - 1; last >= 0; last--) {
      ways[last] = possibleFrom(chances[last], ways[last] + 1);
      if (ways[last] < chances[last].length) return true;
      ways.pop();
      chances.pop();
    }
    return false;
  }
}

function possibleFrom(chances: readonly number[], from: number): number {
  let way = from;
  while (way < chances.length && !(chances[way] > 0)) way++;
  return way;
}
