import type { Series } from "@hedgeline/optimizers";
import type { Objective } from "@hedgeline/sim-core";
import { SLICES } from "./readings.ts";
import type { Runs } from "./runs.ts";

/**
 * Values with the mean of those that are defined, and with the variance of that mean. The others stand at the mean,
 * so replications stay paired. Undefined if there are none.
 */
export function completed(values: Float64Array): Float64Array | undefined {
  if (!values.some(Number.isNaN)) return values;
  const defined = values.filter((value) => !Number.isNaN(value));
  if (defined.length === 0) return undefined;
  const mean = defined.reduce((sum, value) => sum + value) / defined.length;
  const stretch = values.length / defined.length;
  return values.map((value) => (Number.isNaN(value) ? mean : mean + stretch * (value - mean)));
}

/** What policies are judged by: the cost, or the objective's goal. A score is that metric, signed so that less is better. */
export class Criterion {
  readonly metric: string;
  readonly sign: 1 | -1;
  /** Own metrics that any run has shown to count as 0 where they are absent. */
  private readonly tallies = new Set<string>();

  constructor({ goal }: Objective) {
    this.metric = goal?.metric ?? "cost";
    this.sign = goal?.direction === "maximise" ? -1 : 1;
  }

  /** Learns from these runs what an absent metric means. */
  notice(runs: Runs): void {
    for (const name of runs.tallies) this.tallies.add(name);
  }

  /** Any metric in every replication, or undefined if none has it. */
  valuesOf(runs: Runs, name: string): Float64Array | undefined {
    return (
      completed(runs.column(name)) ?? (this.tallies.has(name) ? new Float64Array(runs.count) : undefined)
    );
  }

  /** The scores as they came, and with less noise where control variates help. */
  scoresOf(runs: Runs): { plain: Series; sharp?: Series } | undefined {
    const whole = this.valuesOf(runs, this.metric);
    if (!whole) return undefined;
    const raw = runs.series(this.metric);
    const parts = raw.parts.map((part, k) =>
      Number.isNaN(part) ? whole[Math.floor(k / SLICES)] / SLICES : part,
    );
    const opening = raw.opening.map((part, r) => (Number.isNaN(part) ? whole[r] / SLICES : part));
    const sharp = runs.sharp(this.metric);
    return { plain: this.signed({ whole, parts, opening }), sharp: sharp && this.signed(sharp) };
  }

  private signed(series: Series): Series {
    if (this.sign === 1) return series;
    const [whole, parts, opening] = [series.whole, series.parts, series.opening].map((values) =>
      values.map((value) => -value),
    );
    return { whole, parts, opening };
  }
}
