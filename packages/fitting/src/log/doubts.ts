import { InputError, showValue } from "@hedgeline/sim-core";
import { isDate } from "../cells/date.ts";
import { MILLISECONDS } from "../cells/duration.ts";
import { LOG_HEADINGS, readHeading } from "../cells/headings.ts";
import { type Columns, isLength } from "../records/chooser.ts";
import { listValues } from "../records/filter.ts";
import type { Table } from "../table/table.ts";
import type { FitOptions } from "../terms/options.ts";
import type { Histories } from "./histories.ts";
import { ONE_TICK_LATER, OVERLAPS, UNKNOWN_END } from "./merge.ts";
import { type Row, rowsOf, type StopLog } from "./stop-log.ts";
import { unused } from "./unread.ts";

/** Checks the reading of a log against what came of it. Warns of what is unlikely, and asks about what is absurd. */
export function checkReading(
  table: Table,
  columns: Columns,
  options: FitOptions,
  log: StopLog,
  { machines, meanOnly }: Histories,
): void {
  const stops = machines.flatMap(({ history }) =>
    history.stops.filter(({ kind, early }) => kind !== "planned" && !early),
  );
  if (stops.length === 0) {
    const reasons = table.notes.list().map(({ rows, action, reason }) => `${rows} ${action}: ${reason}`);
    const labels =
      log.labels.length > 0
        ? ` The rows say ${log.labels
            .slice(0, 15)
            .map(({ label }) => showValue(label))
            .join(", ")}. Name those that are failures with --failed.`
        : "";
    throw new InputError(`no stop is left (${reasons.join("; ")}).${labels}`);
  }
  const { warnings } = table;
  const unread = unused(table, columns);
  table.warnAbout(UNKNOWN_END);
  // In a long log, chance alone puts a few stops one tick apart.
  if ((table.notes.find(ONE_TICK_LATER)?.rows ?? 0) > 0.02 * stops.length) table.warnAbout(ONE_TICK_LATER);

  const merged = table.notes.find(OVERLAPS)?.rows ?? 0;
  const down = stops.reduce((sum, { lost }) => sum + lost, 0);
  const up = machines.reduce(
    (sum, { history }) =>
      sum + ((history.end || (history.stops.at(-1)?.at ?? history.begin)) - history.begin),
    0,
  );
  const failing = rowsOf(log, "failure");
  if (log.form !== "moments" && failing.length >= 5 && up < 0.1 * down) {
    // The column with the fewest values, but more than one, is the likeliest to hold states.
    const [states] = [...unread, columns.status, columns.category, columns.cause]
      .filter((column) => column !== undefined)
      .map((column) => ({ column, count: new Set(table.cells(column)).size }))
      .filter(
        ({ column, count }) =>
          count > 1 && count <= Math.min(30, 0.6 * table.lines.length) && !table.sample(column).some(isDate),
      )
      .sort((a, b) => a.count - b.count);
    const fill = `fill ${Math.floor((100 * down) / (up + down))}% of the time`;
    if (states && !log.told) {
      throw new InputError(
        `which rows are stops? If all were, they would ${fill}. Say so with --where "${table.name(states.column)}=VALUE". That column holds ${listValues(table.cells(states.column))}.`,
      );
    }
    warnings.push(
      `The stops ${fill}. Check that no running time is among them (--where), that machines are told apart (--machine), and the unit of the durations (--unit).`,
    );
  } else if (
    merged > 0 &&
    columns.machine === undefined &&
    options.machine === undefined &&
    log.form !== "changes" &&
    unread.length > 0 &&
    !warnings.some((warning) => warning.includes("--machine"))
  )
    warnings.push(
      "Stops were merged as if of one machine. If a column names machines, give it with --machine.",
    );
  else if (merged >= 5 && merged > stops.length && log.form !== "changes") {
    warnings.push(
      `Most rows overlap or touch: ${merged + stops.length} became ${stops.length} stops. That suits a list of alarms. Otherwise check --machine and --unit.`,
    );
  }

  if (log.form === "moments") {
    const lengths = unread.filter(
      (column) =>
        !LOG_HEADINGS.noLength.test(readHeading(table.headings[column]).words) &&
        table.sample(column).length > 0 &&
        table.sample(column).every((cell) => isLength(cell) || isDate(cell)),
    );
    const hint =
      lengths.length > 0
        ? ` If ${lengths
            .slice(0, 3)
            .map((column) => `"${table.name(column)}"`)
            .join(" or ")} tells, name it with --duration or --end.`
        : "";
    warnings.push(
      `The log does not say how long a stop lasted, so the up times run from one failure to the next.${hint}`,
    );
  }
  if (meanOnly) {
    const basis =
      options.hours === undefined && !machines[0].history.hours
        ? ", with work round the clock (otherwise give --hours)"
        : "";
    warnings.push(
      `The log gives only the day of each stop, so of the up times only the mean is known${basis}. They are taken as exponential.`,
    );
  }
  const strays = machines.reduce((sum, { history }) => sum + history.strays, 0);
  if (options.hours !== undefined && strays > 0.05 * stops.length)
    warnings.push(
      `${strays} of ${stops.length} failures begin outside the hours given. They are counted. Check --hours and --time-zone.`,
    );
  doubtBreaks(table, log, up);
  const isOrders =
    columns.end !== undefined && LOG_HEADINGS.closed[1].test(readHeading(table.name(columns.end)).words);
  if (isOrders && columns.duration === undefined && options.end === undefined)
    warnings.push(
      `A stop is taken to last until "${table.name(columns.end ?? 0)}", but an order may be open for longer than its machine stands. If a column has the down time, give it with --duration.`,
    );
  const planned = machines.reduce(
    (sum, { history }) =>
      sum + history.stops.reduce((own, stop) => own + (stop.kind === "planned" ? stop.lost : 0), 0),
    0,
  );
  if (planned > 0.25 * (planned + up + down) && options.planned === undefined)
    warnings.push(
      `Planned stops fill ${Math.round((100 * planned) / (planned + up + down))}% of the time. If they are nights or weekends and no services, name them with --idle.`,
    );
  if (log.offsetAt) doubtOutliers(table, log, options);
  doubtSilentEnds(table, machines);
}

/** One mistyped year makes an up time or a stop longer than all the others together. */
function doubtOutliers(table: Table, log: StopLog, options: FitOptions): void {
  const rows = rowsOf(log).concat(log.common);
  const date = (moment: number): string =>
    new Date(moment + (log.offsetAt?.(moment) ?? 0)).toISOString().slice(0, 10);
  const outlier = (lengths: Float64Array): number => {
    const longest = lengths.reduce((most, length) => Math.max(most, length), 0);
    const rest = lengths.reduce((sum, length) => sum + length, -longest);
    return lengths.length >= 10 && longest > 2 * rest && longest > 20 * MILLISECONDS.days
      ? lengths.indexOf(longest)
      : -1;
  };
  // With both in rising order, time is uncovered wherever a start comes after as many ends as there were starts.
  const endOf = ({ start, end }: Row): number => end || start;
  const [starts, ends] = [rows.map(({ start }) => start), rows.map(endOf)].map((moments) =>
    new Float64Array(moments).sort(),
  );
  const gap = outlier(starts.subarray(1).map((start, at) => Math.max(0, start - ends[at])));
  if (
    gap >= 0 &&
    options.daysOff === undefined &&
    !table.warnings.some((warning) => warning.includes("--days-off"))
  ) {
    const before = rows.find((row) => endOf(row) === ends[gap]) as Row;
    const after = rows.find(({ start }) => start === starts[gap + 1]) as Row;
    table.warnings.push(
      `Nothing is logged from ${date(endOf(before))} (line ${before.line}) to ${date(after.start)} (line ${after.line}), which is most of the log. If a date is wrong, mend it, or give --from, --until or --days-off.`,
    );
  }
  const failures = rows.filter(({ kind }) => kind === "failure");
  const stop = failures[outlier(new Float64Array(failures.map(({ start, end }) => end - start || 0)))];
  if (stop)
    table.warnings.push(
      `The stop on line ${stop.line}, from ${date(stop.start)} to ${date(stop.end)}, is most of the down time. Check its dates.`,
    );
}

/** A machine that was sold, or whose logger was, seems never to fail again. */
function doubtSilentEnds(table: Table, machines: Histories["machines"]): void {
  const silent = machines.filter(({ history: { stops, end } }) => {
    const last = stops.at(-1)?.at ?? Number.NaN;
    const longest = stops.reduce(
      (most, { at }, index) => Math.max(most, at - (stops[index - 1]?.at ?? at)),
      0,
    );
    return stops.length >= 10 && end - last > Math.max(3 * longest, (last - stops[0].at) / 5);
  });
  if (silent.length === 0 || machines.length === 1) return;
  const names = silent
    .slice(0, 5)
    .map(({ name }) => showValue(name))
    .join(", ");
  table.warnings.push(
    `The stops of ${names} cease long before the log ends, and that time counts as up time. If it was not logged, fit such a machine by itself, with --where and --until.`,
  );
}

function doubtBreaks(table: Table, log: StopLog, upHours: number): void {
  const breaks = rowsOf(log, "break");
  const rows = [...breaks, ...log.common.filter(({ kind }) => kind === "break")];
  if (rows.length === 0) return;
  const labels = showValue([...new Set(rows.map(({ label }) => label))].slice(0, 4).join(","));
  const hours = rows.reduce((sum, { start, end }) => sum + (end - start || 0), 0) / MILLISECONDS.hours;
  const text = `${labels} rows are no failures, and a machine ages in them. To leave their time out, give --idle ${labels}.`;
  (rows.length > 1 && hours > 0.15 * upHours ? table.warnings : table.readings).push(text);
}
