import { MILLISECONDS } from "../cells/duration.ts";
import { clockWithout, during, type Stretch } from "./clock.ts";
import { A_MONDAY, timeOff, type Week, weekOf } from "./week.ts";

const SLOT = MILLISECONDS.hours / 2;
const DAY = 48;
const SLOTS = 7 * DAY;
/** Time off may hold stops, as overtime does, at up to this share of the usual rate. */
const STRAYS = 0.05;
/** Log-likelihood ratios that evenly spread stops reach about once in a thousand logs. */
const DAILY_EVIDENCE = 12;
const WEEKLY_EVIDENCE = 13;

/** The starts of stops on the plant's clock: a list for each machine, in rising order. */
export type Starts = readonly (readonly number[])[];

/** In how many different blocks of time the stops fall. A burst of stops is evidence only once. */
function blocks(starts: Starts, length: number): number {
  const differs = (start: number, at: number, all: readonly number[]): boolean =>
    Math.floor(start / length) !== Math.floor(all[at - 1] / length);
  return starts.reduce((sum, some) => sum + some.filter(differs).length, 0);
}

function slotOf(moment: number): number {
  return ((Math.floor((moment - A_MONDAY) / SLOT) % SLOTS) + SLOTS) % SLOTS;
}

const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

/**
 * The run of a circle's cells that is likeliest to be time off, with the log-likelihood ratio of two rates of stops
 * against one. Cells that the log never covers are passed over.
 */
function quietest(
  counts: readonly number[],
  covered: readonly number[],
): { cells: number[]; evidence: number } {
  const open = [...counts.keys()].filter((cell) => covered[cell] > 0);
  const [stops, time] = [counts, covered].map((values) => total(open.map((cell) => values[cell])));
  let best = { first: 0, length: 0, evidence: 0 };
  for (let first = 0; first < open.length; first++) {
    for (let length = 1, inside = 0, span = 0; length < open.length; length++) {
      inside += counts[open[(first + length - 1) % open.length]];
      span += covered[open[(first + length - 1) % open.length]];
      const rate = (stops - inside) / (time - span);
      if (inside > STRAYS * rate * span) continue;
      const evidence =
        (stops - inside) * Math.log((rate * time) / stops) +
        (inside && inside * Math.log((inside / span) * (time / stops)));
      if (evidence > best.evidence) best = { first, length, evidence };
    }
  }
  return {
    cells: Array.from({ length: best.length }, (_, at) => open[(best.first + at) % open.length]),
    evidence: best.evidence,
  };
}

/**
 * The working week that the times of stops show: first the hours of every day in which hardly any begin, then
 * those of the week. Undefined unless the evidence is strong.
 * @param within A week of which only further parts are to be found off.
 */
export function proposeWeek(starts: Starts, seen: Stretch, within?: Week): Week | undefined {
  const counts = new Array<number>(SLOTS).fill(0);
  for (const some of starts) {
    some.forEach((start, at) => {
      if (Math.floor(start / SLOT) !== Math.floor(some[at - 1] / SLOT)) counts[slotOf(start)]++;
    });
  }
  const events = total(counts);
  if (events < 8 || seen.end - seen.start < 2 * MILLISECONDS.days) return undefined;
  const slots = Math.floor(seen.end / SLOT) - Math.floor(seen.start / SLOT) + 1;
  const covered = counts.map(
    (_, slot) =>
      Math.floor(slots / SLOTS) + Number((slot - slotOf(seen.start) + SLOTS) % SLOTS < slots % SLOTS),
  );
  const on = counts.map(
    (_, slot) => !within || within.some(([from, to]) => slot / 2 >= from && slot / 2 < to),
  );
  const atFirst = on.filter(Boolean).length;
  const whileOn = (values: readonly number[]): number[] =>
    values.map((value, slot) => (on[slot] ? value : 0));
  const byDay = (values: readonly number[]): number[] =>
    Array.from({ length: DAY }, (_, cell) => total(whileOn(values).filter((_, slot) => slot % DAY === cell)));
  const rate = (): number => total(whileOn(counts)) / total(whileOn(covered));

  // Stops that recur by the clock, every eight hours say, leave gaps too, but fall in few hours of the day.
  const hoursUsed = new Set(
    [...counts.keys()].filter((slot) => counts[slot] > 0).map((slot) => (slot % DAY) >> 1),
  ).size;
  const dailyWeight = blocks(starts, 3 * MILLISECONDS.hours) / events;
  let hasNights = false;
  for (let cuts = 0; cuts < 4 && hoursUsed >= 5; cuts++) {
    const daily = byDay(covered);
    const { cells, evidence } = quietest(byDay(counts), daily);
    if (evidence * dailyWeight < DAILY_EVIDENCE) break;
    if (cuts > 0 && cells.length > 6) return undefined;
    if (cuts === 0 && cells.length < (within ? 4 : 2)) break;
    // Shifts mostly change on the hour, so a half hour that chance may have left empty is given back.
    const sparse =
      (rate() * total(daily) * daily[cells[0]]) / (total(daily) - total(cells.map((cell) => daily[cell]))) <
      3;
    const off = cells.filter((cell) => !sparse || cells.includes(cell ^ 1));
    for (const slot of on.keys()) if (off.includes(slot % DAY)) on[slot] = false;
    hasNights = true;
  }

  const weeklyWeight = blocks(starts, 6 * MILLISECONDS.hours) / events;
  const beforeWeekly = [...on];
  for (let cuts = 0; cuts < 3 && slots >= 12 * DAY; cuts++) {
    const { cells, evidence } = quietest(whileOn(counts), whileOn(covered));
    if (evidence * weeklyWeight < WEEKLY_EVIDENCE || cells.length < 4) break;
    for (const slot of cells) on[slot] = false;
  }
  const usual = rate();
  for (const shift of shiftsOf(beforeWeekly)) {
    const cut = shift.filter((slot) => !on[slot]);
    const expected = (some: readonly number[]): number => usual * total(some.map((slot) => covered[slot]));
    if (cut.length < shift.length && expected(cut) < 6) for (const slot of cut) on[slot] = true;
  }
  // Where nights are off, a silent weekend needs little more evidence.
  for (const days of hasNights && !on[0] ? [[5, 6], [6]] : []) {
    const weekend = [...on.keys()].filter((slot) => on[slot] && days.includes(Math.floor(slot / DAY)));
    const isSilent = weekend.every((slot) => counts[slot] === 0);
    if (isSilent && usual * total(weekend.map((slot) => covered[slot])) >= 2)
      for (const slot of weekend) on[slot] = false;
  }
  const daysUsed = new Set(
    [...on.keys()].filter((slot) => on[slot] && counts[slot] > 0).map((slot) => Math.floor(slot / DAY)),
  ).size;
  if (on.filter(Boolean).length === atFirst || daysUsed < 3) return undefined;
  return weekOf([...on.keys()].filter((slot) => on[slot]).map((slot) => [slot / 2, (slot + 1) / 2]));
}

/** The unbroken runs of slots that are on. Where all are, the days. */
function shiftsOf(on: readonly boolean[]): number[][] {
  const first = on.indexOf(false);
  const shifts: number[][] = [];
  for (let at = 0; at < SLOTS; at++) {
    const slot = (Math.max(first, 0) + at) % SLOTS;
    if (first < 0 ? slot % DAY === 0 : !on[slot]) shifts.push([]);
    if (on[slot]) shifts[shifts.length - 1].push(slot);
  }
  return shifts.filter((shift) => shift.length > 0);
}

/** For a log of dates alone: the days of the week, from 0 for Monday, on which there is work. */
export function proposeDays(starts: Starts, seen: Stretch): number[] {
  const [counts, covered] = [0, 0].map(() => new Array<number>(7).fill(0));
  const dayOf = (moment: number): number => Math.floor(slotOf(moment) / DAY);
  for (const some of starts) for (const day of new Set(some)) counts[dayOf(day)]++;
  for (let day = seen.start; day < seen.end; day += MILLISECONDS.days) covered[dayOf(day)]++;
  const { cells, evidence } = quietest(counts, covered);
  const isWeekend = cells.every((day) => day >= 5);
  const off = cells.length <= 3 && evidence >= (isWeekend ? 3 : 10) ? cells : [];
  return [...counts.keys()].filter((day) => !off.includes(day));
}

/**
 * Runs of whole working days without any row, where chance would hardly leave so many.
 * @param rows Of all machines, on the plant's clock.
 * @param strictness How many times the usual evidence is asked for.
 */
export function silentDays(
  rows: readonly Stretch[],
  starts: Starts,
  week: Week,
  seen: Stretch,
  strictness: number,
): Stretch[] {
  const { days } = MILLISECONDS;
  const work = clockWithout(timeOff(week, seen));
  const rate = blocks(starts, MILLISECONDS.hours) / during(work, seen);
  const needed = strictness * (Math.log((seen.end - seen.start) / days) + 4);
  const silent: Stretch[] = [];
  let busyUntil = seen.start;
  // For each day on which rows begin, the moment at which the last of them ends.
  const byDay = new Map<number, number>();
  for (const { start, end } of rows) {
    const day = Math.floor(start / days) * days;
    byDay.set(day, Math.max(byDay.get(day) ?? day, start + 1, end || start));
  }
  for (const [start, end] of [...byDay].sort((a, b) => a[0] - b[0])) {
    const run = { start: Math.ceil(busyUntil / days) * days, end: Math.floor(start / days) * days };
    if (run.end > run.start && rate * during(work, run) >= needed) {
      while (during(work, { start: run.start, end: run.start + days }) === 0) run.start += days;
      while (during(work, { start: run.end - days, end: run.end }) === 0) run.end -= days;
      silent.push(run);
    }
    busyUntil = Math.max(busyUntil, end);
  }
  return silent;
}
