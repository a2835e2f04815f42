import { cpuSeconds } from "../../cpu.ts";

/** What one timed run of a contestant found. */
export interface Trial {
  readonly seconds: number;
  /** Failures, finished parts, events or replications: whatever the time is divided by. */
  readonly units: number;
  /** The model's result, for checking against the others'. */
  readonly answer: number;
  /** How many it took to reach a precision. */
  readonly replications?: number;
}

/** A model: it runs to `horizon` and gives its count and answer. */
export type Model = (horizon: number, seed: number, stations: number) => Outcome | Promise<Outcome>;

/** A model that has work to leave untimed gives its own `seconds`. */
export type Outcome = Omit<Trial, "seconds"> & { readonly seconds?: number };

/**
 * Runs the model named on the command line (`model horizon seed stations`) and prints its Trial as JSON.
 * Two shorter runs go first, so that compilation is not what is timed. `studies` start cold, as a user's do.
 */
export async function compete(
  models: Readonly<Record<string, Model>>,
  studies: Readonly<Record<string, Model>> = {},
): Promise<void> {
  const [name, ...numbers] = process.argv.slice(2);
  const [horizon, seed, stations] = numbers.map(Number);
  for (const share of [0.05, 0.25]) await models[name]?.(horizon * share, seed + 1000, stations);
  const start = cpuSeconds();
  const outcome = await (models[name] ?? studies[name])(horizon, seed, stations);
  console.log(JSON.stringify({ seconds: cpuSeconds() - start, ...outcome }));
}
