import type { Interval, SortedLives } from "./lives.ts";

/** Points and their weights. */
export interface Weighted {
  readonly at: number[];
  readonly weight: number[];
}

/**
 * Lives as logarithms less `centre`, which makes a fit the same in every unit. The log-likelihood is the weighted
 * sum of log densities over `failures` and of log survivals over `tails`, where an entry has a negative weight.
 */
export interface LogAges {
  /** The mean logarithm of the failures, so that theirs sum to 0. */
  readonly centre: number;
  /** The number of failures at known ages. */
  readonly count: number;
  readonly failures: Weighted;
  readonly tails: Weighted;
  /** Failures between two ages. Each adds the logarithm of the probability between them. */
  readonly spans: readonly Span[];
}

/** An interval of log ages, which may begin at minus infinity, and how many failed in it. */
export interface Span {
  after: number;
  by: number;
  weight: number;
}

/** Up to this many different intervals are each taken as they are. */
const MOST_SPANS = 4000;

/**
 * Ties become one point. So do crowds: ages within `width` of each other (in logarithm) are replaced by two points
 * with the same first three moments. That is Gauss's rule, so a term that varies on the scale s is off by about
 * (width / s)^4 / 4000, and a million rows cost no more than a few thousand.
 */
export function logAges(lives: SortedLives, width: number): LogAges {
  const count = lives.failures.length;
  const middle = Math.log(lives.failures[count >> 1] ?? lives.intervals[lives.intervals.length >> 1][1]);
  const centre =
    middle + lives.failures.reduce((sum, age) => sum + (Math.log(age) - middle), 0) / (count || 1);
  const failures: Weighted = { at: [], weight: [] };
  const tails: Weighted = { at: [], weight: [] };
  const logs = (ages: Float64Array): Float64Array => ages.map((age) => Math.log(age) - centre);
  condense(logs(lives.failures), width, 1, failures);
  condense(logs(lives.censored), width, 1, tails);
  condense(logs(lives.entries), width, -1, tails);
  return { centre, count, failures, tails, spans: spansOf(lives.intervals, centre, width) };
}

/** Equal intervals become one. Of very many, so do those whose ends lie within a few widths: their mean. */
function spansOf(intervals: readonly Interval[], centre: number, width: number): Span[] {
  const grouped = (key: (end: number) => number): Span[] => {
    const spans = new Map<string, Span>();
    for (const interval of intervals) {
      const [after, by] = interval.map((age) => Math.log(age) - centre);
      const name = `${key(after)} ${key(by)}`;
      const span = spans.get(name);
      if (span) {
        span.weight++;
        span.by += (by - span.by) / span.weight;
        if (after > -Infinity) span.after += (after - span.after) / span.weight;
      } else spans.set(name, { after, by, weight: 1 });
    }
    return [...spans.values()];
  };
  const exact = grouped((end) => end);
  return exact.length <= MOST_SPANS ? exact : grouped((end) => Math.round(end / (4 * width)));
}

function condense(points: Float64Array, width: number, sign: number, into: Weighted): void {
  const add = (at: number, weight: number): void => {
    into.at.push(at);
    into.weight.push(sign * weight);
  };
  for (let first = 0, end = 0; first < points.length; first = end) {
    let offset = 0;
    for (; end < points.length && points[end] - points[first] <= width; end++)
      offset += points[end] - points[first];
    const size = end - first;
    const mean = points[first] + offset / size;
    let second = 0;
    let third = 0;
    for (let index = first; index < end; index++) {
      const distance = points[index] - mean;
      second += (distance * distance) / size;
      third += (distance * distance * distance) / size;
    }
    if (second === 0) {
      add(mean, size);
      continue;
    }
    const shift = third / (2 * second);
    const reach = Math.sqrt(shift * shift + second);
    add(mean + shift - reach, (size * (reach + shift)) / (2 * reach));
    add(mean + shift + reach, (size * (reach - shift)) / (2 * reach));
  }
}

/** The weighted sum of a function over the points. */
export function sumOver({ at, weight }: Weighted, term: (point: number) => number): number {
  let sum = 0;
  for (let index = 0; index < at.length; index++) sum += weight[index] * term(at[index]);
  return sum;
}
