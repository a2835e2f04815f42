import type { Candidate } from "@hedgeline/optimizers";
import { type Estimate, estimate } from "@hedgeline/sim-core";
import { diagnose, type Finding } from "./doubts/index.ts";
import type { Scores } from "./ledger.ts";
import type { Plan } from "./plan.ts";
import { columnOf, type Runs } from "./samples/index.ts";
import { problemOf } from "./scenario.ts";

/** A bias that the widened interval allows for needs no warning below this share of the estimate. */
const SLIGHT = 0.01;

/** Who plans so many replications, with no warm-up, is repeating one shift or one season. */
const TERMINATING = 500;

type Estimates = Record<string, Estimate>;

/** What one policy's replications say. */
export interface Assessment {
  /** Of the cost and every metric. */
  readonly estimates: Readonly<Estimates>;
  /** The ordinary means, of the columns whose estimate is another. */
  readonly plain: Readonly<Estimates>;
  /** Those that call for a warning. */
  readonly findings: readonly Finding[];
}

function intervalOf(values: ArrayLike<number>): Estimate {
  return values.length === 1 ? { mean: values[0], halfWidth: 0 } : estimate(values);
}

/** A metric is averaged over the replications in which it is defined, and left out if there are none. */
function plainEstimates(runs: Runs, order: readonly string[]): Estimates {
  const samples = runs.samples(order);
  return Object.fromEntries(
    samples.columns.flatMap((name, position) => {
      const all = columnOf(samples, position);
      const interval = intervalOf(all);
      if (Number.isFinite(interval.mean)) return [[name, interval]];
      const defined = all.filter(Number.isFinite);
      return defined.length > 0 ? [[name, intervalOf(defined)]] : [];
    }),
  );
}

/** Estimates a policy's cost and metrics, sharpens them where it can, and widens the interval that it cannot trust. */
export function assess(plan: Plan, candidate: Candidate, runs: Runs, scores: Scores): Assessment {
  const { metric } = plan.criterion;
  const estimates = plainEstimates(runs, plan.columns);
  if (!Object.hasOwn(estimates, metric)) estimates[metric] = { mean: 0, halfWidth: 0 };
  const sharp = runs.metrics.flatMap((name): [string, Estimate][] => {
    const series = runs.sharp(name);
    return series ? [[name, estimate(series.whole)]] : [];
  });
  const judged = sharp.find(([name]) => name === metric)?.[1] ?? estimates[metric];

  const { model, objective } = candidate.values ? problemOf(plan.scenario, candidate.settings) : plan.problem;
  const warmup = candidate.warmup ?? (objective.warmup === "auto" ? 0 : objective.warmup);
  const findings = diagnose({
    model,
    objective,
    warmup,
    isTerminating:
      objective.kind !== "average" || (objective.warmup === 0 && plan.replications >= TERMINATING),
    isUncertain: plan.isUncertain,
    runs,
    metric,
    ...scores,
    estimate: judged,
    metrics: estimates,
  });
  const halfWidth = findings.reduce((sum, { widening }) => sum + widening, judged.halfWidth);
  if (halfWidth > judged.halfWidth) sharp.push([metric, { ...judged, halfWidth }]);

  const plain = Object.fromEntries(sharp.map(([name]) => [name, estimates[name]]));
  const size = Math.abs(judged.mean);
  const isPrecise = halfWidth <= (plan.options.precision ?? Infinity) * size;
  return {
    estimates: Object.assign(estimates, Object.fromEntries(sharp)),
    plain,
    findings: findings.filter(({ mended, widening }) => !(mended && isPrecise && widening < SLIGHT * size)),
  };
}
