import {
  type DemandModel,
  discrete,
  exponential,
  type MachineModel,
  type Problem,
} from "@hedgeline/sim-core";
import type { Solution } from "../contract/solver.ts";
import { exactPhases } from "../markov/states/phases.ts";
import { sizesOf, timesOf } from "../markov/states/reading.ts";

const MOST_PIECES = 32;
/** What is taken off for the pieces' own randomness, as a multiple of what the costs so far suggest. */
const SAFETY = 1.25;

function machineInPieces(machine: MachineModel, pieces: number): MachineModel {
  const maxRate = machine.maxRate * pieces;
  const isFlow = machine.kind === "flow";
  const lot = isFlow ? 1 : machine.lot * pieces;
  const operations = machine.operations.map((operation) => ({ ...operation, maxRate, lot }));
  const cycle = isFlow ? exponential({ mean: 1 / maxRate }) : machine.cycle;
  return { ...machine, kind: "cycle", cycle, maxRate, lot, operations };
}

function demandInPieces(demand: DemandModel, pieces: number): DemandModel | undefined {
  if (demand.kind !== "arrivals" && demand.kind !== "schedule") return undefined;
  const { name, from } = demand;
  const common = { name, from, price: demand.price / pieces, lostSaleCost: demand.lostSaleCost / pieces };
  if (demand.kind === "schedule") {
    const [{ start, rate }, ...later] = demand.steps;
    if (later.length > 0 || start > 0 || rate === 0) return undefined;
    const size = discrete({ values: [1], probabilities: [1] });
    return { ...common, kind: "arrivals", arrivals: exponential({ mean: 1 / (rate * pieces) }), size };
  }
  const probabilities = sizesOf(demand.size);
  const size =
    probabilities && discrete({ values: probabilities.map((_, units) => units * pieces), probabilities });
  return size && { ...common, kind: "arrivals", arrivals: demand.arrivals, size };
}

/** The plant with each unit cut in `pieces`. Flows and steady demand move one piece at a time, at exponential gaps. */
function inPieces({ model, objective }: Problem, pieces: number): Problem | undefined {
  const demands = model.demands.flatMap((demand) => demandInPieces(demand, pieces) ?? []);
  if (demands.length < model.demands.length) return undefined;
  const machines = model.machines.map((machine) => machineInPieces(machine, pieces));
  const buffers = model.buffers.map(({ capacity, initial, holdingCost, backlogCost, ...buffer }) => ({
    ...buffer,
    capacity: Math.ceil(capacity * pieces),
    initial: Math.round(initial * pieces),
    holdingCost: holdingCost / pieces,
    backlogCost: backlogCost && backlogCost / pieces,
  }));
  const exits = model.exits.map((exit) => ({
    ...exit,
    price: exit.price / pieces,
    cost: exit.cost / pieces,
  }));
  return { model: { ...model, machines, buffers, demands, exits }, objective };
}

/** True for a plant of cycles and flows, or of cycles and steady demand, to which ever smaller pieces lead. */
export function isMixed(problem: Problem): boolean {
  const { machines, buffers, demands, suppliers } = problem.model;
  const follows = ({ kind, condition, causes }: MachineModel): boolean =>
    !condition &&
    (kind === "cycle" || (kind === "flow" && causes.every(({ ageing }) => typeof ageing === "string")));
  return (
    machines.some(({ kind }) => kind === "cycle") &&
    (machines.some(({ kind }) => kind === "flow") || demands.some(({ kind }) => kind === "schedule")) &&
    machines.every(follows) &&
    // A flow passes through a buffer of no room, and pieces of any size would block there.
    buffers.every(({ capacity }) => capacity > 0) &&
    suppliers.length === 0 &&
    problem.objective.goal?.direction !== "maximise" &&
    // Phases would have to be doubled for each size of piece, which takes minutes.
    timesOf(problem).every(({ time }) => exactPhases(time))
  );
}

/**
 * An estimate from below of a mixed plant's least cost. The pieces are halved for as long as `solve` gives an answer,
 * and what halving them for ever would still change is taken off. That falls as their size, or at worst as its root.
 */
export function leastInPieces(
  problem: Problem,
  solve: (problem: Problem) => Solution | undefined,
  most: number,
): number | undefined {
  const found: Solution[] = [];
  let least: number | undefined;
  for (let pieces = 1; pieces <= MOST_PIECES; pieces *= 2) {
    const cut = inPieces(problem, pieces);
    const fine = cut && solve(cut);
    if (!fine) break;
    const [coarse, coarser] = found;
    found.unshift(fine);
    if (!coarse) continue;
    const step = coarse.cost - fine.cost;
    const before = coarser ? coarser.cost - coarse.cost : 0;
    const ratio = Math.min(2, Math.max(Math.SQRT2, before / step || 0));
    // A step that is small by chance must not pass for the end.
    const left = (Math.max(Math.abs(step), Math.abs(before) / 3) + coarse.errorBound) / (ratio - 1);
    least = fine.cost - fine.errorBound - SAFETY * left;
    const nextStates = Number(fine.parameters.states) ** 2 / Number(coarse.parameters.states);
    if (nextStates > most) break;
  }
  return least;
}
