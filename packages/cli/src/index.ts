#!/usr/bin/env node
// The entry point of the command. Help needs nothing but this file, so it is as quick as Node itself.
import { overview } from "./overview.ts";

const words = process.argv.slice(2);
for (const stream of [process.stdout, process.stderr]) {
  // A reader that stops early, as `head` does, is no fault. Other failures are seen by the write's callback.
  stream.on("error", () => undefined);
}
if (words.length === 0 || (words.length === 1 && ["--help", "-h", "help"].includes(words[0]))) {
  process.stdout.write(overview());
} else {
  const { main } = await import("./main.ts");
  await main(words);
}
