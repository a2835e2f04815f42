// The CSV files, each as a sequence of pieces of text, so that none is ever in memory whole.
import type { Samples } from "@hedgeline/optimizers";
import type { ImproveResults, PolicyResult, Results } from "@hedgeline/study";
import { cell, header, isBeyondAscii, numberCell, row } from "./csv.ts";

/** The runs of a study, and the parameters that tell them apart: none, unless it is a sweep. */
export interface Runs {
  readonly runs: readonly Results[];
  readonly varied: readonly string[];
}

/** The varied parameters, "policy" and `columns`. A parameter that shares a column's name is told apart. */
export function headerOf({ runs, varied }: Runs, columns: readonly string[]): string {
  const own = ["policy", ...columns];
  const leading = varied.map((name) => (own.includes(name) ? `settings.${name}` : name));
  const texts = runs.flatMap(({ settings, plant, policies }) => [
    settings,
    plant,
    ...policies.map(({ name, parameters, metrics }) => [
      name,
      parameters,
      Object.keys(metrics).filter(isBeyondAscii),
    ]),
  ]);
  return header([...leading, ...own], texts);
}

/** Each policy of each run, in the order of the files, with the cells that its rows begin with. */
export function entriesOf({ runs, varied }: Runs): { prefix: unknown[]; policy: PolicyResult }[] {
  return runs.flatMap(({ settings, policies }) =>
    policies.map((policy) => ({ prefix: [...varied.map((name) => settings[name]), policy.name], policy })),
  );
}

/** The values in a policy's parameters, by path, such as "parameters.steps.0.rate". */
function leaves(value: unknown, path: string): [string, unknown][] {
  if (typeof value !== "object" || value === null) return [[path, value]];
  return Object.entries(value).flatMap(([key, inner]) => leaves(inner, `${path}.${key}`));
}

/** What the files call things of their own. */
const RESERVED = ["policy", "replication", "replications", "rank", "goal", "difference", "gap", "gapAtMost"];

/** A metric that a policy records may have any name, so one that is taken is told apart. */
function headingOf(metric: string): string {
  return RESERVED.includes(metric) ? `metrics.${metric}` : metric;
}

/** A policy's figures by name. A bound, and whatever comes from one replication, has no half-width. */
function estimatesOf(policy: PolicyResult): [string, { mean: number; halfWidth?: number }][] {
  const { cost, goal, difference, gap, gapAtMost, metrics, replications } = policy;
  const bound = gapAtMost === undefined ? undefined : { mean: gapAtMost };
  return [
    ...Object.entries({ cost, goal, difference, gap, gapAtMost: bound }),
    ...Object.entries(metrics).map(([metric, estimate]) => [headingOf(metric), estimate] as const),
  ].flatMap(([name, estimate]) =>
    estimate ? [[name, replications > 1 ? estimate : { mean: estimate.mean }]] : [],
  );
}

/** summary.csv: a row for each policy and metric. */
export function* summaryTable(study: Runs): Generator<string> {
  yield headerOf(study, ["metric", "mean", "halfWidth", "replications", "rank"]);
  for (const { prefix, policy } of entriesOf(study)) {
    const { replications, rank } = policy;
    yield estimatesOf(policy)
      .map(([metric, { mean, halfWidth }]) => row([...prefix, metric, mean, halfWidth, replications, rank]))
      .join("");
  }
}

/** A policy with more values than this is a table, and belongs in results.json alone. */
const MOST_PARAMETERS = 100;

/** sweep.csv: a row for each point and policy. */
export function* sweepTable(study: Runs): Generator<string> {
  const entries = entriesOf(study).map(({ prefix, policy }) => {
    const { rank, replications } = policy;
    const cells = new Map<string, unknown>(Object.entries({ rank, replications }));
    for (const [metric, { mean, halfWidth }] of estimatesOf(policy)) {
      cells.set(metric, mean).set(`${metric}.halfWidth`, halfWidth);
    }
    const parameters = leaves(policy.parameters, "parameters");
    if (parameters.length <= MOST_PARAMETERS) for (const [path, value] of parameters) cells.set(path, value);
    return { prefix, cells };
  });
  const columns = [...new Set(entries.flatMap(({ cells }) => [...cells.keys()]))];
  yield headerOf(study, columns);
  for (const { prefix, cells } of entries) yield row([...prefix, ...columns.map((name) => cells.get(name))]);
}

/** levers.csv: a row for each lever, best first. */
export function* leversTable({ policy, levers }: ImproveResults): Generator<string> {
  const named = ["subject", "lever", "cause", "shift", "description"] as const;
  const measured = ["distinct", "replications"] as const;
  yield header(["policy", ...named, "gain", "gain.halfWidth", ...measured], [policy, levers]);
  for (const lever of levers) {
    const { mean, halfWidth } = lever.gain;
    const gain = [mean, lever.replications > 1 ? halfWidth : undefined];
    yield row([policy, ...named.map((name) => lever[name]), ...gain, ...measured.map((name) => lever[name])]);
  }
}

/** replications.csv: a row for each replication. `samples` follows the order of `entriesOf`. */
export function* replicationsTable(
  study: Runs,
  columns: readonly string[],
  samples: Iterable<Samples>,
): Generator<string> {
  yield headerOf(study, ["replication", ...columns.map(headingOf)]);
  const entries = entriesOf(study);
  let entry = 0;
  for (const { columns: own, values } of samples) {
    const prefix = entries[entry++].prefix.map(cell).join(",");
    const positions = new Map(own.map((name, position) => [name, position]));
    const order = columns.map((name) => positions.get(name) ?? -1);
    let block = "";
    for (let replication = 0, offset = 0; offset < values.length; replication++, offset += own.length) {
      block += `${prefix},${replication}`;
      for (const position of order) block += position < 0 ? "," : `,${numberCell(values[offset + position])}`;
      block += "\n";
      if (block.length < 1 << 16) continue;
      yield block;
      block = "";
    }
    yield block;
  }
}
