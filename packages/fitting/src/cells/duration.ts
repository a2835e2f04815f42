import { type DecimalMark, readNumber } from "./number.ts";

/** Milliseconds in each unit of time. A year has 365.25 days, and a month is a twelfth of it. */
export const MILLISECONDS = {
  milliseconds: 1,
  seconds: 1000,
  minutes: 60_000,
  hours: 3_600_000,
  days: 86_400_000,
  weeks: 604_800_000,
  months: 2_629_800_000,
  years: 31_557_600_000,
} as const;

/** A unit of time. */
export type TimeUnit = keyof typeof MILLISECONDS;

const SPELLINGS: Record<TimeUnit, string> = {
  milliseconds: "ms msec millis millisecond milliseconds",
  seconds: "s sec secs second seconds sek sekunden sn saniye segundos secondes",
  minutes: "m min mins minute minutes minuten minutos minuti dk dakika",
  hours: "h hr hrs hour hours std stunden betriebsstunden heures horas",
  days: "d day days tag tage jours dias",
  weeks: "w wk wks week weeks wochen",
  months: "mo month months monate",
  years: "y yr yrs year years jahre",
};
const UNITS = new Map(
  Object.entries(SPELLINGS).flatMap(([unit, words]) =>
    words.split(" ").map((word) => [word, unit as TimeUnit]),
  ),
);

/** The unit that a word such as "hrs" names. */
export function unitNamed(word: string): TimeUnit | undefined {
  return UNITS.get(word.toLowerCase());
}

const CLOCK =
  /^(?:(\d+)(?:\s*(?:days?|d),?\s*\+?|[.: ](?=\d+:\d+:)))?(\d+):([0-5]?\d)(?::([0-5]?\d))?([.,]\d+)?$/i;
const ISO = /^P(?:([\d.,]+)W)?(?:([\d.,]+)D)?(?:T(?:([\d.,]+)H)?(?:([\d.,]+)M)?(?:([\d.,]+)S)?)?$/i;
const ISO_UNITS: readonly TimeUnit[] = ["weeks", "days", "hours", "minutes", "seconds"];

/**
 * Milliseconds in a duration that carries its own unit, or NaN: 211:08:29, 1:30, 0 days 00:20:00, 1h 30m, PT90M.
 * @param pair What the first of two numbers round a colon counts.
 */
export function parseDuration(cell: string, mark: DecimalMark, pair: "hours" | "minutes" = "hours"): number {
  if (/^[-\u2212]/.test(cell)) return -parseDuration(cell.replace(/^[-\u2212]+/, ""), mark, pair);
  const clock = CLOCK.exec(cell);
  if (clock) {
    const [, days, first, second, third, fraction] = clock;
    const part = fraction ? Number(`.${fraction.slice(1)}`) : 0;
    // A fraction belongs to seconds, so 03:30.5 is minutes and seconds.
    if (third === undefined && days === undefined && (fraction || pair === "minutes")) {
      return (Number(first) * 60 + Number(second) + part) * 1000;
    }
    const minutes = (Number(days ?? 0) * 24 + Number(first)) * 60 + Number(second);
    return (minutes * 60 + Number(third ?? 0) + part) * 1000;
  }
  const iso = /\d/.test(cell) ? ISO.exec(cell) : null;
  if (iso) {
    return ISO_UNITS.reduce(
      (sum, unit, at) => sum + Number(iso[at + 1]?.replace(",", ".") ?? 0) * MILLISECONDS[unit],
      0,
    );
  }
  const term = /(\d[\d.,]*|[.,]\d+)\s*([a-z]+)\.?[\s,]*(?:and )?/iy;
  let total = cell === "" ? Number.NaN : 0;
  while (term.lastIndex < cell.length) {
    const match = term.exec(cell);
    const unit = match && unitNamed(match[2]);
    if (!match || !unit) return Number.NaN;
    total += readNumber(match[1], mark) * MILLISECONDS[unit];
  }
  return total;
}
