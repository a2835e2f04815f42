import { normalCdf } from "@hedgeline/sim-core";
import { rounded } from "../likelihood/recipe.ts";
import type { History } from "../log/history.ts";
import { sum } from "./observed.ts";

const FEWEST = 10;
/** A change by less than this factor, from the first half to the second, is not worth a warning however sure it is. */
const LEAST_CHANGE = 1.2;

/**
 * Warnings that a machine's times drift, which no fit of independent times can show. By Spearman's correlation
 * between the times and their order.
 * @param level The chance of a false alarm in each of the two tests.
 */
export function trendsOf({ stops }: History, level: number): { up?: string; down?: string } {
  const failures = stops.filter(({ kind, early }) => kind === "failure" && !early);
  const gaps = failures.slice(1).flatMap((stop, at) => (stop.blind ? [] : stop.at - failures[at].at));
  const repairs = failures.flatMap(({ hours, outcome }) => (outcome === "ended" && hours > 0 ? hours : []));
  const describe = (times: readonly number[], subject: string): string | undefined => {
    if (times.length < FEWEST) return undefined;
    const half = times.length >> 1;
    const [early, late] = [times.slice(0, half), times.slice(half)].map(
      (some) => sum(some, (time) => time) / some.length,
    );
    if (Math.abs(Math.log(late / early)) < Math.log(LEAST_CHANGE)) return undefined;
    const z = rankCorrelation(times) * Math.sqrt(times.length - 1);
    if (!(2 * normalCdf(-Math.abs(z)) < level) || z > 0 !== late > early) return undefined;
    return (
      `${subject}: there is a trend. They grow ${z < 0 ? "shorter" : "longer"}, from ${rounded(early, 3)} hours in the first half of the log to ` +
      `${rounded(late, 3)} in the second. The fit is their average; for the present state, give --from.`
    );
  };
  return { up: describe(gaps, "Up times"), down: describe(repairs, "Down times") };
}

function rankCorrelation(times: readonly number[]): number {
  const order = [...times.keys()].sort((a, b) => times[a] - times[b]);
  const middle = (times.length - 1) / 2;
  let [product, squares] = [0, 0];
  for (let first = 0, end = 0; first < order.length; first = end) {
    while (end < order.length && times[order[end]] - times[order[first]] < 1e-7) end++;
    const rank = (first + end - 1) / 2 - middle;
    for (let at = first; at < end; at++) {
      product += rank * (order[at] - middle);
      squares += rank * rank;
    }
  }
  return product / Math.sqrt((squares * times.length * (times.length ** 2 - 1)) / 12);
}
