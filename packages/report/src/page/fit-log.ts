import type { FitResults, LifetimeFit, MachineFit, RowLabel, Uptime } from "@hedgeline/fitting";
import type { Easel } from "../charts/easel.ts";
import { availabilityCharts, causeCharts } from "../charts/stop-log.ts";
import { familyName, survivalCharts } from "../charts/survival.ts";
import type { Column } from "../text/column.ts";
import { type Content, leftOut, note, table } from "../text/markup.ts";
import { ABSENT, figure, percent } from "../text/numbers.ts";
import { counted, listed, plain, quoted } from "../text/words.ts";

const MOST_DRAWN = 6;
const TAKEN_AS: Record<RowLabel["takenAs"], string> = {
  failure: "failure",
  planned: "planned stop",
  idle: "time off",
  up: "up time",
};

const worstFirst = (machines: readonly MachineFit[]): MachineFit[] =>
  machines.toSorted((a, b) => b.downHours - a.downHours);
const hours = (value: number | undefined): string => (value === undefined ? ABSENT : figure(value, 3));

function inBrief({ fits, chosen, warnings }: LifetimeFit): string {
  const best = chosen ?? fits[0];
  if (best === undefined) return ABSENT;
  return `${familyName(best.family)}, mean ${figure(best.mean, 3)}${warnings.length > 0 ? " *" : ""}`;
}

function doubtNote(fits: readonly LifetimeFit[]): Content {
  const inDoubt = fits.some(({ fits, chosen, warnings }) => (chosen ?? fits[0]) && warnings.length > 0);
  return note(
    inDoubt && "* In doubt: there are few times, or no family describes them well. fit.json says which.",
  );
}

/** Whether the simulated machines are as available as the real ones were, in a sentence. */
export function matchFinding(machines: readonly MachineFit[]): string | undefined {
  const gaps = machines.flatMap(({ name, observed, simulated }) =>
    simulated?.availability === undefined
      ? []
      : { name, points: 100 * Math.abs(simulated.availability - (observed?.availability ?? 0)) },
  );
  if (gaps.length === 0) return undefined;
  const apart = gaps.filter(({ points }) => points > 1).map(({ name }) => quoted(name));
  if (apart.length > 0)
    return `Simulated, the availability of ${listed(apart)} is more than a point from the log's.`;
  const most = Math.max(...gaps.map(({ points }) => points));
  return `Simulated, ${gaps.length > 1 ? "each" : "the"} machine's availability is within ${Math.max(0.1, Math.ceil(10 * most) / 10)} points of the log's.`;
}

/** Each machine's history beside its model. A fit of release 0.1.0 has neither. */
export function historyContent(all: readonly MachineFit[], easel: Easel): Content {
  if (!all.some(({ observed }) => observed)) return undefined;
  const machines = worstFirst(all);
  const pair = (
    heading: string,
    field: keyof Uptime,
    show: (value: number | undefined) => string,
  ): Column[] => [
    { heading: `${heading} in the log`, cells: machines.map(({ observed }) => show(observed?.[field])) },
    field.endsWith("vailability") && machines.some(({ simulated }) => simulated)
      ? {
          heading: `${heading} simulated`,
          cells: machines.map(({ simulated }) => show(simulated?.[field as "availability"])),
        }
      : { heading: `${heading} fitted`, cells: machines.map(({ fitted }) => show(fitted?.[field])) },
  ];
  const weeks = [...new Set(machines.flatMap((machine) => machine.hours?.text ?? []))];
  const columns = [
    { heading: "Machine", cells: machines.map(({ name }) => plain(name, 40)), words: true },
    { heading: "Failures", cells: machines.map(({ stops }) => figure(stops)) },
    ...pair("Availability", "availability", percent),
    ...pair("Mean up", "meanUp", hours),
    ...pair("Mean down", "meanDown", hours),
  ];
  return [
    table(columns.filter(({ cells }) => cells.some((cell) => cell !== ABSENT))),
    note(
      "Times are in hours. Availability is the share of working time outside failures and planned stops." +
        (weeks.length > 0 ? ` The working hours are ${listed(weeks.map((text) => plain(text, 200)))}.` : ""),
    ),
    easel.figures(availabilityCharts(machines)),
  ];
}

/** What each cause and the planned stops cost, and the fit of each. */
export function causeContent(fits: FitResults, easel: Easel): Content {
  const { causes = [], services = [], unit } = fits;
  if (causes.length + services.length < 2) return undefined;
  const charts = causes
    .slice(0, causes.length > 1 ? MOST_DRAWN : 0)
    .flatMap(({ name, up, down }) => [
      ...(up.failures >= 5 ? survivalCharts(`Up times between stops for ${quoted(name)}`, up, unit) : []),
      ...(down.failures >= 5 ? survivalCharts(`Down times for ${quoted(name)}`, down, unit) : []),
    ]);
  const rows = [...causes, ...services];
  const planned = services.map(({ cause }) =>
    cause === undefined ? "Planned stops" : `Planned, for ${plain(cause, 30)}`,
  );
  return [
    easel.figures(causeCharts(fits)),
    table([
      { heading: "Cause", cells: [...causes.map(({ name }) => plain(name, 40)), ...planned], words: true },
      { heading: "Stops", cells: rows.map(({ stops }) => figure(stops)) },
      { heading: "Hours", cells: rows.map(({ downHours }) => figure(downHours, 3)) },
      { heading: "Share", cells: rows.map((row) => ("share" in row ? percent(row.share) : ABSENT)) },
      {
        heading: "Up times",
        cells: rows.map((row) => ("up" in row ? inBrief(row.up) : `due after ${figure(row.after, 3)}`)),
        words: true,
      },
      { heading: "Down times", cells: rows.map(({ down }) => inBrief(down)), words: true },
    ]),
    doubtNote([...causes.map(({ up }) => up), ...rows.map(({ down }) => down)]),
    easel.figures(charts.map((chart) => ({ ...chart, note: undefined }))),
  ];
}

/** The fits of each of several machines. */
export function machineContent(all: readonly MachineFit[], unit: string | undefined, easel: Easel): Content {
  const machines = worstFirst(all);
  const hasCauses = machines.some(({ causes = [] }) => causes.length > 1);
  const rows = machines.flatMap((machine) =>
    (hasCauses && machine.causes?.length ? machine.causes : [{ ...machine, name: ABSENT }]).map((row) => ({
      ...row,
      machine: machine.name,
    })),
  );
  // With causes, no model has the curve of all a machine's stops together.
  const charts = machines
    .slice(0, hasCauses ? 0 : MOST_DRAWN)
    .flatMap(({ name, up, down }) => [
      ...survivalCharts(`Up times of ${quoted(name)}`, up, unit),
      ...survivalCharts(`Down times of ${quoted(name)}`, down, unit),
    ]);
  return [
    table([
      { heading: "Machine", cells: rows.map(({ machine }) => plain(machine, 40)), words: true },
      ...(hasCauses
        ? [{ heading: "Cause", cells: rows.map(({ name }) => plain(name, 40)), words: true }]
        : []),
      { heading: "Stops", cells: rows.map(({ stops }) => figure(stops)) },
      { heading: "Hours down", cells: rows.map(({ downHours }) => figure(downHours, 3)) },
      { heading: "Up times", cells: rows.map(({ up }) => inBrief(up)), words: true },
      { heading: "Down times", cells: rows.map(({ down }) => inBrief(down)), words: true },
    ]),
    doubtNote(rows.flatMap(({ up, down }) => [up, down])),
    easel.figures(charts.map((chart) => ({ ...chart, note: undefined }))),
    leftOut(hasCauses ? 0 : machines.length - MOST_DRAWN, "machine's chart"),
  ];
}

/** What the rows with each label were taken for. */
export function labelContent(labels: readonly RowLabel[] | undefined): Content {
  if (!labels?.length) return undefined;
  return table([
    { heading: "Rows that say", cells: labels.map(({ label }) => plain(label, 40)), words: true },
    { heading: "Taken for", cells: labels.map(({ takenAs }) => TAKEN_AS[takenAs]), words: true },
    { heading: "Rows", cells: labels.map(({ rows }) => figure(rows)) },
    { heading: "Hours", cells: labels.map((label) => hours(label.hours)) },
  ]);
}

/** The causes that cost the most, and those that wear out, in sentences. */
export function causeFindings(
  { causes = [] }: FitResults,
  wearsOut: (fit: LifetimeFit) => boolean,
): string[] {
  if (causes.length < 2) return [];
  const [worst] = causes;
  const worn = causes.filter(({ up }) => wearsOut(up)).map(({ name }) => quoted(name));
  return [
    `Of ${counted(causes.length, "cause")}, ${quoted(worst.name)} accounts for the most: ${percent(worst.share, 0)} of the ${worst.downHours > 0 ? "hours lost" : "failures"}.`,
    worn.length > 0
      ? `The risk of failure rises with age for ${listed(worn)}, so planned maintenance may pay.`
      : "For no cause do these records show that the risk rises with age.",
  ];
}
