import type { PolicyMap } from "../../contract/solver.ts";
import type { BestAge } from "./branch-and-bound.ts";
import type { CostCurve } from "./cost-curve.ts";
import type { AgeSchedule } from "./horizon.ts";
import { scheduledAge } from "./policy.ts";

const AGES_SHOWN = 150;

/** Cost against age, beside the cost of never replacing. */
export function costPicture(curve: CostCurve, best: BestAge): PolicyMap {
  const { life, names } = curve.group;
  const marked = best.age < Infinity ? [best.age] : [];
  const oldest = Math.max(1.1 * life.quantile(0.99), life.mean, ...marked.map((age) => 1.5 * age));
  const even = Array.from({ length: AGES_SHOWN }, (_, i) => (oldest * (i + 1)) / AGES_SHOWN);
  // Landmarks show a dip that is narrow beside the whole range.
  const stride = Math.ceil(curve.landmarks.length / AGES_SHOWN);
  const landmarks = curve.landmarks.filter(({ age }, i) => i % stride === 0 && age > 0 && age < oldest);

  const never = curve.costAt(curve.at(Infinity));
  const all = [...[...even, ...marked].map((age) => curve.at(age)), ...landmarks]
    .sort((a, b) => a.age - b.age)
    .map((point): [number, number] => [point.age, curve.costAt(point)]);
  // Towards age 0 the cost can grow without limit, which would flatten the rest.
  const ceiling = 1.5 * Math.max(never, all[all.length - 1][1]);
  const points = all.slice(all.findIndex(([, cost]) => cost <= ceiling));
  return {
    kind: "curves",
    title: `Cost against replacement age: ${names.join(" and ")}`,
    xLabel: "Replacement age",
    yLabel: curve.group.discountRate > 0 ? "Discounted cost" : "Long-run cost",
    curves: [
      { name: "replace at this age", points },
      { name: "never replace", points: [points[0][0], oldest].map((age) => [age, never]) },
    ],
  };
}

/** The age for a machine against the time at which it was new. There is no point where it is never replaced. */
export function schedulePicture(
  names: readonly string[],
  schedule: AgeSchedule,
  horizon: number,
): PolicyMap[] {
  const points = Array.from({ length: AGES_SHOWN }, (_, i): [number, number] => {
    const time = (horizon * i) / AGES_SHOWN;
    return [time, scheduledAge(schedule, horizon - time)];
  }).filter(([, age]) => age < Infinity);
  if (points.length < 2) return [];
  const title = `Replacement age up to the horizon: ${names.join(" and ")}`;
  const curves = [{ name: "replace at this age", points }];
  return [{ kind: "curves", title, xLabel: "Time at which it was new", yLabel: "Replacement age", curves }];
}
