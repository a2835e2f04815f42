import type { Batch, Candidate, CostSource, Samples } from "@hedgeline/optimizers";
import { InputError } from "@hedgeline/sim-core";
import type { Plan } from "./plan.ts";

/** One column of all the rows. */
export function columnOf({ columns, values }: Samples, position: number): Float64Array {
  const column = new Float64Array(values.length / columns.length);
  for (let row = 0; row < column.length; row++) column[row] = values[row * columns.length + position];
  return column;
}

/** Throws if a cost, which is the first column, has overflowed. */
export function checkCosts({ candidate, seed, first }: Batch, samples: Samples): void {
  const bad = columnOf(samples, 0).findIndex((cost) => !Number.isFinite(cost));
  if (bad < 0) return;
  throw new InputError(
    `The cost of "${candidate.policy}" is not a finite number in replication ${first + bad} of seed ${seed}. Check the size of the plant's costs and rates.`,
  );
}

const rowsIn = ({ columns, values }: Samples): number => values.length / columns.length;

/** The reported replications of each policy. They only grow, and row r is always replication r. */
export class Ledger {
  readonly samples: Samples[];
  private readonly plan: Plan;
  private readonly candidates: readonly Candidate[];

  constructor(plan: Plan, candidates: readonly Candidate[]) {
    this.plan = plan;
    this.candidates = candidates;
    this.samples = candidates.map(() => ({ columns: ["cost"], values: new Float64Array(0) }));
  }

  readonly costsOf: CostSource = async (policies, count) => {
    const short = policies.filter((policy) => rowsIn(this.samples[policy]) < count);
    if (short.length > 0) await this.extend(short, count);
    return policies.map((policy) => columnOf(this.samples[policy], 0));
  };

  private async extend(policies: readonly number[], count: number): Promise<void> {
    const { seed, evaluator, options } = this.plan;
    const batches = policies.map((policy) => {
      const first = rowsIn(this.samples[policy]);
      return { candidate: this.candidates[policy], seed, first, count: count - first };
    });
    const done = this.samples.reduce((sum, samples) => sum + rowsIn(samples), 0);
    const total = batches.reduce((sum, batch) => sum + batch.count, done);
    options.onProgress?.({ phase: "simulate", done, total });
    for (const [k, added] of (await evaluator(batches)).entries()) {
      checkCosts(batches[k], added);
      this.samples[policies[k]] = batches[k].first === 0 ? added : joined([this.samples[policies[k]], added]);
    }
    options.onProgress?.({ phase: "simulate", done: total, total });
  }
}

/** The rows of all `parts`, in order. */
export function joined(parts: readonly Samples[]): Samples {
  if (parts.length === 1) return parts[0];
  const values = new Float64Array(parts.reduce((sum, part) => sum + part.values.length, 0));
  let offset = 0;
  for (const part of parts) {
    values.set(part.values, offset);
    offset += part.values.length;
  }
  return { columns: parts[0].columns, values };
}
