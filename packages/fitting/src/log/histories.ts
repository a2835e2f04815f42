import { InputError, invalid } from "@hedgeline/sim-core";
import { MILLISECONDS, parseDuration } from "../cells/duration.ts";
import { fold } from "../cells/text.ts";
import type { FitOptions } from "../terms/options.ts";
import type { Stretch } from "./clock.ts";
import { type Frame, type History, historyOf } from "./history.ts";
import { ANY_MACHINE } from "./machines.ts";
import { schedulesOf } from "./schedule.ts";
import { type Row, rowsOf, type StopLog } from "./stop-log.ts";

/** What the files say of each machine, in the order of their names. */
export interface Histories {
  readonly machines: readonly { readonly name: string; readonly history: History }[];
  /** True if failures come so often that their dates do not tell the times between them. */
  readonly meanOnly: boolean;
}

/** Where what is learnt on the way is told. */
interface Remarks {
  readonly readings: string[];
  readonly warnings: string[];
}

/** A date is off by up to a day, which blurs up times that are shorter than this many. */
const FEWEST_DAYS_APART = 10;

export function historiesOf(
  log: StopLog,
  services: StopLog | undefined,
  options: FitOptions,
  remarks: Remarks,
): Histories {
  const failures = rowsOf(log, "failure");
  const { days } = MILLISECONDS;
  const isDated =
    log.form === "days" || (log.form === "moments" && failures.every(({ start }) => start % days === 0));
  const spacing = (log.last - log.first + (isDated ? days : 0)) / failures.length;
  const meanOnly =
    log.form === "days" && failures.length > 2 && spacing * log.machines.size < FEWEST_DAYS_APART * days;
  // Whole days were watched, from the first one's start to the last one's end.
  const last = meanOnly
    ? Math.max(log.last, failures.reduce((latest, { start }) => Math.max(latest, start), log.first) + days)
    : log.last;
  let from = log.from;
  if (services && from === undefined && log.first - services.first > 10 * spacing && failures.length >= 10) {
    from = log.first;
    remarks.warnings.push(
      "The services begin long before the first failure, so failures are taken to be logged only from then. If they were logged earlier, give --from.",
    );
  }
  const seen = {
    start: from ?? Math.min(log.first, services?.first ?? Infinity),
    end: log.until ?? Math.max(last, services?.last ?? -Infinity),
  };
  if (from !== undefined && !(seen.start < seen.end))
    throw invalid("--from", "must be before the end of observation", options.from);
  if (services) addServices(log, services, remarks);

  const causes = new Map(
    [...new Set(failures.map(({ cause }) => cause))].map((cause) => [fold(cause), cause]),
  );
  const frame: Frame = {
    form: log.form,
    seen,
    watched: from !== undefined || meanOnly,
    gap: lengthOf("--merge-gap", options.mergeGap),
    tick: log.tick,
    micro: lengthOf("--micro", options.micro),
    renewed: ({ cause }) => (causes.size > 1 && causes.get(fold(cause))) || "",
  };
  if (frame.micro > 0 && log.form === "moments")
    throw new InputError("--micro needs the length of each stop. Name it with --end or --duration.");
  const scheduleOf = schedulesOf(log, seen, options, remarks.warnings);
  const isComplete = log.form === "spans" && coversItsTime(log);
  let unlogged = 0;
  const machines = [...log.machines].map(([name, all]) => {
    const rows = all.filter(({ kind, start, notes, line }) => {
      if (start > seen.end && kind === "failure")
        notes.add("dropped", "it starts after the end of observation", line);
      return start <= seen.end;
    });
    const rests = [...rows, ...log.common].sort((a, b) => a.start - b.start);
    const idle: Stretch[] = rests.flatMap((row, at) => {
      if (row.kind !== "idle") return [];
      return { start: row.start, end: Number.isNaN(row.end) ? (rests[at + 1]?.start ?? seen.end) : row.end };
    });
    if (isComplete && rows.some(({ kind }) => kind === "running")) {
      for (const gap of gapsIn(rows, log.until === undefined ? seen.end : -Infinity)) {
        idle.push(gap);
        unlogged += gap.end - gap.start;
      }
    }
    const history = historyOf(rows, idle, scheduleOf(name), frame);
    // One brief row does not show that a machine was watched at all.
    const isGlimpse =
      history.stops.length === 0 &&
      rows.length < 2 &&
      !(rows[0] && (rows[0].end || seen.end) - rows[0].start >= (seen.end - seen.start) / 2);
    return { name, history: isGlimpse ? { ...history, end: Number.NaN } : history };
  });
  if (unlogged > 0) {
    remarks.readings.push(
      `The log has rows for running too, so the ${Number((unlogged / MILLISECONDS.hours).toPrecision(4))} hours that no row covers are neither up nor down.`,
    );
  }
  if (machines.some(({ name }) => scheduleOf(name).rough))
    remarks.readings.push(
      "So few stops do not tell when a working day begins and ends, so up times that span a night are left out.",
    );
  const { compare } = new Intl.Collator("en", { numeric: true });
  return { machines: machines.sort((a, b) => compare(a.name, b.name)), meanOnly };
}

/** Puts the rows of a second file among those of their machines. */
function addServices(log: StopLog, services: StopLog, { warnings }: Remarks): void {
  const names = new Map([...log.machines.keys()].map((name) => [fold(name), name]));
  const isNameless = ({ machines }: StopLog): boolean => machines.size === 1 && machines.has(ANY_MACHINE);
  if ((isNameless(log) && services.machines.size > 1) || (isNameless(services) && log.machines.size > 1))
    throw new InputError(
      "one file names several machines and the other none. Name the column with --machine, under one heading in both.",
    );
  const strangers: string[] = [];
  for (const [name, rows] of services.machines) {
    const known =
      isNameless(log) || isNameless(services) ? [...log.machines.keys()][0] : names.get(fold(name));
    if (known === undefined) strangers.push(name);
    const planned = rows.filter(({ kind }) => kind === "planned");
    log.machines.set(
      known ?? name,
      [...(log.machines.get(known ?? name) ?? []), ...planned].sort((a, b) => a.start - b.start),
    );
  }
  const list = (some: Iterable<string>): string =>
    [...some]
      .slice(0, 5)
      .map((name) => `"${name}"`)
      .join(", ");
  if (strangers.length === services.machines.size)
    throw new InputError(
      `the two files share no machine. The failures are of ${list(names.values())}, and the services of ${list(strangers)}. Spell them alike, or name the column with --machine.`,
    );
  if (strangers.length > 0)
    warnings.push(
      `These machines have services but no failure, and are taken never to have failed: ${list(strangers)}.`,
    );
}

/** Whether a log accounts for running time as well: nearly every failure follows on other rows, and runs do not overlap. */
function coversItsTime({ machines }: StopLog): boolean {
  let [failures, following, runs, overlapping] = [0, 0, 0, 0];
  for (const rows of machines.values()) {
    let [covered, runsUntil] = [-Infinity, -Infinity];
    for (const { kind, start, end } of rows) {
      if (kind === "failure" && covered > -Infinity) {
        failures++;
        if (start <= covered + MILLISECONDS.minutes) following++;
      } else if (kind === "running") {
        runs++;
        if (start < runsUntil - MILLISECONDS.minutes) overlapping++;
        if (end > runsUntil) runsUntil = end;
      }
      if (end > covered) covered = end;
    }
  }
  return runs >= 3 && runs >= failures / 4 && following >= 0.8 * failures && overlapping <= 0.05 * runs;
}

/** The stretches of more than a minute, from the first row until a moment, that no row covers. */
function gapsIn(rows: readonly Row[], until: number): Stretch[] {
  const gaps: Stretch[] = [];
  let covered = rows[0].start;
  let isOpen = false;
  for (const { start, end } of [...rows, { start: until, end: until }]) {
    if (!isOpen && start > covered + MILLISECONDS.minutes) gaps.push({ start: covered, end: start });
    isOpen = Number.isNaN(end);
    covered = Math.max(covered, isOpen ? start : end);
  }
  return gaps;
}

function lengthOf(flag: string, text: string | undefined): number {
  const length = text === undefined || text === "0" ? 0 : parseDuration(text, ".");
  if (!(length >= 0)) throw invalid(flag, "must be a duration with its unit, such as 30s or 5min", text);
  return length;
}
