import { studentQuantile } from "@hedgeline/sim-core";
import { type MeanAndError, meanAndError } from "../comparison/paired.ts";
import type { Samples } from "../contract/evaluator.ts";
import type { Effort } from "./effort.ts";
import type { Point, Space, Values } from "./space.ts";
import type { TuneOptions } from "./tuned.ts";

/** Runs replications `first` to `first + count - 1` of each request, and returns these columns. The first is minimised. */
export type Sampler = (
  requests: readonly { readonly values: Values; readonly first: number; readonly count: number }[],
  columns: readonly string[],
) => Promise<Samples[]>;

/** A candidate and its replications so far. Replication r meets the same random numbers in every trial. */
export interface Trial {
  readonly point: Point;
  readonly costs: number[];
  /** For each bound, by how much each replication oversteps it. Negative is inside. */
  readonly excesses: readonly number[][];
}

/** Every candidate that a search has tried. No replication is run twice, and none beyond the budget. */
export class Trials {
  /** In the order of their first replication. */
  readonly tried: Trial[] = [];
  replications = 0;
  readonly bounds: readonly { column: string; sign: number; limit: number }[];
  private readonly known = new Map<string, Trial>();
  private readonly space: Space;
  private readonly sampler: Sampler;
  private readonly effort: Effort;
  private readonly score: string;
  /** Standard deviations by which a mean must clear its bound: one-sided 95% at full depth. */
  private readonly margin: number;

  constructor(
    space: Space,
    sampler: Sampler,
    effort: Effort,
    constraints: TuneOptions["constraints"] = {},
    score = "cost",
  ) {
    this.score = score;
    this.space = space;
    this.sampler = sampler;
    this.effort = effort;
    this.margin = studentQuantile(0.95, effort.depth - 1) / Math.sqrt(effort.depth);
    this.bounds = Object.entries(constraints).flatMap(([column, { atLeast, atMost }]) => [
      ...(atLeast === undefined ? [] : [{ column, sign: -1, limit: atLeast }]),
      ...(atMost === undefined ? [] : [{ column, sign: 1, limit: atMost }]),
    ]);
  }

  at(point: Point): Trial {
    const key = point.join();
    const trial = this.known.get(key) ?? { point, costs: [], excesses: this.bounds.map(() => []) };
    this.known.set(key, trial);
    return trial;
  }

  /** Brings each trial up to `count` replications, unless that would take spending above `share` of the budget. */
  async extend(trials: readonly Trial[], count: number, share = 1): Promise<boolean> {
    const short = [...new Set(trials)].filter(({ costs }) => costs.length < count);
    if (short.length === 0) return true;
    const fresh = short.filter(({ costs }) => costs.length === 0);
    const spent = short.reduce((sum, { costs }) => sum + count - costs.length, this.replications);
    if (spent > share * this.effort.replications) return false;
    if (fresh.length > 0 && this.tried.length + fresh.length > share * this.effort.evaluations) return false;

    const requests = short.map(({ point, costs }) => ({
      values: this.space.valuesOf(point),
      first: costs.length,
      count: count - costs.length,
    }));
    const wanted = new Set([this.score, ...this.bounds.map(({ column }) => column)]);
    const results = await this.sampler(requests, [...wanted]);
    for (const [k, { columns, values }] of results.entries()) {
      const costAt = columns.indexOf(this.score);
      const boundAt = this.bounds.map(({ column }) => columns.indexOf(column));
      for (let row = 0; row < values.length; row += columns.length) {
        short[k].costs.push(values[row + costAt]);
        this.bounds.forEach(({ sign, limit }, b) => {
          short[k].excesses[b].push(sign * (values[row + boundAt[b]] - limit));
        });
      }
    }
    this.tried.push(...fresh);
    this.replications = spent;
    return true;
  }

  cost({ costs }: Trial, count: number): number {
    return meanAndError(count, (r) => costs[r]).mean;
  }

  /** By how much a trial oversteps each bound, its safety margin included. */
  violations({ excesses }: Trial, count: number): MeanAndError[] {
    return excesses.map((excess) => {
      const { mean, error } = meanAndError(count, (r) => excess[r]);
      return { mean: mean + this.margin * error * Math.sqrt(count), error };
    });
  }

  /** Whether any trial is feasible, on all the replications that it has. */
  hasFeasible(): boolean {
    return this.tried.some((trial) => this.isFeasible(trial, trial.costs.length));
  }

  isFeasible(trial: Trial, count: number): boolean {
    return this.violations(trial, count).every(({ mean }) => mean <= 0);
  }
}
