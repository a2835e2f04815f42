import { existsSync, mkdirSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { type FitOptions, type FitResults, fitFile, formatFit, scenarioScript } from "@hedgeline/fitting";
import { quoted, reasonOf, writeWhole } from "@hedgeline/runner";
import { InputError, invalid } from "@hedgeline/sim-core";
import type { Command } from "commander";
import { print, printJson, warn } from "./terminal.ts";

interface Flags extends FitOptions {
  readonly json?: boolean;
  readonly out?: string;
  readonly scenario?: string;
  readonly force?: boolean;
}

/** `hedgeline fit`. */
export function define(command: Command): void {
  command
    .argument("<file>", "a table of lifetimes or a log of stops, as CSV or xlsx")
    .argument("[services]", "a second file, as for --services")
    .option("--scenario <script>", "write a scenario that runs as it is, such as plant.ts")
    .option("--json", "print the results as JSON")
    .option("--out <folder>", "write fit.json and report.html")
    .option("--force", "overwrite those files")
    .option(
      "--where <column=values>",
      "use only these rows, as in status=jam,fault* or shift!=night; may be repeated",
      (condition: string, earlier: string[] = []) => [...earlier, condition],
    )
    .option("--status <column>", 'failed or censored, or in a log running or down; "none" for no such column')
    .option("--failed <values>", "the statuses that mean failure; no others do")
    .option("--until <date>", "when observation ended (default in a log: its latest moment)")
    .optionsGroup("For a table of lifetimes:")
    .option("--time <column>", "the age at failure, or when observation ended")
    .option("--entry <column>", "the age when observation began")
    .option("--count <column>", "how many units the row stands for")
    .option("--after <column>", "the last age seen working, for a failure found at --time")
    .option("--left <values>", "the statuses that mean found failed, at some age before --time")
    .option("--suspensions <column>", "a second column of ages, of units that had not failed")
    .optionsGroup("For a log of stops:")
    .option("--machine <column>", "the machine's name, or two columns as in line+machine")
    .option("--start <column>", "when the stop began")
    .option("--end <column>", "when it ended")
    .option("--duration <column>", "how long it lasted")
    .option("--cause <column>", "why it stopped")
    .option("--planned <values>", "statuses or causes that are planned stops")
    .option("--up <values>", "statuses or causes, such as no orders, that count as up time")
    .option("--idle <values>", "statuses, such as break, whose time is neither up nor down")
    .option("--merge-gap <duration>", "join stops at most this far apart, as in 30s")
    .option("--micro <duration>", "keep shorter stops apart as micro-stops, as in 5min")
    .option("--hours <week>", 'working hours, as in "Mon-Fri 06:00-22:00", or all (default: from the log)')
    .option("--days-off <dates>", "days without work, as in 2025-04-18,2025-08-04..2025-08-15")
    .option("--from <date>", "when observation began")
    .option("--services <file>", "a second file, of planned stops")
    .option("--services-sheet <name>", "their sheet, in that file or in the first")
    .optionsGroup("Where the file does not tell:")
    .option("--sheet <name>", "a workbook's sheet, by name or number")
    .option("--unit <unit>", "the unit of plain numbers, from seconds to years")
    .option("--date-order <order>", "dmy, mdy or ymd")
    .option("--time-zone <zone>", "the zone of times without an offset, such as Europe/Berlin")
    .option("--decimal <mark>", '"." or ","')
    .option("--delimiter <sign>", 'such as ";" or tab')
    .option("--encoding <name>", "such as windows-1250")
    .action(fit);
}

async function fit(
  file: string,
  second: string | undefined,
  { json, out, scenario, force, ...flags }: Flags,
): Promise<void> {
  const options = second === undefined ? flags : { ...flags, services: asServices(second, flags) };
  const taken = ["fit.json", "report.html"].find((name) => out !== undefined && existsSync(join(out, name)));
  if (taken && !force) {
    throw new InputError(
      `${out} already holds results (${taken}). Add --force to overwrite them, or choose another --out.`,
    );
  }
  if (scenario !== undefined) checkScript(scenario, file, force);
  const results = await fitFile(file, { ...options, simulate: (out ?? scenario) !== undefined });
  if (out !== undefined) await writeReport(out, results, commandLine(file, options));
  if (scenario !== undefined) {
    makeFolder(dirname(scenario));
    writeWhole(scenario, scenarioScript(results));
  }
  if (json) printJson(results);
  else if (scenario === undefined) print(formatFit(results));
  else
    print(
      `${formatFit(results, { brief: true })}\n\nWrote ${scenario}. Run it with: hedgeline run ${quoted(scenario)}`,
    );
  for (const warning of [...results.warnings, ...(results.down?.warnings ?? [])]) warn(warning);
}

/** A second log of failures, taken for services, would give wrong lives without a sign. */
function asServices(file: string, flags: FitOptions): string {
  if (
    flags.services === undefined &&
    /maint|servic|planned|prevent|wartung|(?<![a-z])pms?(?![a-z])/i.test(basename(file))
  )
    return file;
  throw new InputError(
    `fit reads one file of failures. If ${file} lists planned stops, give it as --services ${quoted(file)}.`,
  );
}

function checkScript(script: string, records: string, force: boolean | undefined): void {
  if (!/\.m?ts$/.test(script) || resolve(script) === resolve(records))
    throw invalid("--scenario", "must name a TypeScript file, such as plant.ts", script);
  if (!existsSync(script)) return;
  if (statSync(script).isDirectory())
    throw new InputError(`${script} is a folder. Give --scenario the name of a file.`);
  if (!force)
    throw new InputError(
      `${script} already exists. Add --force to overwrite it, or choose another --scenario.`,
    );
}

function makeFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new InputError(`Cannot write to the folder ${folder}: ${reasonOf(error)}.`);
  }
}

async function writeReport(folder: string, results: FitResults, command: string): Promise<void> {
  const { renderReport } = await import("@hedgeline/report");
  const report = await renderReport({ fits: results, command });
  makeFolder(folder);
  writeWhole(join(folder, "report.html"), report);
  writeWhole(join(folder, "fit.json"), `${JSON.stringify(results, null, 2)}\n`);
}

function commandLine(file: string, options: FitOptions): string {
  const flags = Object.entries(options).flatMap(([name, values]) =>
    [values]
      .flat()
      .flatMap((value) => [`--${name.replace(/[A-Z]/g, "-$&").toLowerCase()}`, quoted(`${value}`)]),
  );
  return ["hedgeline", "fit", quoted(file), ...flags].join(" ");
}
