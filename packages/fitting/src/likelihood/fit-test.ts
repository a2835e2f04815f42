import { upperGamma } from "@hedgeline/sim-core";
import type { FamilyFit, FitTest } from "../terms/results.ts";
import { logSurvivalOf } from "./families.ts";
import type { SortedLives } from "./lives.ts";

/** Of more ages than this in a band, neighbours are taken together at their mean. */
const MOST_POINTS = 200;

/**
 * A chi-square test of the kind that Akritas gave for censored lives. The failures expected in a band of age are the
 * hazard that all units met in it, which allows for censoring and late entry alike. Bands hold equally many
 * failures, and end between two different ages, so that rounded times fall on one side.
 * @returns The test of any fit to these lives. Undefined if they have too few different ages.
 */
export function testOfFit({
  failures,
  censored,
  entries,
}: SortedLives): ((fit: FamilyFit) => FitTest) | undefined {
  const count = failures.length;
  const wanted = Math.max(4, Math.min(12, Math.floor(count / 6)));
  const edges: number[] = [];
  for (let band = 1, at = 0; band < wanted; band++) {
    at = Math.max(at + 1, Math.round((band * count) / wanted));
    while (at < count && failures[at] <= failures[at - 1] * (1 + 1e-9)) at++;
    if (at < count) edges.push((failures[at - 1] + failures[at]) / 2);
  }
  if (edges.length < 2) return undefined;
  edges.push(Infinity);

  const [failed, left, entered] = [failures, censored, entries].map((ages) => inBands(ages, edges));
  return (fit) => {
    const logSurvival = logSurvivalOf(fit);
    const hazard = (age: number): number => (age > 0 ? -logSurvival(age) : 0);
    let atRisk = count + censored.length - entries.length;
    let chiSquare = 0;
    edges.forEach((edge, band) => {
      let expected = -atRisk * hazard(edges[band - 1] ?? 0);
      for (const [points, sign] of [
        [failed, 1],
        [left, 1],
        [entered, -1],
      ] as const) {
        for (const [age, units] of points[band]) {
          expected += sign * units * hazard(age);
          atRisk -= sign * units;
        }
      }
      if (atRisk > 0) expected += atRisk * hazard(edge);
      const seen = failed[band].reduce((sum, [, units]) => sum + units, 0);
      // The deviance, which is nearer to its limit than Pearson's sum is when bands hold few failures.
      chiSquare += 2 * (seen * Math.log(seen / Math.max(expected, 1e-300)) - seen + expected);
    });
    const degrees = edges.length - Object.keys(fit.parameters).length;
    chiSquare = Math.min(Math.max(chiSquare, 0), 1e9);
    return { chiSquare, degrees, p: upperGamma(degrees / 2, chiSquare / 2) };
  };
}

function inBands(ages: Float64Array, edges: readonly number[]): [age: number, units: number][][] {
  let end = 0;
  return edges.map((edge) => {
    let from = end;
    while (ages[end] < edge) end++;
    const step = Math.ceil((end - from) / MOST_POINTS);
    const points: [number, number][] = [];
    for (; from < end; from += step) {
      const some = ages.subarray(from, Math.min(from + step, end));
      points.push([some.reduce((sum, age) => sum + age, 0) / some.length, some.length]);
    }
    return points;
  });
}
