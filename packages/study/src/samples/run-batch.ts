import type { Batch, Samples } from "@hedgeline/optimizers";
import { type Objective, OWN_COST, type Policy, type Simulation } from "@hedgeline/sim-core";
import { PREFIX } from "./columns.ts";
import { columnsToRead, openingsOf, READ_REPLICATIONS, readingName, SLICES } from "./readings.ts";

const EVENTS_PER_HEARTBEAT = 4096;

/** What is needed to run a candidate. */
export interface Prepared {
  readonly simulation: Simulation;
  readonly policy: Policy;
  readonly objective: Objective;
}

type Advance = (time: number) => void;

/** Runs one replication, and writes its row from `offset` on. */
interface Recorder {
  readonly columns: readonly string[];
  record(start: () => void, advance: Advance, values: Float64Array, offset: number): void;
}

/** Runs a batch in this thread. `heartbeat` is called before each replication, and every few thousand events. */
export function runBatch(
  batch: Batch,
  prepared: Prepared,
  heartbeat?: (replication: number) => void,
): Samples {
  const { candidate, seed, first, count, slices } = batch;
  const { simulation, policy } = prepared;
  const { columns, record } = slices === undefined ? byColumn(batch, prepared) : bySlice(slices, prepared);
  const values = new Float64Array(count * columns.length);
  const occasional = new Map<string, Float64Array>();
  let row = 0;
  const note = (name: string, value: number): void => {
    const column = occasional.get(name) ?? new Float64Array(count).fill(Number.NaN);
    occasional.set(name, column);
    column[row] = value;
  };
  const start = (): void =>
    simulation.start({ policy, policyName: candidate.policy, seed, replication: first + row });
  const advance: Advance = (time) => {
    while (!simulation.runUntil(time, EVENTS_PER_HEARTBEAT)) heartbeat?.(first + row);
  };
  try {
    for (; row < count; row++) {
      heartbeat?.(first + row);
      record(start, advance, values, row * columns.length);
      if (slices === undefined) noteFindings(batch, simulation, note);
    }
  } finally {
    if (batch.controls) simulation.controls().stop();
  }
  return occasional.size === 0 ? { columns, values } : widened({ columns, values }, occasional);
}

/** Own metrics and warnings, which only some replications may have. */
function noteFindings(
  batch: Batch,
  simulation: Simulation,
  note: (name: string, value: number) => void,
): void {
  for (const { name, value, otherwise } of simulation.ownMetrics()) {
    if (batch.columns?.includes(name) === false) continue;
    if (!batch.columns) note(name, value);
    if (otherwise === 0) note(PREFIX.tally + name, 1);
  }
  if (batch.columns) return;
  for (const { key, text } of simulation.warnings())
    note(batch.explain ? PREFIX.text + JSON.stringify([key, text]) : PREFIX.warning + key, 1);
}

function widened({ columns, values }: Samples, occasional: ReadonlyMap<string, Float64Array>): Samples {
  const names = [...occasional.keys()].sort();
  const added = names.map((name) => occasional.get(name) as Float64Array);
  const width = columns.length + names.length;
  const wide = new Float64Array(added[0].length * width);
  for (let row = 0; row < added[0].length; row++) {
    wide.set(values.subarray(row * columns.length, (row + 1) * columns.length), row * width);
    for (const [k, column] of added.entries()) wide[row * width + columns.length + k] = column[row];
  }
  return { columns: [...columns, ...names], values: wide };
}

type Read = (values: Float64Array, offset: number) => void;

/** Writes the named metrics as they now stand. One that the replication does not have is NaN. */
function reader(simulation: Simulation, names: readonly string[]): Read {
  if (names === simulation.columns) return (values, offset) => simulation.writeRow(values, offset);
  const row = new Float64Array(simulation.columns.length);
  const positions = names.map((name) => simulation.columns.indexOf(name));
  return (values, offset) => {
    simulation.writeRow(row, 0);
    for (let k = 0; k < names.length; k++) {
      values[offset + k] =
        positions[k] >= 0
          ? row[positions[k]]
          : (simulation.ownMetrics().find(({ name }) => name === names[k])?.value ?? Number.NaN);
    }
  };
}

function byColumn(batch: Batch, { simulation, objective }: Prepared): Recorder {
  const metrics = batch.columns ?? simulation.columns;
  const controls = batch.controls && simulation.controls();
  const sums = Array.from({ length: controls?.count ?? 0 }, (_, k) => PREFIX.control + k);
  const isRead = batch.readings ?? (!batch.columns && batch.first < READ_REPLICATIONS);
  const own = batch.columns ? [] : [OWN_COST, objective.goal?.metric ?? "cost"];
  const opened = batch.columns ? [] : openingsOf([], objective);
  const watched = isRead ? [...new Set(columnsToRead([...metrics, ...own], objective))] : opened;
  const stops = Array.from({ length: isRead ? SLICES - 1 : opened.length }, (_, slice) => slice);
  const [readAll, readWatched] = [reader(simulation, metrics), reader(simulation, watched)];
  const warmup = objective.warmup === "auto" ? 0 : objective.warmup;
  return {
    columns: [
      ...metrics,
      ...sums,
      ...stops.flatMap((slice) => [...watched, ...sums].map((name) => readingName(name, slice))),
    ],
    record(start, advance, values, offset): void {
      if (warmup > 0) controls?.stop();
      else controls?.listen();
      start();
      if (warmup > 0) {
        advance(warmup);
        controls?.listen();
      }
      controls?.watch();
      let at = offset + metrics.length + sums.length;
      for (const slice of stops) {
        advance(warmup + (objective.horizon - warmup) * ((slice + 1) / SLICES));
        readWatched(values, at);
        controls?.write(values, at + watched.length);
        at += watched.length + sums.length;
      }
      advance(objective.horizon);
      readAll(values, offset);
      controls?.write(values, offset + metrics.length);
    },
  };
}

function bySlice(slices: number, { simulation, objective: { horizon, goal } }: Prepared): Recorder {
  const readGoal = goal && reader(simulation, [goal.metric]);
  return {
    columns: Array.from({ length: slices }, (_, slice) => String(slice)),
    record(start, advance, values, offset): void {
      start();
      for (let slice = 0, before = 0; slice < slices; slice++) {
        advance(horizon * ((slice + 1) / slices));
        if (readGoal) {
          readGoal(values, offset + slice);
          simulation.restartStatistics();
        } else {
          const cost = simulation.costSoFar();
          values[offset + slice] = cost - before;
          before = cost;
        }
      }
    },
  };
}
