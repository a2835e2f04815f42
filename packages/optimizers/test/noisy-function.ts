import { normalQuantile, Stream } from "@hedgeline/sim-core";
import { type Sampler, search, type Tuned, type Values } from "../src/index.ts";

/** The result columns of one replication. `noise(k)` is its k-th standard normal, the same for every candidate. */
export type Model = (values: never, noise: (k: number) => number) => Record<string, number>;

/** Independent standard normals, by replication and position. */
export function normals(seed: number): (replication: number, k: number) => number {
  const streams: { stream: Stream; drawn: number[] }[] = [];
  return (replication, k) => {
    if (!streams[k]) {
      streams[k] = { stream: new Stream(`noise ${k}`), drawn: [] };
      streams[k].stream.reseed(seed, 0);
    }
    const { stream, drawn } = streams[k];
    while (drawn.length <= replication) drawn.push(normalQuantile(stream.uniform()));
    return drawn[replication];
  };
}

/** Searches a formula in place of a plant, and keeps every call that the search made. */
export async function searchFormula(
  task: { ranges: Tuned["ranges"]; options?: Tuned["options"] },
  model: Model,
  { seed = 1, replications = 20 } = {},
) {
  const normal = normals(seed);
  const calls: (readonly { values: Values; first: number; count: number }[])[] = [];
  const sampler: Sampler = async (requests, columns) => {
    calls.push(requests);
    return requests.map(({ values, first, count }) => {
      const rows = new Float64Array(count * columns.length);
      for (let r = 0; r < count; r++) {
        const row = model(values as never, (k) => normal(first + r, k));
        for (const [c, column] of columns.entries()) rows[r * columns.length + c] = row[column];
      }
      return { columns, values: rows };
    });
  };
  const found = await search({ options: {}, ...task }, sampler, { replications, seed });
  return { ...found, calls };
}
