import { overview } from "./overview.ts";

/** Runs a command line. Help needs nothing more than this file, so `prepare` is called only for the rest. */
export async function start(words: readonly string[], prepare: () => Promise<unknown>): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) {
    // A reader that stops early, as `head` does, is no fault. Other failures are seen by the write's callback.
    stream.on("error", () => undefined);
  }
  if (words.length === 0 || (words.length === 1 && ["--help", "-h", "help"].includes(words[0]))) {
    process.stdout.write(overview());
    return;
  }
  const [{ main }] = await Promise.all([import("./main.ts"), prepare()]);
  await main(words);
}
