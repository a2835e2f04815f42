// What `run`, `sweep` and `improve` share: their flags, and how a study is shown while it runs.
import type { Running, RunOptions } from "@hedgeline/runner";
import { InputError } from "@hedgeline/sim-core";
import type { Command } from "commander";
import { inWordsOfFlags } from "./flag-names.ts";
import { assignments, numberFor, shareFor } from "./flag-values.ts";
import { interruption } from "./interrupt.ts";
import { progressLine } from "./progress-line.ts";
import { complain, keepStdoutForResults, print, printJson, warn } from "./terminal.ts";

/** The flags as commander gives them. */
export interface StudyFlags extends Omit<RunOptions, "policies" | "settings" | "select" | "signal"> {
  readonly policy?: string[];
  readonly set?: string[];
  readonly indifference?: number;
  readonly probability?: number;
  readonly json?: boolean;
}

/** The script, and the flag that sets its parameters. */
export function withScript(command: Command): Command {
  return command
    .argument("<script>", "a TypeScript or JavaScript file, or the name of a library scenario")
    .option("--set <KEY=VALUE...>", "set the scenario's parameters");
}

/** Adds the flags of a study. */
export function withStudyFlags(command: Command, policyHelp = "run only these policies"): Command {
  const number = (flag: string, help: string, parser = numberFor): Command =>
    command.option(flag, help, parser(flag.split(" ")[0]));
  command.option("--policy <NAME...>", policyHelp);
  number("--replications <N>", "replications of each policy (default: the scenario's, or 20)");
  number("--seed <N>", "seed of all random streams (default: the scenario's, or 1)");
  number("--precision <SHARE>", "go on until each cost is known to within this share, such as 1%", shareFor);
  number("--indifference <COST>", "go on until the best is known, if it leads by this much");
  number("--probability <P>", "how surely --indifference picks the best (default: 0.95)", shareFor);
  number("--max-replications <N>", "where --precision and --indifference give up");
  command.option("--no-control-variates", "give plain means, not the sharper estimates");
  number("--workers <N>", "threads (default: one for each core)");
  command.option("--cluster <URL>", "run on the workers of a Redis server, such as redis://host:6379");
  number("--patience <SECONDS>", "how long one call of a policy may take (default: 15)");
  return command
    .option("--out <DIR>", "write results.json, CSV files, report.html and a checkpoint here")
    .option("--log", "also write events.csv, and jobs.csv for a plant with products")
    .option("--resume", "continue the study in the --out folder")
    .option("--force", "replace the study in the --out folder")
    .option("--json", "print the results as JSON");
}

/** Adds the flag of a study that has one plant to show. */
export function withReplay(command: Command): Command {
  return command.option("--replay", "also write replay.html, which plays a stretch of one replication");
}

function optionsOf({ policy, set, indifference, probability, json, ...same }: StudyFlags): RunOptions {
  if (probability !== undefined && indifference === undefined) {
    throw new InputError("--probability needs --indifference, the least difference in cost that matters.");
  }
  return {
    ...same,
    policies: policy,
    settings: assignments("--set", "KEY=VALUE", set),
    select: indifference === undefined ? undefined : { indifference, probability },
  };
}

/** Starts a study with these flags, shows its progress and warnings, and prints its results. */
export async function showStudy<Value extends object>(
  flags: StudyFlags,
  start: (options: RunOptions) => Running<Value>,
  format: (results: Value) => string,
): Promise<void> {
  const { out } = flags;
  keepStdoutForResults();
  const { signal, listen } = interruption(
    out === undefined
      ? "Stopped."
      : `Stopped. What was finished is kept in ${out}: add --resume to continue.`,
  );
  try {
    const results = await start({ ...optionsOf(flags), signal })
      .on("progress", progressLine())
      .on("progress", ({ phase }) => listen(phase !== "solve"))
      .on("warning", warn);
    if (flags.json) printJson(results);
    else print(format(results));
    if (out !== undefined && !flags.json) {
      const pages = flags.replay ? ", report.html and replay.html" : " and report.html";
      complain(`\nThe results, CSV files${pages} are in ${out}`);
    }
  } catch (error) {
    throw inWordsOfFlags(error, flags);
  } finally {
    listen(false);
  }
}
