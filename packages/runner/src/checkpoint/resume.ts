// A study is a function of what its evaluator returns. So to resume one is to run it again from the start,
// with an evaluator that answers from the checkpoint wherever it can.
import type { Batch, Evaluator, Samples } from "@hedgeline/optimizers";
import { joined } from "@hedgeline/study";
import { VERSION } from "../disk/installation.ts";
import { type Checkpoint, keyOf, type Piece } from "./checkpoint.ts";

/** After an upgrade, one recorded replication in this many is run again, and may differ by this share. */
const ONE_IN = 20;
const ROUNDING = 1e-9;

/** Runs batches, and tells of each chunk as it arrives. */
interface ChunkSource {
  evaluate(batches: readonly Batch[], onChunk: (chunk: Batch, samples: Samples) => void): Promise<Samples[]>;
}

/** A recorded replication came out differently when it was run again. */
export class NotReproduced extends Error {
  constructor(readonly policy: string) {
    super(`a recorded replication of "${policy}" now gives other numbers`);
  }
}

/** The columns that a study keeps for itself begin with a control character. */
export function isMetric(column: string): boolean {
  return !column.startsWith("\0");
}

function rows({ columns, values }: Samples, first: number, count: number): Samples {
  return { columns, values: values.subarray(first * columns.length, (first + count) * columns.length) };
}

/** The rows with these columns. One that they lack is missing, as NaN. */
function withColumns(samples: Samples, columns: readonly string[]): Samples {
  const width = samples.columns.length;
  const positions = new Map(samples.columns.map((name, position) => [name, position]));
  const values = new Float64Array((samples.values.length / width) * columns.length).fill(Number.NaN);
  for (const [column, name] of columns.entries()) {
    const position = positions.get(name);
    if (position === undefined) continue;
    for (let from = position, to = column; to < values.length; from += width, to += columns.length) {
      values[to] = samples.values[from];
    }
  }
  return { columns, values };
}

/** Whether a replication still gives what was recorded, in the columns of both. Another version may round otherwise. */
function isReproduced(recorded: Samples, again: Samples, isSameVersion: boolean): boolean {
  const now = new Map(again.columns.map((name, position) => [name, again.values[position]]));
  return recorded.columns.every((name, position) => {
    const before = recorded.values[position];
    const after = now.get(name) ?? before;
    return (
      Object.is(before, after) ||
      (!isSameVersion && Math.abs(before - after) <= ROUNDING * (1 + Math.abs(before)))
    );
  });
}

/** A batch as consecutive stretches, each either recorded in a piece or still to run. */
function stretchesOf(batch: Batch, pieces: readonly Piece[]): { batch: Batch; piece?: Piece }[] {
  if (pieces.length === 0) return [{ batch }];
  const stretches: { batch: Batch; piece?: Piece }[] = [];
  let next = batch.first;
  const reach = (end: number, piece?: Piece): void => {
    const count = Math.min(end, batch.first + batch.count) - next;
    if (count <= 0) return;
    stretches.push({ batch: { ...batch, first: next, count }, piece });
    next += count;
  };
  for (const piece of pieces) {
    reach(piece.first);
    reach(piece.first + piece.count, piece);
  }
  reach(Infinity);
  return stretches;
}

/** What an evaluator with a checkpoint tells as it goes. */
export interface Listeners {
  /** Counts replications, both recorded and run. */
  onDone(replications: number): void;
  /** Hears the columns that the recorded replications of an earlier version lack. */
  onNewColumns(columns: readonly string[]): void;
}

/** An evaluator that runs only what the checkpoint lacks, and records that. */
export function checkpointed(
  checkpoint: Checkpoint,
  dispatcher: ChunkSource,
  { onDone, onNewColumns }: Listeners,
): Evaluator {
  const isSameVersion = checkpoint.recorded?.header.version === VERSION;
  /** For each kind of batch, how many more recorded replications may be taken before one is run again. */
  const trusted = new Map<string, number>();
  const columnsNow = new Map<string, readonly string[]>();

  /** No fingerprint sees an environment variable or a change in Hedgeline, but running a replication again does. */
  const confirm = async (batch: Batch, piece: Piece): Promise<void> => {
    const { policy } = batch.candidate;
    // A search keeps few columns, so a policy's reported replications are confirmed apart from it.
    // A correction may touch some plants and some replications only, so after an upgrade more are tried.
    const kind =
      isSameVersion || batch.columns ? JSON.stringify([policy, batch.columns, batch.slices]) : keyOf(batch);
    const tried: Batch[] = [];
    let next = trusted.get(kind) ?? 0;
    for (; next < batch.count; next += isSameVersion ? Infinity : ONE_IN) {
      tried.push({ ...batch, first: batch.first + next, count: 1 });
    }
    trusted.set(kind, next - batch.count);
    if (tried.length === 0) return;
    const results = await dispatcher.evaluate(tried, () => undefined);
    const recorded = checkpoint.read(piece);
    for (const [k, again] of results.entries()) {
      const row = rows(recorded, tried[k].first - piece.first, 1);
      if (!isReproduced(row, again, isSameVersion)) throw new NotReproduced(policy);
    }
    const had = new Set(recorded.columns);
    const metrics = results[0].columns.filter(isMetric);
    const added = metrics.filter((name) => !had.has(name));
    if (isSameVersion || added.length === 0) return;
    columnsNow.set(keyOf(batch), metrics);
    onNewColumns(added);
  };

  const recall = (batch: Batch, piece: Piece): Samples => {
    const samples = rows(checkpoint.read(piece), batch.first - piece.first, batch.count);
    const columns = isSameVersion ? undefined : columnsNow.get(keyOf(batch));
    return columns ? withColumns(samples, columns) : samples;
  };

  return async (batches) => {
    const plans = batches.map((batch) => stretchesOf(batch, checkpoint.piecesOf(batch)));
    const stretches = plans.flat();
    await Promise.all(stretches.map(({ batch, piece }) => piece && confirm(batch, piece)));
    onDone(stretches.reduce((sum, { batch, piece }) => sum + (piece ? batch.count : 0), 0));
    const missing = stretches.filter(({ piece }) => !piece).map(({ batch }) => batch);
    const fresh = await dispatcher.evaluate(missing, (chunk, samples) => {
      checkpoint.add(chunk, samples);
      onDone(chunk.count);
    });
    let next = 0;
    return plans.map((plan) =>
      joined(plan.map(({ batch, piece }) => (piece ? recall(batch, piece) : fresh[next++]))),
    );
  };
}
