import { looseEnds } from "./loose-ends.ts";
import type { Problem } from "./model.ts";
import { pathOf } from "./names.ts";
import { networkOf } from "./network.ts";
import { overloadWarnings } from "./overload.ts";
import { shortfallWarnings } from "./shortfall.ts";
import { capacitiesOf } from "./working-share.ts";

const MOST_WARNINGS = 20;

function* afterTheHorizon({ model, objective: { horizon } }: Problem): Generator<string> {
  for (const demand of model.demands) {
    if (demand.kind === "order" && demand.due > horizon) {
      yield `${pathOf("demands", demand.name)} is due at ${demand.due}, after the horizon (${horizon}), so it never counts.`;
    }
  }
  for (const { name, on, extra } of model.shifts) {
    const first = Math.min(on[0]?.[0] ?? Infinity, extra[0]?.[0] ?? Infinity);
    if (first >= horizon) {
      yield `${pathOf("shifts", name)} first comes on at ${first}, and the horizon is ${horizon}. Are they in the same unit of time?`;
    }
  }
  for (const { name, arrivals } of model.sources) {
    const late = arrivals.kind === "list" ? arrivals.list.filter(({ time }) => time > horizon).length : 0;
    if (late > 0)
      yield `${pathOf("sources", name)} has ${late} of its arrivals after the horizon (${horizon}), where they never count.`;
  }
}

/**
 * What is legal but probably not meant: in the long run, demand that the plant cannot meet and arrivals that it cannot
 * keep up with; what comes after the horizon; parts that are not connected.
 */
export function plantWarnings(problem: Problem): string[] {
  const network = networkOf(problem.model);
  const capacities = capacitiesOf(problem, network);
  const warnings = [
    ...(problem.objective.kind === "average"
      ? [...shortfallWarnings(capacities), ...overloadWarnings(capacities)]
      : []),
    ...afterTheHorizon(problem),
    ...looseEnds(problem, network),
  ];
  if (warnings.length <= MOST_WARNINGS) return warnings;
  return [...warnings.slice(0, MOST_WARNINGS), `There are ${warnings.length - MOST_WARNINGS} more warnings.`];
}
