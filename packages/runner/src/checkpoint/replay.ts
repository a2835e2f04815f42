// A study is a function of what its evaluator returns. So to resume one is to run it again from the start,
// with an evaluator that answers from the checkpoint wherever it can.
import type { Batch, Evaluator, Samples } from "@hedgeline/optimizers";
import { joined } from "@hedgeline/study";
import type { Checkpoint, Piece } from "./checkpoint.ts";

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

function rows({ columns, values }: Samples, first: number, count: number): Samples {
  return { columns, values: values.subarray(first * columns.length, (first + count) * columns.length) };
}

function isSame(a: Samples, b: Samples): boolean {
  const sameColumns = JSON.stringify(a.columns) === JSON.stringify(b.columns);
  return sameColumns && a.values.every((value, k) => Object.is(value, b.values[k]));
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

/** An evaluator that runs only what the checkpoint lacks, and records that. `onDone` counts both kinds. */
export function checkpointed(
  checkpoint: Checkpoint,
  dispatcher: ChunkSource,
  onDone: (replications: number) => void,
): Evaluator {
  const confirmed = new Set<string>();

  /** No fingerprint sees an environment variable or a change in Hedgeline, but running a replication again does. */
  const confirm = async (batch: Batch, piece: Piece): Promise<void> => {
    const { policy } = batch.candidate;
    // A search keeps few columns, so a policy's reported replications are confirmed apart from it.
    const key = JSON.stringify([policy, batch.columns, batch.slices]);
    if (confirmed.has(key)) return;
    confirmed.add(key);
    const [again] = await dispatcher.evaluate([{ ...batch, first: piece.first, count: 1 }], () => undefined);
    if (!isSame(again, rows(checkpoint.read(piece), 0, 1))) throw new NotReproduced(policy);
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
      joined(
        plan.map(({ batch, piece }) =>
          piece ? rows(checkpoint.read(piece), batch.first - piece.first, batch.count) : fresh[next++],
        ),
      ),
    );
  };
}
