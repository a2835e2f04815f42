import { InputError } from "../errors/input-error.ts";
import type { PlantModel } from "./model.ts";
import { pathOf } from "./names.ts";

/** For each place on a route, where jobs come from that it can take at its door. Undefined is no machine. */
function feedersOf({ products }: PlantModel): Map<string | undefined, Set<string | undefined>> {
  const feeders = new Map<string | undefined, Set<string | undefined>>();
  for (const { route } of products) {
    const steps = new Map(route.map((step) => [step.name, step]));
    const moves = route.flatMap(({ at, next }) => next.map(({ to }) => [at, steps.get(to)] as const));
    for (const [from, step] of [[undefined, route[0]] as const, ...moves]) {
      if (step === undefined || step.delay !== undefined) continue;
      feeders.set(step.at, (feeders.get(step.at) ?? new Set<string | undefined>()).add(from));
    }
  }
  return feeders;
}

/** Checks that each queue has the places that its steps and its loads need. */
export function checkQueues(model: PlantModel): void {
  const stations = new Map(model.machines.map((machine) => [machine.group ?? machine.name, machine]));
  for (const { name, route } of model.products) {
    const cramped = route.findIndex(
      ({ at = "", delay }) => delay !== undefined && stations.get(at)?.queue === 0,
    );
    if (cramped < 0) continue;
    throw new InputError(
      `${pathOf("products", name)}.route[${cramped}].delay cannot go with a queue of 0: a job on its way needs a place. Raise ${pathOf("machines", route[cramped].at as string)}.queue.`,
    );
  }
  const held = new Map<string | undefined, number>();
  for (const { name, group = name, lot } of model.machines) held.set(group, (held.get(group) ?? 0) + lot);
  const feeders = feedersOf(model);
  for (const [name, { queue = Infinity, lot, partLoad }] of stations) {
    const least = partLoad?.min ?? lot;
    const room = [...(feeders.get(name) ?? [])].reduce(
      (sum, from) => sum + (held.get(from) ?? Infinity),
      queue,
    );
    // One that no job reaches gets a warning of its own.
    if (least <= Math.max(1, room)) continue;
    const path = pathOf("machines", name);
    throw new InputError(
      `${path} can never start: it takes a lot of ${least}, but at most ${room} jobs can wait for it. Raise ${path}.queue.`,
    );
  }
}
