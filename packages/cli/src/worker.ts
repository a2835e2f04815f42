import { runWorker } from "@hedgeline/runner";
import type { Command } from "commander";
import { inWordsOfFlags } from "./flag-names.ts";
import { numberFor } from "./flag-values.ts";
import { interruption } from "./interrupt.ts";
import { complain } from "./terminal.ts";

/** `hedgeline worker`. */
export function define(command: Command): void {
  command
    .requiredOption(
      "--cluster <address>",
      "the Redis server, as in redis://host:6379 or rediss://:password@host:6379",
    )
    .option("--workers <count>", "threads (default: one for each core)", numberFor("--workers"))
    .addHelpText("after", "\nWhoever can write to that Redis server runs code on this machine, as this user.")
    .action(async ({ cluster, workers }: { cluster: string; workers?: number }) => {
      const { signal, listen } = interruption("The worker was stopped.");
      listen(true);
      // A second Ctrl-C ends the process at once.
      signal.addEventListener("abort", () => listen(false));
      await runWorker({ cluster, workers, signal, onMessage: complain }).catch((error) => {
        throw inWordsOfFlags(error, { workers });
      });
    });
}
