import type { PlantModel, Problem } from "./model.ts";
import { pathOf } from "./names.ts";
import type { Network } from "./network.ts";

function* looseBuffers({ model, objective }: Problem, network: Network): Generator<string> {
  for (const { name, capacity, initial, holdingCost } of model.buffers) {
    const { feeders, takers, demands, sources, suppliers, spareFor } = network.at(name);
    const path = pathOf("buffers", name);
    const fed = feeders.length + sources.length + suppliers.length > 0;
    const drawn = takers.length + demands.length + spareFor.length > 0;
    if (!fed && !drawn) {
      yield `${path} is not connected to any machine or demand.`;
    } else if (!fed && initial <= 0) {
      yield `${path} starts empty and no machine feeds it. Is a "to" missing?`;
    } else if (!fed && spareFor.length > 0) {
      yield `${path} holds spares that nothing supplies: once its ${initial} are used, a machine that needs one waits for ever. Is a supplier missing?`;
    } else if (
      !drawn &&
      objective.kind === "average" &&
      (holdingCost > 0 || capacity < Infinity || feeders.length === 0)
    ) {
      yield `${path} only fills: no machine or demand draws from it. Is a "from" missing?`;
    }
  }
}

/** The names of the crews, exits and products that some part refers to. */
function namesUsed({ machines, products, sources }: PlantModel): Set<string | undefined> {
  const steps = products.flatMap(({ route }) => route);
  const operations = [...new Set(machines.flatMap((machine) => machine.operations))];
  return new Set([
    ...machines.flatMap(({ causes, setupOperator }) => [setupOperator, ...causes.map(({ crew }) => crew)]),
    ...[...operations, ...steps].flatMap(({ stages }) => stages.map(({ operator }) => operator)),
    ...operations.flatMap(({ outputs }) => outputs.map(({ to }) => to)),
    ...steps.flatMap(({ at, next }) => [at, ...next.map(({ to }) => to)]),
    ...sources.flatMap((source) => source.products.map(({ to }) => to)),
    ...sources.flatMap(({ arrivals }) =>
      arrivals.kind === "list" ? arrivals.list.map(({ product }) => product) : [],
    ),
  ]);
}

function* unusedParts(model: PlantModel): Generator<string> {
  const used = namesUsed(model);
  const remarks = [
    ["crews", "has no work: no machine names it as its crew."],
    ["products", "is never made: no source brings it."],
    ["exits", `is never taken: no "to" leads there.`],
  ] as const;
  for (const [kind, remark] of remarks) {
    for (const { name } of model[kind]) if (!used.has(name)) yield `${pathOf(kind, name)} ${remark}`;
  }
  const { machines, demands, sources, crews, shifts, products } = model;
  const worked = new Set(
    [...machines, ...demands, ...sources, ...crews.flatMap((crew) => crew.shifts)].map(({ shift }) => shift),
  );
  for (const { name } of shifts) {
    if (!worked.has(name))
      yield `${pathOf("shifts", name)} is not worked by any machine, crew, source or demand. Is a "shift" missing?`;
  }
  if (products.length === 0) return;
  const unvisited = machines.filter(
    ({ kind, queue, from, operations }) =>
      queue === undefined && (kind === "plain" || from.length + operations[0].outputs.length === 0),
  );
  for (const name of new Set(unvisited.map(({ name, group }) => group ?? name))) {
    yield `${pathOf("machines", name)} is on no product's route, so it runs by itself.`;
  }
}

function* unreachedSteps({ products }: PlantModel): Generator<string> {
  for (const { name, route } of products) {
    const steps = new Map(route.map((step) => [step.name, step]));
    const reached = new Set([route[0].name]);
    for (const step of reached) for (const { to } of steps.get(step)?.next ?? []) reached.add(to);
    const missed = route.findIndex((step) => !reached.has(step.name));
    if (missed >= 0)
      yield `${pathOf("products", name)}.route[${missed}] ("${route[missed].name}") is never reached: no "to" leads there.`;
  }
}

/** A warning for each part that is not connected to the rest. */
export function looseEnds(problem: Problem, network: Network): string[] {
  return [...looseBuffers(problem, network), ...unusedParts(problem.model), ...unreachedSteps(problem.model)];
}
