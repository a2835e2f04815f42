import { formatSolution } from "@hedgeline/report";
import { solve } from "@hedgeline/runner";
import type { Command } from "commander";
import { inWordsOfFlags } from "./flag-names.ts";
import { assignments } from "./flag-values.ts";
import { progressLine } from "./progress-line.ts";
import { withScript } from "./study-command.ts";
import { keepStdoutForResults, print, printJson, warn } from "./terminal.ts";

/** `hedgeline solve`. */
export function define(command: Command): void {
  withScript(command)
    .option("--json", "print the solution as JSON")
    .action(async (script: string, flags: { set?: string[]; json?: boolean }) => {
      keepStdoutForResults();
      const solution = await solve(script, { settings: assignments("--set", "KEY=VALUE", flags.set) })
        .on("progress", progressLine())
        .on("warning", warn)
        .catch((error) => Promise.reject(inWordsOfFlags(error, flags)));
      if (flags.json) printJson({ formatVersion: 1, ...solution });
      else print(formatSolution(solution));
    });
}
