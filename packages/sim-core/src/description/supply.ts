import { mostYield } from "./capacity.ts";
import type { MachineModel, OperationModel } from "./model.ts";
import type { Junction } from "./network.ts";
import { sourceRate } from "./rates.ts";
import type { Capacities } from "./working-share.ts";

/** Every pass round a loop tightens a bound that already holds. This many visits to buffers are spent on them. */
const LOOP_EFFORT = 5000;

/** An upper bound on the units per time that reach a buffer. */
export interface Supply {
  readonly rate: number;
  /** The buffer whose feeders set the bound. */
  readonly bottleneck: Junction;
}

/** An operation that feeds a buffer. */
export interface Feed {
  readonly machine: MachineModel;
  readonly operation: OperationModel;
  /** The greatest share of what it starts that reaches the buffer. */
  readonly arriving: number;
}

/** Every buffer, each after all that it is made from, as far as loops allow. */
export function inFlowOrder({ problem, network }: Capacities): Junction[] {
  const taken = network.downstream.flatMap(({ from }) => from);
  return [...new Set([...taken, ...problem.model.buffers.map(({ name }) => name)])].map(network.at);
}

/** The operations that feed a buffer, for each member of a group. */
export function feedsOf({ buffer, feeders }: Junction): Feed[] {
  return feeders.flatMap((machine) =>
    machine.operations.flatMap((operation) => {
      const way = operation.outputs.find(({ to }) => to === buffer.name);
      return way ? [{ machine, operation, arriving: way.share * mostYield(machine) }] : [];
    }),
  );
}

/** The most per time that sources and suppliers bring to a buffer. */
export function broughtTo({ sources, suppliers }: Junction, { problem, shares }: Capacities): number {
  if (suppliers.length > 0) return Infinity;
  return sources.reduce((sum, source) => sum + sourceRate(source, problem.objective.horizon, shares).most, 0);
}

/** Scrapping a lot can cut a long cycle short, after which the mean cycle bounds nothing. */
export function mostStarts({ machine, operation }: Feed, capacities: Capacities): number {
  const scraps = machine.causes.some(({ interrupted }) => interrupted === "scrap");
  const varies = operation.stages.some(
    ({ time, chance }) => chance < 1 || (time.variance > 0 && time.family !== "exponential"),
  );
  return scraps && varies ? Infinity : capacities.working(machine) * operation.maxRate;
}

function supplyOf(junction: Junction, known: ReadonlyMap<string, Supply>, capacities: Capacities): Supply {
  // Parallel machines share what reaches their scarcest input.
  const groups = new Map<Supply | undefined, { output: number; perInput: number }>();
  const best = new Map<MachineModel, number>();
  for (const feed of feedsOf(junction)) {
    const [scarcest] = feed.operation.inputs
      .flatMap(({ buffer, ratio }) =>
        known.has(buffer) ? [{ input: known.get(buffer) as Supply, ratio }] : [],
      )
      .sort((a, b) => a.input.rate / a.ratio - b.input.rate / b.ratio);
    const { output = 0, perInput = 0 } = groups.get(scarcest?.input) ?? {};
    const most = feed.arriving === 0 ? 0 : feed.arriving * mostStarts(feed, capacities);
    groups.set(scarcest?.input, {
      output: output + most,
      perInput: Math.max(perInput, feed.arriving / (scarcest?.ratio ?? 1)),
    });
    best.set(feed.machine, Math.max(best.get(feed.machine) ?? 0, most));
  }
  let made = 0;
  let bottleneck = junction;
  for (const [input, { output, perInput }] of groups) {
    const fed = input && perInput > 0 ? input.rate * perInput : Infinity;
    made += Math.min(fed, output);
    if (input && fed < output && groups.size === 1 && junction.sources.length === 0)
      bottleneck = input.bottleneck;
  }
  // A machine does one operation at a time.
  const atOnce = [...best.values()].reduce((sum, most) => sum + most, 0);
  const stock =
    groups.size === 0 ? Math.max(0, junction.buffer.initial) / capacities.problem.objective.horizon : 0;
  return { rate: Math.min(made, atOnce) + stock + broughtTo(junction, capacities), bottleneck };
}

/** The supply of each buffer, by name. `junctions` are in the order of flow. */
export function suppliesOf(junctions: readonly Junction[], capacities: Capacities): Map<string, Supply> {
  const supplies = new Map<string, Supply>();
  const { looping } = capacities.network;
  const passes =
    looping.size === 0 ? 1 : LOOP_EFFORT / (junctions.length + capacities.problem.model.machines.length);
  for (let pass = 0; pass < passes; pass++) {
    for (const junction of junctions)
      supplies.set(junction.buffer.name, supplyOf(junction, supplies, capacities));
  }
  return supplies;
}
