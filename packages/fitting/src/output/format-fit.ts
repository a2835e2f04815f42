import { fittedDistribution } from "../likelihood/fit-family.ts";
import { describeNote } from "../table/row-notes.ts";
import type { FitResults, FitSource, LifetimeFit, MachineFit } from "../terms/results.ts";

const DELIMITER_NAMES = new Map([
  [",", "commas"],
  [";", "semicolons"],
  ["\t", "tabs"],
  [" ", "spaces"],
  ["", "one column"],
]);
const MOST_MACHINES = 20;

/** A fit as the terminal shows it, but for the warnings of the pooled times. */
export function formatFit(results: FitResults): string {
  const { source, unit, down, machines } = results;
  const blocks = [sourceLines(source, results.kind)];
  if (down && machines) {
    const all = machines.length > 1 ? " of all machines" : "";
    blocks.push(machineTable(machines));
    blocks.push(
      fitLines(`Up times${all} in hours`, results),
      fitLines(`Down times${all} in hours`, down, "complete"),
    );
    blocks.push([
      `For a machine in a scenario, with time in hours${all && " (all machines pooled)"}:`,
      indent(results.snippet),
    ]);
    for (const machine of machines.length > 1 ? machines.slice(0, MOST_MACHINES) : []) {
      const doubts = [...machine.up.warnings, ...machine.down.warnings].map((warning) => `  // ${warning}`);
      blocks.push([`For ${machine.name} alone:`, indent(machine.snippet), ...doubts]);
    }
  } else {
    const [title, ended] = results.snippet.startsWith("repair")
      ? ["Repair times", "complete"]
      : ["Lifetimes"];
    blocks.push(fitLines(unit ? `${title} in ${unit}` : title, results, ended));
    blocks.push([
      `For a machine in a scenario${unit ? `, with time in ${unit}` : ""}:`,
      indent(results.snippet),
    ]);
  }
  // A cell may hold codes that a terminal would obey.
  return blocks
    .map((lines) => lines.join("\n"))
    .join("\n\n")
    .replace(/(?!\n)\p{Cc}/gu, " ");
}

function sourceLines(
  { file, rows, encoding, delimiter, columns, readings, notes }: FitSource,
  kind: FitResults["kind"],
): string[] {
  const what = kind === "stops" ? "a log of stops" : "a table of lifetimes";
  return [
    `${file}: ${what}, ${rows} rows (${encoding}, ${DELIMITER_NAMES.get(delimiter) ?? `"${delimiter}"`})`,
    `  Columns: ${Object.entries(columns)
      .map(([role, heading]) => `${role} = "${heading}"`)
      .join(", ")}`,
    ...readings.map(indent),
    ...notes.map((note) => `  ${describeNote(note)}`),
  ];
}

function machineTable(machines: readonly MachineFit[]): string[] {
  const best = ({ fits, failures }: LifetimeFit): string =>
    fits[0] ? `${fits[0].family}, mean ${figure(fits[0].mean)} (of ${failures})` : "-";
  const rows = machines
    .slice(0, MOST_MACHINES)
    .map(({ name, stops, downHours, up, down }) => [
      name,
      `${stops}`,
      downHours.toFixed(3),
      best(up),
      best(down),
    ]);
  const rest =
    machines.length > MOST_MACHINES
      ? [`and ${machines.length - MOST_MACHINES} more, all of them in --json`]
      : [];
  return [...aligned([["machine", "stops", "hours down", "up times", "down times"], ...rows]), ...rest];
}

function fitLines(
  title: string,
  fit: LifetimeFit,
  ended = fit.failures === 1 ? "failure" : "failures",
): string[] {
  const late = fit.lateEntries > 0 ? `, ${fit.lateEntries} entered late` : "";
  const lines = [`${title}: ${fit.failures} ${ended}, ${fit.censored} censored${late}`];
  if (fit.fits.length === 0) return lines;
  const rows = fit.fits.map(({ family, aic, logLikelihood, mean, parameters, intervals }) => [
    family,
    aic.toFixed(2),
    logLikelihood.toFixed(3),
    figure(mean),
    Object.entries(parameters)
      .map(
        ([name, value]) =>
          `${name} ${figure(value, 6)} (${intervals[name].map((end) => figure(end)).join(" to ")})`,
      )
      .join(", "),
  ]);
  lines.push(
    ...aligned([["family", "AIC", "log-likelihood", "mean", "parameters (95% interval)"], ...rows]).map(
      indent,
    ),
  );
  lines.push(...fit.unfitted.map(({ family, reason }) => `  ${family} is not fitted: ${reason}`));
  return [...lines, ...survivalTable(fit).map(indent)];
}

/** The best fit beside the Kaplan-Meier curve, at up to five of its steps. */
function survivalTable({ kaplanMeier, fits }: LifetimeFit): string[] {
  const steps = kaplanMeier.filter((point, at) => at > 0 && point.survival < kaplanMeier[at - 1].survival);
  const shown = [
    ...new Set([0.1, 0.3, 0.5, 0.7, 0.9].map((share) => steps[Math.floor(share * steps.length)])),
  ];
  const distribution = fittedDistribution(fits[0]);
  const atFirst = distribution.survival(kaplanMeier[0].time);
  const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
  return aligned([
    ["lasting beyond", ...shown.map(({ time }) => figure(time))],
    ["  Kaplan-Meier", ...shown.map(({ survival }) => percent(survival))],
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

function figure(value: number, digits = 4): string {
  const rounded = Number(value.toPrecision(digits));
  return Math.abs(rounded) >= 1e9 ? rounded.toExponential() : `${rounded}`;
}

function indent(text: string): string {
  return text.replace(/^/gm, "  ");
}
