import { InputError } from "@hedgeline/sim-core";
import { MILLISECONDS } from "../cells/duration.ts";
import type { FitOptions } from "../terms/options.ts";
import { clockWithout, during, type Stretch } from "./clock.ts";
import { proposeDays, proposeWeek, type Starts, silentDays } from "./propose-week.ts";
import { type Row, rowsOf, type StopLog } from "./stop-log.ts";
import {
  formatDaysOff,
  formatWeek,
  hoursIn,
  parseDaysOff,
  parseWeek,
  timeOff,
  WEEK,
  type Week,
  WHOLE_WEEK,
  weekOf,
} from "./week.ts";

/** When one machine was meant to work. */
export interface Schedule {
  /** Absent if it works round the clock. */
  readonly week?: Week;
  readonly proposed: boolean;
  /** The time off that the log's rows do not show by themselves. */
  readonly off: readonly Stretch[];
  /** True if the hours are too unsure to measure an up time that runs over them. */
  readonly rough: boolean;
}

/** With fewer stops than this, the ends of a working day are unsure by about as much as an up time lasts. */
const FEWEST_FOR_EDGES = 30;
/** A machine's own hours are looked for only if it has this many stops, and in a log of no more machines than this. */
const FEWEST_FOR_OWN = 30;
const MOST_WITH_OWN = 100;
const MOST_YEARS = 150;

/** Each machine's working hours: as given, or else as the times of its stops show them. */
export function schedulesOf(
  log: StopLog,
  seen: Stretch,
  options: FitOptions,
  warnings: string[],
): (machine: string) => Schedule {
  const { offsetAt } = log;
  const given = options.hours === undefined ? undefined : parseWeek(options.hours);
  const isTooLong = seen.end - seen.start > MOST_YEARS * MILLISECONDS.years;
  if (!offsetAt || isTooLong) {
    if ((given && hoursIn(given) < WEEK) || options.daysOff !== undefined)
      throw new InputError(
        `--hours and --days-off need a log with dates${isTooLong ? ` that span at most ${MOST_YEARS} years` : ", and this one has plain numbers"}.`,
      );
    return () => ({ proposed: false, off: [], rough: false });
  }
  const local = (moment: number): number => moment + offsetAt(moment);
  const onWall = ({ start, end }: Stretch): Stretch => ({
    start: local(start),
    end: Number.isNaN(end) ? end : local(end),
  });
  const instant = (wall: number): number => wall - offsetAt(wall - offsetAt(wall));
  const wall = onWall(seen);
  // Services are often done when nobody else works.
  const isSign = ({ kind, start }: Row): boolean =>
    (kind === "failure" || kind === "waiting") && start >= seen.start && start <= seen.end;
  const startsBy = new Map(
    [...log.machines].map(([name, rows]) => [name, rows.filter(isSign).map(({ start }) => local(start))]),
  );
  const starts = [...startsBy.values()];
  const rows = rowsOf(log);
  const running = rows.filter(({ kind, start, end }) => kind === "running" && end > start).map(onWall);
  const isDated =
    log.form === "days" || starts.every((some) => some.every((start) => start % MILLISECONDS.days === 0));

  const propose = (some: Starts, within?: Week): Week | undefined => {
    const week = proposeWeek(some, wall, within);
    if (!week || running.length === 0) return week;
    // Rows that say "running" know better.
    const work = clockWithout(timeOff(week, wall));
    const [inside, all] = [work, (moment: number) => moment].map((clock) =>
      running.reduce((sum, row) => sum + during(clock, row), 0),
    );
    if (inside >= 0.9 * all) return week;
    if (some.length === starts.length)
      warnings.push(
        `Stops begin only within ${formatWeek(week)}, but rows say that machines run at other times too. If they do not, give --hours "${formatWeek(week)}".`,
      );
    return undefined;
  };
  const shared =
    given ??
    (isDated ? (log.form === "days" ? weekOfShifts(log, starts, wall) : undefined) : propose(starts));
  const weeks = new Map<string, Week | undefined>();
  for (const [name, own] of startsBy) {
    const mayDiffer =
      !given &&
      !isDated &&
      starts.length > 1 &&
      starts.length <= MOST_WITH_OWN &&
      own.length >= FEWEST_FOR_OWN;
    const work = mayDiffer && shared ? clockWithout(timeOff(shared, wall)) : undefined;
    const strays = work ? own.filter((start) => work(start + 1) === work(start)).length : 0;
    const base = strays > 0.1 * own.length ? undefined : shared;
    weeks.set(name, mayDiffer ? (propose([own], base) ?? base) : shared);
  }

  const proposals = [
    ...new Set([...weeks.values()].flatMap((week) => (week && !given ? formatWeek(week) : []))),
  ];
  // Where rows tell when machines ran, the time between them is off already.
  const isShown = running.length > 0 && !given;
  let daysOff = options.daysOff === undefined ? [] : parseDaysOff(options.daysOff, log.order);
  if (proposals.length > 0 && !isShown) {
    const whose = (text: string): string => {
      const names = [...weeks].filter(([, week]) => week && formatWeek(week) === text).map(([name]) => name);
      return names.length === weeks.size
        ? ""
        : ` for ${names.slice(0, 3).join(", ")}${names.length > 3 ? " and others" : ""}`;
    };
    const basis = isDated ? "the days and shifts in the log" : "the times at which stops begin";
    warnings.push(
      `The working hours are taken to be ${proposals
        .slice(0, 4)
        .map((text) => `"${text}"${whose(text)}`)
        .join(", and ")}, from ${basis}. ` +
        'Other time is not up time. Give the true hours with --hours, or "--hours all".',
    );
  }
  if (options.daysOff === undefined && running.length === 0 && !isDated) {
    const taken = shared !== undefined && !given;
    const silent = silentDays(rows.map(onWall), starts, shared ?? WHOLE_WEEK, wall, taken ? 1 : 2);
    const list = formatDaysOff(silent.slice(0, 12)) + (silent.length > 12 ? ",..." : "");
    if (taken) daysOff = silent;
    if (silent.length > 0) {
      warnings.push(
        taken
          ? `Nothing is logged on ${list}, so those are taken as days off. If they were not, give --days-off none.`
          : `Nothing is logged on ${list}, which counts as up time. If there was no work, give --days-off ${list}.`,
      );
    }
  }

  const stops = starts.reduce((sum, some) => sum + some.length, 0);
  const days = starts.reduce(
    (sum, some) => sum + new Set(some.map((start) => Math.floor(start / MILLISECONDS.days))).size,
    0,
  );
  const rough = proposals.length > 0 && !isShown && !isDated && stops < FEWEST_FOR_EDGES && stops >= 3 * days;
  const known = new Map<Week | undefined, Schedule>();
  return (machine) => {
    const week = weeks.has(machine) ? weeks.get(machine) : shared;
    let schedule = known.get(week);
    if (!schedule) {
      const reach = {
        start: local(Math.min(log.first, seen.start)),
        end: local(Math.max(log.last, seen.end)) + MILLISECONDS.days,
      };
      const off = [...(week && !isShown ? timeOff(week, reach) : []), ...daysOff];
      schedule = {
        week: week && hoursIn(week) < WEEK ? week : undefined,
        proposed: !given,
        off: off.map(({ start, end }) => ({ start: instant(start), end: instant(end) })),
        rough,
      };
      known.set(week, schedule);
    }
    return schedule;
  };
}

/** Without times of day: the days on which stops fall, and eight hours for each shift that is named. */
function weekOfShifts({ shifts }: StopLog, starts: Starts, seen: Stretch): Week | undefined {
  const isRound =
    shifts.length === 0 ||
    shifts.length > 2 ||
    (shifts.length === 2 && shifts.some((name) => /^(n|gece)/.test(name)));
  const [from, to] = isRound ? [0, 24] : [6, 6 + 8 * shifts.length];
  const week = weekOf(proposeDays(starts, seen).map((day) => [24 * day + from, 24 * day + to]));
  return hoursIn(week) < WEEK ? week : undefined;
}
