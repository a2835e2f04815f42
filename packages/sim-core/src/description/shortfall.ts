import { lastingRate, mostThroughput, mostYield } from "./capacity.ts";
import type { DemandModel, MachineModel, Problem } from "./model.ts";
import type { Junction, Network } from "./network.ts";

const ROUNDING = 1e-9;

/** An upper bound on the units per time that reach a buffer. */
interface Supply {
  readonly rate: number;
  /** The buffer whose feeders set the bound. */
  readonly bottleneck: Junction;
}

const show = (rate: number): number => +rate.toPrecision(6);
const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

function isRandom({ life, repair, cycle }: MachineModel): boolean {
  return [life, repair, cycle].some((time) => time !== undefined && time.variance > 0);
}

function isRandomDemand(demand: DemandModel): boolean {
  return demand.kind === "arrivals" && (demand.arrivals.variance > 0 || demand.size.variance > 0);
}

/** Every buffer, each after all that it is made from. */
function inFlowOrder({ model }: Problem, network: Network): Junction[] {
  const taken = network.downstream.flatMap(({ from }) => from);
  return [...new Set([...taken, ...model.buffers.map(({ name }) => name)])].map(network.at);
}

function supplies(problem: Problem, junctions: readonly Junction[]): Map<string, Supply> {
  const unstaffed = new Set(problem.model.crews.filter(({ size }) => size === 0).map(({ name }) => name));
  const supply = new Map<string, Supply>();
  for (const junction of junctions) {
    const { buffer, feeders } = junction;
    // Parallel machines share what reaches their scarcest input.
    const groups = new Map<Supply | undefined, { output: number; yield: number }>();
    for (const machine of feeders) {
      const inputs = machine.from.map((name) => supply.get(name) as Supply);
      const scarcest = inputs.sort((a, b) => a.rate - b.rate).at(0);
      const group = groups.get(scarcest) ?? { output: 0, yield: 0 };
      const good = mostYield(machine);
      const output = good * mostThroughput(machine, !unstaffed.has(machine.crew ?? ""));
      groups.set(scarcest, { output: group.output + output, yield: Math.max(group.yield, good) });
    }
    let rate = feeders.length === 0 ? Math.max(0, buffer.initial) / problem.objective.horizon : 0;
    let bottleneck = junction;
    for (const [input, group] of groups) {
      const fed = input ? input.rate * group.yield : Infinity;
      rate += Math.min(fed, group.output);
      if (input && fed < group.output && groups.size === 1) bottleneck = input.bottleneck;
    }
    supply.set(buffer.name, { rate, bottleneck });
  }
  return supply;
}

function shortfallWarning(name: string, need: number, { rate, bottleneck }: Supply, outcome: string): string {
  const machines = bottleneck.feeders.map((machine) => `"${machine.name}"`);
  const cause =
    machines.length === 0
      ? `no machine feeds "${bottleneck.buffer.name}"`
      : `limited by ${machines.slice(0, 5).join(", ")}${machines.length > 5 ? ", ..." : ""}`;
  return `The plant cannot meet its demand: "${name}" must deliver ${show(need)} per unit of time, and at most ${show(rate)} can be made for it (${cause}). ${outcome}`;
}

/**
 * A warning for each buffer that cannot keep up in the long run. Supply is bounded from above and need from
 * below, so no warning is false; a plant that falls short only through blocking or a busy crew gets none.
 */
export function shortfallWarnings(problem: Problem, network: Network): string[] {
  if (problem.model.demands.length === 0) return [];
  const junctions = inFlowOrder(problem, network);
  const supply = supplies(problem, junctions);
  const neededDownstream = new Map<string, number>();
  const warnings: string[] = [];
  for (const { buffer, feeders, demands } of junctions.reverse()) {
    const made = supply.get(buffer.name) as Supply;
    const own = sum(demands.map((demand) => lastingRate(demand, problem.objective.horizon)));
    const backlogs = buffer.backlogCost !== undefined;
    const need = (backlogs ? own : 0) + (neededDownstream.get(buffer.name) ?? 0);
    // With no slack at all, any randomness makes the backlog wander without bound.
    const wanders = made.bottleneck.feeders.some(isRandom) || (backlogs && demands.some(isRandomDemand));
    if (need > made.rate * (wanders ? 1 - ROUNDING : 1 + ROUNDING)) {
      const outcome = "Backlog grows without limit, so the average cost depends on the horizon.";
      warnings.push(shortfallWarning(buffer.name, need, made, outcome));
      continue;
    }
    if (!backlogs && own > made.rate * (1 + ROUNDING)) {
      warnings.push(shortfallWarning(buffer.name, own, made, "The rest is lost under any policy."));
    }
    if (need === 0) continue;
    const intake = need / Math.max(...feeders.map(mostYield));
    const uses = new Map<string, number>();
    for (const input of feeders.flatMap(({ from }) => from)) uses.set(input, (uses.get(input) ?? 0) + 1);
    for (const [input, count] of uses) {
      if (count === feeders.length) neededDownstream.set(input, (neededDownstream.get(input) ?? 0) + intake);
    }
  }
  return warnings;
}
