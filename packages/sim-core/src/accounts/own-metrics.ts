/** A metric that a policy made, and so is known only after a run. */
export interface OwnMetric {
  readonly name: string;
  readonly value: number;
  /** Its value in a replication that lacks it: 0 for a sum, NaN for a mean. */
  readonly otherwise: number;
}

/** The name under which a policy's own costs appear. */
export const OWN_COST = "ownCost";

/** Sums and means under names that a policy chose. */
export class OwnMetrics {
  private readonly tallies: Map<string, { sum: number; count: number; readonly isMean: boolean }> = new Map();

  get size(): number {
    return this.tallies.size;
  }

  has(name: string): boolean {
    return this.tallies.has(name);
  }

  reset(): void {
    if (this.tallies.size > 0) this.tallies.clear();
  }

  restart(): void {
    if (this.tallies.size === 0) return;
    for (const tally of this.tallies.values()) tally.sum = tally.count = 0;
  }

  note(name: string, value: number, isMean: boolean): void {
    const tally = this.tallies.get(name);
    if (tally === undefined) {
      this.tallies.set(name, { sum: value, count: 1, isMean });
    } else {
      tally.sum += value;
      tally.count++;
    }
  }

  /** The policy's own cost since statistics began. */
  cost(): number {
    return this.tallies.size === 0 ? 0 : (this.tallies.get(OWN_COST)?.sum ?? 0);
  }

  /** The cost is divided by `span`, as all costs are. */
  list(span: number): OwnMetric[] {
    if (this.tallies.size === 0) return [];
    return [...this.tallies].map(([name, { sum, count, isMean }]) => ({
      name,
      value: sum / (isMean ? count : name === OWN_COST ? span : 1),
      otherwise: isMean ? Number.NaN : 0,
    }));
  }
}
