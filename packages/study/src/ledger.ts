import type { Batch, Candidate, Samples, Series } from "@hedgeline/optimizers";
import { InputError } from "@hedgeline/sim-core";
import type { Plan } from "./plan.ts";
import { columnOf, READ_REPLICATIONS, Runs } from "./samples/index.ts";

/** Throws if a cost or a goal has overflowed. */
export function checkFinite({ criterion }: Plan, { candidate, seed, first }: Batch, samples: Samples): void {
  for (const name of new Set(["cost", criterion.metric])) {
    const position = samples.columns.indexOf(name);
    if (position < 0) continue;
    const bad = columnOf(samples, position).findIndex((value) =>
      name === "cost" ? !Number.isFinite(value) : Math.abs(value) === Infinity,
    );
    if (bad < 0) continue;
    throw new InputError(
      `The ${name} of "${candidate.policy}" is not a finite number in replication ${first + bad} of seed ${seed}. Check the size of the plant's costs and rates.`,
    );
  }
}

/** A policy's scores as they came, and at their best: with less noise, where control variates help. */
export interface Scores {
  readonly plain: Series;
  readonly best: Series;
}

/** The reported replications of each policy. They only grow, and row r is always replication r. */
export class Ledger {
  readonly candidates: readonly Candidate[];
  readonly runs: Runs[] = [];
  private readonly plan: Plan;

  constructor(plan: Plan, candidates: readonly Candidate[]) {
    this.plan = plan;
    this.candidates = candidates;
  }

  /** Brings the listed policies up to `count` replications, and returns the scores of all that each has. */
  async scoresOf(policies: readonly number[], count: number): Promise<Scores[]> {
    await this.extend(policies, count);
    const { criterion } = this.plan;
    return policies.map((policy) => {
      const scores = criterion.scoresOf(this.runs[policy]);
      if (scores) return { plain: scores.plain, best: scores.sharp ?? scores.plain };
      throw new InputError(
        `"${this.candidates[policy].policy}" cannot be ranked: none of its ${count} replications has a value for ${criterion.metric}. Leave the policy out, or check that it measures this after the warm-up.`,
      );
    });
  }

  private async extend(policies: readonly number[], count: number): Promise<void> {
    const { seed, evaluator, options, problem, criterion } = this.plan;
    const controls = this.plan.controls || undefined;
    // The first replications bring many more columns, which the others should not be padded to.
    const work = policies.flatMap((policy) => {
      const known = this.runs[policy]?.count ?? 0;
      const cut = Math.min(count, Math.max(known, READ_REPLICATIONS));
      return [
        [known, cut],
        [Math.max(known, cut), count],
      ]
        .filter(([first, end]) => first < end)
        .map(([first, end]) => ({
          policy,
          batch: { candidate: this.candidates[policy], seed, first, count: end - first, controls },
        }));
    });
    if (work.length === 0) return;
    const done = this.runs.reduce((sum, runs) => sum + runs.count, 0);
    const total = work.reduce((sum, { batch }) => sum + batch.count, done);
    options.onProgress?.({ phase: "simulate", done, total });
    for (const [k, added] of (await evaluator(work.map(({ batch }) => batch))).entries()) {
      const { policy, batch } = work[k];
      checkFinite(this.plan, batch, added);
      this.runs[policy] = this.runs[policy]?.plus(added) ?? new Runs(problem.objective, added);
      criterion.notice(this.runs[policy]);
    }
    options.onProgress?.({ phase: "simulate", done: total, total });
  }
}
