import {
  type Batch,
  type Candidate,
  ControlVariates,
  isSharperInPairs,
  type Sampler,
  type Samples,
  searchEffort,
  stageSizes,
  type Tuned,
  type Values,
} from "@hedgeline/optimizers";
import { checkFinite } from "./ledger.ts";
import { FIRST_REPLICATION, type Plan } from "./plan.ts";
import { joined, READ_REPLICATIONS, Runs } from "./samples/index.ts";

type Range = Pick<Batch, "first" | "count">;

/** The replications that one stage of a search adds to one candidate. */
interface Block extends Range {
  readonly request: number;
  readonly batches: readonly Batch[];
}

/**
 * Runs a search's candidates, and gives it their scores first. Each stage's replications are sharpened among
 * themselves, so a score does not depend on when it was asked for, and candidates stay paired.
 */
export class SearchSampler {
  private readonly plan: Plan;
  private readonly entry: Tuned;
  private readonly candidateOf: (values: Values) => Candidate;
  private readonly stages: readonly number[];
  /** By a stage's first replication, whether control variates sharpened the differences when it was first run. */
  private readonly helped = new Map<number, boolean>();
  private least = Infinity;
  private greatest = -Infinity;

  constructor(plan: Plan, entry: Tuned, candidateOf: (values: Values) => Candidate) {
    this.plan = plan;
    this.entry = entry;
    this.candidateOf = candidateOf;
    this.stages = stageSizes(searchEffort(entry, plan.replications).depth);
  }

  readonly sample: Sampler = async (requests, names) => {
    const { plan } = this;
    const bounded = names.slice(1);
    const columns = [...new Set([plan.criterion.metric, ...bounded])];
    const blocks = requests.flatMap(({ values, first, count }, request) => {
      const cuts = [first, ...this.stages.filter((cut) => cut > first && cut < first + count), first + count];
      return cuts.slice(1).map((end, k): Block => {
        const range = { first: cuts[k], count: end - cuts[k] };
        return { request, ...range, batches: this.batchesOf(this.candidateOf(values), range, columns) };
      });
    });
    const batches = blocks.flatMap((block) => block.batches);
    const results = [...(await plan.evaluator(batches))];
    for (const [k, samples] of results.entries()) checkFinite(plan, batches[k], samples);
    const runs = blocks.map((block) => {
      const [head, ...rest] = results.splice(0, block.batches.length);
      return rest.reduce((sum, next) => sum.plus(next), new Runs(plan.problem.objective, head));
    });
    for (const each of runs) plan.criterion.notice(each);

    const scores = this.scoresOf(blocks, runs);
    const parts: Samples[][] = requests.map(() => []);
    for (const [k, { request, count }] of blocks.entries()) {
      const values = new Float64Array(count * names.length);
      for (const [c, column] of [scores[k], ...bounded.map((name) => this.bounded(runs[k], name))].entries())
        for (let r = 0; r < count; r++) values[r * names.length + c] = column[r];
      parts[request].push({ columns: names, values });
    }
    return parts.map(joined);
  };

  private batchesOf(candidate: Candidate, { first, count }: Range, columns: readonly string[]): Batch[] {
    const batch = {
      candidate,
      seed: this.plan.seed,
      first: FIRST_REPLICATION.search + first,
      count,
      columns,
    };
    if (!this.plan.controls || count < ControlVariates.leastReplications || this.helped.get(first) === false)
      return [batch];
    const read = Math.min(count, READ_REPLICATIONS);
    const head: Batch = { ...batch, count: read, controls: true, readings: true };
    if (read === count) return [head];
    return [head, { ...batch, first: batch.first + read, count: count - read, controls: true }];
  }

  private scoresOf(blocks: readonly Block[], runs: readonly Runs[]): Float64Array[] {
    const found = runs.map((each) => {
      const scores = this.plan.criterion.scoresOf(each);
      return scores && { plain: scores.plain.whole, sharp: (scores.sharp ?? scores.plain).whole };
    });
    for (const score of found.flatMap((scores) => [...(scores?.plain ?? [])])) {
      this.least = Math.min(this.least, score);
      this.greatest = Math.max(this.greatest, score);
    }
    for (const { first } of blocks) {
      if (this.helped.has(first)) continue;
      const peers = found.flatMap((scores, k) => (scores && blocks[k].first === first ? [scores] : []));
      const [plain, sharp] = [peers.map((scores) => scores.plain), peers.map((scores) => scores.sharp)];
      this.helped.set(first, sharp.some((each, k) => each !== plain[k]) && isSharperInPairs(plain, sharp));
    }
    // A candidate that never gives the goal a value, as when nothing leaves the plant, is worse than any seen.
    const worst = this.greatest === -Infinity ? 1e100 : this.greatest + (this.greatest - this.least || 1);
    return blocks.map(({ first, count }, k) => {
      const scores = found[k];
      if (!scores) return new Float64Array(count).fill(worst);
      return this.helped.get(first) ? scores.sharp : scores.plain;
    });
  }

  /** A metric that has no value does not meet its constraint. */
  private bounded(runs: Runs, name: string): Float64Array {
    const values = this.plan.criterion.valuesOf(runs, name);
    if (values) return values;
    const { atLeast = 0, atMost } = this.entry.options.constraints?.[name] ?? {};
    const beyond =
      atMost === undefined ? atLeast - (Math.abs(atLeast) || 1) : atMost + (Math.abs(atMost) || 1);
    return new Float64Array(runs.count).fill(beyond);
  }
}
