import type { Problem } from "./model.ts";
import { type Network, networkOf } from "./network.ts";
import { memberPath } from "./parse-input.ts";
import { shortfallWarnings } from "./shortfall.ts";

const MOST_WARNINGS = 20;

function* lateDemands({ model, objective: { horizon } }: Problem): Generator<string> {
  for (const demand of model.demands) {
    const path = memberPath("plant.demands", demand.name);
    if (demand.kind === "order" && demand.due > horizon) {
      yield `${path} is due at ${demand.due}, after the horizon (${horizon}), so it never counts.`;
    }
  }
}

function* looseEnds({ model, objective }: Problem, network: Network): Generator<string> {
  for (const { name, capacity, initial, holdingCost } of model.buffers) {
    const { feeders, takers, demands } = network.at(name);
    const path = memberPath("plant.buffers", name);
    const drawn = takers.length + demands.length > 0;
    if (feeders.length === 0 && !drawn) {
      yield `${path} is not connected to any machine or demand.`;
    } else if (feeders.length === 0 && initial <= 0) {
      yield `${path} starts empty and no machine feeds it. Is a "to" missing?`;
    } else if (!drawn && objective.kind === "average" && (holdingCost > 0 || capacity < Infinity)) {
      yield `${path} only fills: no machine or demand draws from it. Is a "from" missing?`;
    }
  }
  const called = new Set(model.machines.map(({ crew }) => crew));
  for (const { name } of model.crews) {
    if (!called.has(name))
      yield `${memberPath("plant.crews", name)} has no work: no machine names it as its crew.`;
  }
}

/**
 * What is legal but probably not meant: demand that the plant cannot meet under `averageCost`, with both rates;
 * an order due after the horizon; parts that are not connected.
 */
export function plantWarnings(problem: Problem): string[] {
  const network = networkOf(problem.model);
  const warnings = [
    ...(problem.objective.kind === "average" ? shortfallWarnings(problem, network) : []),
    ...lateDemands(problem),
    ...looseEnds(problem, network),
  ];
  if (warnings.length <= MOST_WARNINGS) return warnings;
  return [...warnings.slice(0, MOST_WARNINGS), `There are ${warnings.length - MOST_WARNINGS} more warnings.`];
}
