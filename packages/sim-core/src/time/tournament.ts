/**
 * Finds the least of many times. Each node of a binary tree holds the lesser of its children, so changing one time
 * is a walk from its leaf to the root, through two flat arrays.
 */
export class Tournament {
  /** By node. The root is 1, the children of n are 2n and 2n + 1, and entrant e has the leaf `leaves + e`. */
  times: Float64Array = new Float64Array(4).fill(Number.POSITIVE_INFINITY);
  /** The entrant whose time each node holds. */
  winners: Int32Array = Int32Array.of(0, 0, 0, 1);
  leaves: number = 2;

  /** Doubles the number of entrants. The new ones have no time. */
  grow(): void {
    const old = this.times.subarray(this.leaves);
    this.leaves *= 2;
    this.times = new Float64Array(2 * this.leaves);
    this.winners = new Int32Array(2 * this.leaves);
    this.clear();
    for (const [entrant, time] of old.entries()) {
      this.times[this.leaves + entrant] = time;
      this.promote(entrant);
    }
  }

  clear(): void {
    const { times, winners, leaves } = this;
    for (let node = 2 * leaves - 1; node > 0; node--) {
      times[node] = Number.POSITIVE_INFINITY;
      winners[node] = node >= leaves ? node - leaves : winners[2 * node];
    }
  }

  /** Call after making the time in an entrant's leaf earlier. */
  promote(entrant: number): void {
    const { times, winners } = this;
    const time = times[this.leaves + entrant];
    for (let node = (this.leaves + entrant) >> 1; node > 0 && time < times[node]; node >>= 1) {
      times[node] = time;
      winners[node] = entrant;
    }
  }

  /** Call after any change to the time in an entrant's leaf. */
  replay(entrant: number): void {
    const { times, winners } = this;
    for (let node = this.leaves + entrant; node > 1; node >>= 1) {
      // Who wins is a coin toss, so this is arithmetic: a branch would be mispredicted half the time.
      const winner = node ^ +(times[node ^ 1] < times[node]);
      times[node >> 1] = times[winner];
      winners[node >> 1] = winners[winner];
    }
  }

  /** Whether another entrant's time is at most `factor` times the winner's. */
  isClose(factor: number): boolean {
    const times = this.times;
    const edge = times[1] * factor;
    for (let node = this.leaves + this.winners[1]; node > 1; node >>= 1) {
      if (times[node ^ 1] <= edge) return true;
    }
    return false;
  }
}
