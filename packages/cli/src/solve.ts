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
    .option("--bound", "where no solver finds the optimum, give a limit that no policy can beat")
    .option("--json", "print the solution as JSON")
    .action(async (script: string, flags: { set?: string[]; bound?: boolean; json?: boolean }) => {
      keepStdoutForResults();
      const settings = assignments("--set", "KEY=VALUE", flags.set);
      const solution = await solve(script, { settings, bound: flags.bound })
        .on("progress", progressLine())
        .on("warning", warn)
        .catch((error) => Promise.reject(inWordsOfFlags(error, flags)));
      if (flags.json) printJson({ formatVersion: 1, ...solution });
      else print(formatSolution(solution));
    });
}
