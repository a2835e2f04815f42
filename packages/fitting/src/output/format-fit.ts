import { distributionOf } from "../likelihood/recipe.ts";
import { ANY_CAUSE } from "../log/causes.ts";
import { describeNote } from "../table/row-notes.ts";
import type { FitResults, FitSource, LifetimeFit, MachineFit, RowLabel, Uptime } from "../terms/results.ts";
import { counted, figure, percent } from "./figures.ts";
import { choiceIn } from "./machine-code.ts";
import { isOfRepairs } from "./script.ts";

const DELIMITER_NAMES = new Map([
  [",", "commas"],
  [";", "semicolons"],
  ["\t", "tabs"],
  [" ", "spaces"],
  ["", "one column"],
]);
const TAKEN_AS: Record<RowLabel["takenAs"], string> = {
  failure: "failures",
  planned: "planned stops",
  idle: "time off",
  up: "no failures, and up time",
};
const MOST_MACHINES = 20;
const MOST_LABELS = 8;

/**
 * A fit as the terminal shows it, but for the warnings of the pooled times.
 * @param options With `brief`, a log's families and snippets are left out, as where a script holds them.
 */
export function formatFit(results: FitResults, options?: { readonly brief?: boolean }): string {
  const { source, serviceSource, unit, down, machines } = results;
  const blocks = [sourceLines(source, results.kind === "stops" ? "a log of stops" : "a table of lifetimes")];
  if (serviceSource) blocks.push(sourceLines(serviceSource, "planned stops"));
  if (down && machines) {
    const all = machines.length > 1 ? " of all machines" : "";
    blocks.push(machineTable(machines), hoursLines(machines), causeTable(results, all));
    if (!options?.brief) {
      blocks.push(fitLines(`Up times${all} in hours`, results));
      if (down.failures + down.censored > 0)
        blocks.push(fitLines(`Down times${all} in hours`, down, "complete"));
      blocks.push([
        `For a machine in a scenario, with time in hours${all && " (all machines pooled)"}:`,
        indent(results.snippet),
      ]);
      const lengthy = machines.some(({ causes = [] }) => causes.length > 1);
      if (lengthy && all) blocks.push(["For each machine with its own causes, give --scenario plant.ts."]);
      for (const machine of all && !lengthy ? machines.slice(0, MOST_MACHINES) : []) {
        const doubts = [...machine.up.warnings, ...machine.down.warnings].map((warning) => `  // ${warning}`);
        blocks.push([`For ${machine.name} alone:`, indent(machine.snippet), ...doubts]);
      }
    }
  } else {
    const [title, ended] = isOfRepairs(results) ? ["Repair times", "complete"] : ["Lifetimes"];
    blocks.push(fitLines(unit ? `${title} in ${unit}` : title, results, ended));
    blocks.push([
      `For a machine in a scenario${unit ? `, with time in ${unit}` : ""}:`,
      indent(results.snippet),
    ]);
  }
  // A cell may hold codes that a terminal would obey.
  return blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n")
    .replace(/(?!\n)\p{Cc}/gu, " ");
}

function sourceLines(
  { file, sheet, rows, encoding, delimiter, columns, readings, notes, labels = [] }: FitSource,
  what: string,
): string[] {
  const form =
    sheet === undefined
      ? `${encoding}, ${DELIMITER_NAMES.get(delimiter) ?? `"${delimiter}"`}`
      : `sheet "${sheet}"`;
  const taken = Object.entries(TAKEN_AS).flatMap(([kind, phrase]) => {
    const some = labels.filter(({ takenAs }) => takenAs === kind);
    const shown = some.slice(0, MOST_LABELS).map(({ label, rows }) => `"${cut(label)}" (${rows})`);
    return some.length > 0
      ? `  Taken for ${phrase}: ${shown.join(", ")}${some.length > shown.length ? ", ..." : ""}`
      : [];
  });
  return [
    `${file}: ${what}, ${rows} rows (${form})`,
    `  Columns: ${Object.entries(columns)
      .map(([role, heading]) => `${role} = "${heading}"`)
      .join(", ")}`,
    ...taken,
    ...readings.map(indent),
    ...notes.map((note) => `  ${describeNote(note)}`),
  ];
}

function machineTable(machines: readonly MachineFit[]): string[] {
  const shown = machines.slice(0, MOST_MACHINES);
  const isSimulated = machines.some(({ simulated }) => simulated);
  const rows = shown.map((machine) => {
    const { name, stops, downHours, observed = {}, simulated } = machine;
    // A fit of release 0.1.0 has only the means of its best families.
    const fitted: Uptime = machine.fitted ?? {
      meanUp: machine.up.fits[0]?.mean,
      meanDown: machine.down.fits[0]?.mean,
    };
    return [
      cut(name),
      `${stops}`,
      downHours.toFixed(3),
      ...[observed.meanUp, fitted.meanUp, observed.meanDown, fitted.meanDown].map((mean) => figure(mean, 5)),
      ...[observed, fitted, ...(isSimulated ? [simulated] : [])].map((uptime) =>
        percent(uptime?.availability),
      ),
    ];
  });
  const last = isSimulated ? [["", "simulated"]] : [];
  const headings = [
    ["", "machine"],
    ["", "failures"],
    ["hours", "down"],
    ["mean up", "observed"],
    ["", "fitted"],
    ["mean down", "observed"],
    ["", "fitted"],
    ["availability", "observed"],
    ["", "fitted"],
    ...last,
  ];
  const rest =
    machines.length > MOST_MACHINES
      ? [`and ${machines.length - MOST_MACHINES} more, all of them in --json`]
      : [];
  return [...aligned([headings.map(([top]) => top), headings.map(([, bottom]) => bottom), ...rows]), ...rest];
}

function hoursLines(machines: readonly MachineFit[]): string[] {
  const texts = [...new Set(machines.flatMap(({ hours }) => hours?.text ?? []))];
  return texts.slice(0, 5).map((text) => {
    const some = machines.filter(({ hours }) => hours?.text === text);
    const whose =
      some.length === machines.length
        ? ""
        : ` of ${some
            .slice(0, 5)
            .map(({ name }) => cut(name))
            .join(", ")}${some.length > 5 ? ", ..." : ""}`;
    const repairs = some.some(({ hours }) => hours?.repairsWait) ? " Repairs rest outside them." : "";
    return `Working hours${whose}: ${text}. Up times and availability are within them.${repairs}`;
  });
}

function causeTable({ causes = [], services = [] }: FitResults, all: string): string[] {
  if (services.length === 0 && causes.every(({ name }) => name === ANY_CAUSE)) return [];
  const brief = (fit: LifetimeFit): string => {
    const chosen = choiceIn(fit);
    return chosen
      ? `${chosen.family === "empirical" ? "as observed" : chosen.family}, mean ${figure(chosen.mean)}`
      : "-";
  };
  return aligned([
    [`cause${all && " (all machines)"}`, "stops", "hours", "share", "up times", "down times"],
    ...causes.map(({ name, stops, downHours, share, up, down }) => [
      cut(name),
      `${stops}`,
      downHours.toFixed(3),
      percent(share),
      brief(up),
      brief(down),
    ]),
    ...services.map(({ cause, stops, downHours, after, down }) => [
      cause === undefined ? "(planned)" : `(planned: ${cut(cause)})`,
      `${stops}`,
      downHours.toFixed(3),
      "",
      `due after ${figure(after)}`,
      brief(down),
    ]),
  ]);
}

function fitLines(title: string, fit: LifetimeFit, ended?: string): string[] {
  const loose = fit.intervalCensored ? ` (${fit.intervalCensored} within an interval)` : "";
  const late = fit.lateEntries > 0 ? `, ${fit.lateEntries} entered late` : "";
  const seen = fit.observedMean === undefined ? "" : `, ${figure(fit.observedMean, 5)} observed for each`;
  const failures = ended ? `${fit.failures} ${ended}` : counted(fit.failures, "failure");
  const lines = [`${title}: ${failures}${loose}, ${fit.censored} censored${late}${seen}`];
  if (fit.fits.length === 0) return lines;
  const isTested = fit.fits.some(({ test }) => test);
  const rows = fit.fits.map(({ family, aic, logLikelihood, mean, parameters, intervals, test }) => [
    family,
    aic.toFixed(2),
    logLikelihood.toFixed(3),
    ...(isTested ? [test && test.p < 0.001 ? "<0.001" : figure(test?.p, 2)] : []),
    figure(mean),
    Object.entries(parameters)
      .map(
        ([name, value]) =>
          `${name} ${figure(value, 6)} (${intervals[name].map((end) => figure(end)).join(" to ")})`,
      )
      .join(", "),
  ]);
  const headings = [
    "family",
    "AIC",
    "log-likelihood",
    ...(isTested ? ["p of fit"] : []),
    "mean",
    "parameters (95% interval)",
  ];
  lines.push(...aligned([headings, ...rows]).map(indent));
  lines.push(...fit.unfitted.map(({ family, reason }) => `  ${family} is not fitted: ${reason}`));
  return [...lines, ...survivalTable(fit).map(indent)];
}

/** The best fit beside the observed curve, at up to five of its steps. */
function survivalTable({ kaplanMeier, fits, intervalCensored }: LifetimeFit): string[] {
  const steps = kaplanMeier.filter((point, at) => at > 0 && point.survival < kaplanMeier[at - 1].survival);
  if (steps.length === 0) return [];
  const shown = [
    ...new Set([0.1, 0.3, 0.5, 0.7, 0.9].map((share) => steps[Math.floor(share * steps.length)])),
  ];
  const distribution = distributionOf(fits[0]);
  const atFirst = distribution.survival(kaplanMeier[0].time);
  return aligned([
    ["lasting beyond", ...shown.map(({ time }) => figure(time))],
    [intervalCensored ? "  Turnbull" : "  Kaplan-Meier", ...shown.map(({ survival }) => percent(survival))],
    [`  ${fits[0].family}`, ...shown.map(({ time }) => percent(distribution.survival(time) / atFirst))],
  ]);
}

function aligned(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join("  ")
      .trimEnd(),
  );
}

function cut(name: string): string {
  const letters = [...name.replace(/\s+/g, " ")];
  return letters.length > 40 ? `${letters.slice(0, 39).join("")}…` : letters.join("");
}

function indent(text: string): string {
  return text.replace(/^/gm, "  ");
}
