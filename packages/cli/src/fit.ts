import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { type FitOptions, type FitResults, fitFile, formatFit } from "@hedgeline/fitting";
import { quoted, reasonOf, writeWhole } from "@hedgeline/runner";
import { InputError } from "@hedgeline/sim-core";
import type { Command } from "commander";
import { print, printJson, warn } from "./terminal.ts";

interface Flags extends FitOptions {
  readonly json?: boolean;
  readonly out?: string;
  readonly force?: boolean;
}

/** `hedgeline fit`. */
export function define(command: Command): void {
  command
    .argument("<file>", "a table of lifetimes or a log of stops, as CSV")
    .option("--json", "print the results as JSON")
    .option("--out <folder>", "write fit.json and report.html")
    .option("--force", "overwrite those files")
    .option(
      "--where <column=values>",
      "use only these rows, as in status=jam,fault* or shift!=night; may be repeated",
      (condition: string, earlier: string[] = []) => [...earlier, condition],
    )
    .option("--status <column>", 'failed or censored, or in a log running or down; "none" for no such column')
    .option("--until <date>", "when observation ended (default in a log: its latest moment)")
    .optionsGroup("For a table of lifetimes:")
    .option("--time <column>", "the age at failure, or when observation ended")
    .option("--entry <column>", "the age when observation began")
    .option("--count <column>", "how many units the row stands for")
    .option("--failed <values>", "the statuses that mean failure; all others mean censored")
    .optionsGroup("For a log of stops:")
    .option("--machine <column>", "the machine's name")
    .option("--start <column>", "when the stop began")
    .option("--end <column>", "when it ended")
    .option("--duration <column>", "how long it lasted")
    .option("--idle <values>", "statuses, such as break, whose time is neither up nor down")
    .option("--merge-gap <duration>", "join stops at most this far apart, as in 30s")
    .optionsGroup("Where the file does not tell:")
    .option("--unit <unit>", "the unit of plain numbers, from seconds to years")
    .option("--date-order <order>", "dmy, mdy or ymd")
    .option("--time-zone <zone>", "the zone of times without an offset, such as Europe/Berlin")
    .option("--decimal <mark>", '"." or ","')
    .option("--delimiter <sign>", 'such as ";" or tab')
    .option("--encoding <name>", "such as windows-1250")
    .action(fit);
}

async function fit(file: string, { json, out, force, ...options }: Flags): Promise<void> {
  const taken = ["fit.json", "report.html"].find((name) => out !== undefined && existsSync(join(out, name)));
  if (taken && !force) {
    throw new InputError(
      `${out} already holds results (${taken}). Add --force to overwrite them, or choose another --out.`,
    );
  }
  const results = await fitFile(file, options);
  if (out !== undefined) await writeFiles(out, results, commandLine(file, options));
  if (json) printJson(results);
  else print(formatFit(results));
  for (const warning of [...results.warnings, ...(results.down?.warnings ?? [])]) warn(warning);
}

async function writeFiles(folder: string, results: FitResults, command: string): Promise<void> {
  const { renderReport } = await import("@hedgeline/report");
  const report = await renderReport({ fits: results, command });
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new InputError(`Cannot write to the folder ${folder}: ${reasonOf(error)}.`);
  }
  writeWhole(join(folder, "report.html"), report);
  writeWhole(join(folder, "fit.json"), `${JSON.stringify(results, null, 2)}\n`);
}

function commandLine(file: string, options: FitOptions): string {
  const flags = Object.entries(options).flatMap(([name, values]) =>
    [values].flat().flatMap((value) => [`--${name.replace(/[A-Z]/g, "-$&").toLowerCase()}`, quoted(value)]),
  );
  return ["hedgeline", "fit", quoted(file), ...flags].join(" ");
}
