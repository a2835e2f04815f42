// A study within the stated limits can still outgrow a small machine's heap. Node would then end without a word of
// use, and only after all the replications had been run.
import { getHeapStatistics } from "node:v8";
import { InputError } from "@hedgeline/sim-core";

/** Bytes of heap, measured on plants of 10,000 machines. */
const BYTES = { finishedEstimate: 150, estimateInWork: 250, columnOfPlant: 2000, program: 100 * 2 ** 20 };

/** Throws if results of this size cannot be held. */
export function checkHeapRoom(
  { columns, policies, points }: { columns: number; policies: number; points: number },
  heapLimit: number = getHeapStatistics().heap_size_limit,
): void {
  const perPolicy = BYTES.estimateInWork + BYTES.finishedEstimate * (points - 1);
  const needed = columns * (policies * perPolicy + BYTES.columnOfPlant);
  // A small study is left to try, however small the heap.
  if (needed < BYTES.program / 2 || needed + BYTES.program <= heapLimit) return;
  const megabytes = (bytes: number): number => Math.ceil(bytes / 2 ** 28) * 256;
  const size = `${policies} policies with ${columns} metrics each${points > 1 ? `, at ${points} points,` : ""}`;
  throw new InputError(
    `The results of ${size} do not fit in the ${Math.round(heapLimit / 2 ** 20)} MB that Node allows this process. ` +
      `Run fewer at a time, or set NODE_OPTIONS=--max-old-space-size=${megabytes(1.25 * (needed + BYTES.program))}.`,
  );
}
