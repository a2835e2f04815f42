import type { MachineModel, Problem } from "@hedgeline/sim-core";
import { fitsChain, type Limit, type Limiter, STATES_FOR_A_PART, sumOf, tightest } from "./limit.ts";
import { partOf, withCauses } from "./relax.ts";

/** Steps of the search for the price of a fitter's time. */
const PRICE_STEPS = 14;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Equal for machines that differ only in name. */
function likeness(machines: readonly MachineModel[], ids: Map<unknown, number>): string {
  const idOf = (value: unknown): number => ids.get(value) ?? ids.set(value, ids.size).size - 1;
  return JSON.stringify(
    machines.map(({ causes }) => causes),
    (_, value) => (typeof value === "function" || (value?.quantile && !value.family) ? idOf(value) : value),
  );
}

/** The machine paying `price` for each unit of a fitter's time that its stops take. */
function paying(machine: MachineModel, price: number): MachineModel {
  return withCauses(machine, (cause) => {
    const { crew, repair, maintenance, costs } = cause;
    if (crew === undefined) return cause;
    const failure = costs.failure + price * (repair?.mean ?? 0);
    return {
      ...cause,
      costs: { ...costs, failure, maintenance: costs.maintenance + price * (maintenance?.mean ?? 0) },
    };
  });
}

/** The machines in as few sets as the Markov solver can take, each with a fair sample of the costly ones. */
function setsOf(problem: Problem): MachineModel[][] {
  const machines = problem.model.machines.toSorted((a, b) => b.costs.downtime - a.costs.downtime);
  const budget = STATES_FOR_A_PART / Math.max(1, machines.length / 20);
  let size = 1;
  while (size < machines.length && fitsChain(partOf(problem, machines.slice(0, size + 1)), budget)) size++;
  const count = Math.ceil(machines.length / size);
  return Array.from({ length: count }, (_, set) => machines.filter((_, i) => i % count === set));
}

/**
 * A limit for machines that only run and fail, and share crews. Each set of them gets the crews to itself. That
 * hands out more fitters than there are, so their time is also given a price, and the wages of the real ones are
 * paid back: no policy uses more of them than that (a Lagrangian relaxation, as Whittle's).
 */
export function crewLimit(problem: Problem, limitOf: Limiter): Limit | undefined {
  const { machines, crews } = problem.model;
  const fitters = crews.reduce((sum, { size }) => sum + size, 0);
  const ids = new Map<unknown, number>();
  const known = new Map<string, Limit | undefined>();
  const limitAt = (sets: readonly (readonly MachineModel[])[], price: number): Limit | undefined => {
    const limits = sets.map((set) => {
      const priced = set.map((machine) => paying(machine, price));
      const key = likeness(priced, ids);
      if (!known.has(key)) known.set(key, limitOf(partOf(problem, priced), ""));
      return known.get(key);
    });
    if (limits.includes(undefined)) return undefined;
    const largest = Math.max(...sets.map(({ length }) => length));
    const shared =
      largest === 1
        ? "a fitter for each machine"
        : `the crew to itself for each set of up to ${largest} machines`;
    const how =
      price > 0
        ? `${shared}, at a price for a fitter's time`
        : sets.length > 1
          ? shared
          : "the plant as it is";
    return sumOf([...(limits as Limit[]), { cost: -price * fitters, certified: true, how }], how);
  };

  const alone = machines.map((machine) => [machine]);
  let price = 0;
  if (problem.objective.kind === "average" && fitters > 0 && machines.length > fitters) {
    // Above this no machine is worth a fitter's time. The limit is concave in the price.
    let [low, high] = [0, machines.reduce((sum, { costs }) => sum + costs.downtime, 0) / fitters];
    const costAt = (at: number): number => limitAt(alone, at)?.cost ?? -Infinity;
    let [left, right] = [high - GOLDEN * high, GOLDEN * high];
    for (let step = 0; step < PRICE_STEPS; step++) {
      if (costAt(left) >= costAt(right)) [high, right, left] = [right, left, right - GOLDEN * (right - low)];
      else [low, left, right] = [left, right, left + GOLDEN * (high - left)];
    }
    price = low;
  }
  const sets = setsOf(problem);
  return tightest([0, price].flatMap((at) => [limitAt(alone, at), limitAt(sets, at)]));
}
