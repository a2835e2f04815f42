import { MILLISECONDS } from "./duration.ts";
import { fold } from "./text.ts";

/** The order of day, month and year in dates written with numbers only. */
export type DateOrder = "dmy" | "mdy" | "ymd";

/** A cell cut into its date, still as text, and its time of day. */
export interface Stamp {
  /** Empty for a time of day alone. */
  readonly date: string;
  /** Milliseconds after midnight. Absent for a date alone. */
  readonly time?: number;
  /** Milliseconds ahead of UTC, where the cell says. */
  readonly offset?: number;
}

const TIME =
  /(?<![\d:.+-])(\d\d?):(\d\d)(?::(\d\d)([.,]\d+)?)?(?:\s*([ap])\.?m\b\.?)?\s*(z|[a-z]{3,4})?\s*(?:([-+])(\d\d?):?(\d\d)?)?(?: uhr)?( \d{4})?$/i;
/** Turns the rarer ways of writing a time into the one above. */
const RESPELLINGS: readonly (readonly [pattern: RegExp, spelling: string])[] = [
  // 20240313T230000 and 202403132300
  [/^(\d{8})[T _]?(\d\d)(\d\d)(\d\d)(Z?)$/i, "$1 $2:$3:$4$5"],
  [/^(\d{8})[T _]?(\d\d)(\d\d)(Z?)$/i, "$1 $2:$3$4"],
  // 13-MAR-24 11.00.00.000 PM and 13.3.2024 23.00
  [/^(\S{6,} +\d\d?)\.(\d\d)\.(\d\d)(?!\d)/, "$1:$2:$3"],
  [/^(\S{6,} +\d\d?)\.(\d\d)(?![\d.])/, "$1:$2"],
  // 13/03/2024 23h00 and 3/13/2024 11 PM
  [/^(.{6,} \d\d?) ?h ?(\d\d)$/i, "$1:$2"],
  [/^(.{6,} \d\d?)(\s*[ap]\.?m\.?)$/i, "$1:00$2"],
  // GMT+0100 (Central European Standard Time) and +01:00[Europe/Berlin]
  [/([-+]\d\d:?\d\d) ?[([][^()[\]]*[)\]]$/, "$1"],
  // 23:00 13/03/2024
  [/^(\d\d?:[\d:.]+(?:\s*[ap]m)?),? +(.{6,})$/i, "$2 $1"],
];
/** Hours ahead of UTC. Abbreviations that name several zones (CST, IST, BST) are left out. */
const ZONES = new Map(
  Object.entries({
    ...{ z: 0, utc: 0, gmt: 0, wet: 0, west: 1, cet: 1, cest: 2, mez: 1, mesz: 2, eet: 2, eest: 3, jst: 9 },
    ...{ est: -5, edt: -4, mst: -7, mdt: -6, pst: -8, pdt: -7 },
  }),
);
const MONTHS = [
  /^(jan|ene)/,
  /^fe[bv]/,
  /^m(ar|rz)/,
  /^a[pbv]r/,
  /^ma[yi]/,
  /^ju(n|in)/,
  /^ju(l|il)/,
  /^a(ug|ou|go)/,
  /^sep/,
  /^o[ck]t/,
  /^nov/,
  /^d(ec|ez|ic)/,
];

/** Cuts a cell into date and time. Undefined if it has a time that no clock shows. */
export function splitStamp(cell: string): Stamp | undefined {
  const usual = cell.includes(":") ? splitAtClock(cell) : undefined;
  if (usual) return usual;
  const respelt = RESPELLINGS.reduce((text, [pattern, spelling]) => text.replace(pattern, spelling), cell);
  return respelt.includes(":") ? splitAtClock(respelt) : { date: cell };
}

function splitAtClock(cell: string): Stamp | undefined {
  const match = TIME.exec(cell);
  if (!match) return undefined;
  const [, hourText, minute, second = 0, fraction, half, zone, sign, zoneHours, zoneMinutes = 0, year = ""] =
    match;
  let hour = Number(hourText);
  if (half && hour > 12) return undefined;
  if (half) hour = (hour % 12) + (half.toLowerCase() === "p" ? 12 : 0);
  const seconds = (hour * 60 + Number(minute)) * 60 + Number(second);
  if (Number(minute) > 59 || Number(second) > 60 || seconds > 86_400) return undefined;

  let offset: number | undefined;
  if (zone && zone.toLowerCase() !== "uhr") offset = (ZONES.get(zone.toLowerCase()) ?? Number.NaN) * 60;
  if (sign) offset = (sign === "-" ? -1 : 1) * (Number(zoneHours) * 60 + Number(zoneMinutes));
  if (Number.isNaN(offset)) return undefined;
  return {
    date: cell.slice(0, match.index) + year,
    time: Math.round((seconds + (fraction ? Number(`.${fraction.slice(1)}`) : 0)) * 1000),
    offset: offset === undefined ? undefined : offset * MILLISECONDS.minutes,
  };
}

/** The midnight (UTC) that a date means in each order in which it exists. Empty if it is no date. */
export function dateReadings(date: string): Partial<Record<DateOrder, number>> {
  const text = fold(date.replace(/^(\d{4}) ?[年년] ?(\d\d?) ?[月월] ?(\d\d?) ?[日일]/, "$1-$2-$3"))
    .replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /, "")
    .replace(/(?<=\d)t$|[\s,_-]+(at)?$/, "")
    .replace(/(?<=\d)(st|nd|rd|th)\b/, "")
    .replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3");
  const parts = /^([a-z]+|\d+)[-/., ]*(?<!\d(?=\d))([a-z]+|\d+)[-/., ]*(?<!\d(?=\d))(\d+)\.?$/.exec(text);
  if (!parts) return {};
  const [, a, b, c] = parts;
  const month = (name: string): number => MONTHS.findIndex((pattern) => pattern.test(name)) + 1;
  const always = (day: number | undefined): Partial<Record<DateOrder, number>> =>
    day === undefined ? {} : { dmy: day, mdy: day, ymd: day };

  if (/^[a-z]/.test(a)) return always(midnight(c, month(a), b));
  if (a.length === 4) return always(midnight(a, /^[a-z]/.test(b) ? month(b) : Number(b), c));
  if (/^[a-z]/.test(b)) return always(midnight(c, month(b), a));
  return {
    dmy: midnight(c, Number(b), a),
    mdy: midnight(c, Number(a), b),
    ymd: c.length === 2 ? midnight(a, Number(b), c) : undefined,
  };
}

function midnight(yearText: string, month: number, dayText: string): number | undefined {
  if (yearText.length !== 2 && yearText.length !== 4) return undefined;
  let year = Number(yearText);
  // POSIX's rule for two digits.
  if (yearText.length === 2) year += year < 69 ? 2000 : 1900;
  const day = Number(dayText);
  const instant = Date.UTC(year, month - 1, day);
  return month >= 1 && month <= 12 && new Date(instant).getUTCDate() === day ? instant : undefined;
}

/** Whether a cell holds a date, with or without a time. A bare number does not count. */
export function isDate(cell: string): boolean {
  const stamp = /^\d+$/.test(cell) ? undefined : splitStamp(cell);
  return stamp !== undefined && Object.values(dateReadings(stamp.date)).some((day) => day !== undefined);
}
