import type { Problem } from "@hedgeline/sim-core";

/** The first capacity tried holds what the first machine makes in this many of its repairs. */
const REPAIRS = 2;
const MOST_DOUBLINGS = 3;
/** More room has ceased to matter once doubling it changes the cost by less than this share. */
const SETTLED = 0.01;

/**
 * An estimate from below for two flow machines with an unlimited buffer between them, where `leastCost` needs a
 * capacity. That is doubled until it ceases to matter, and the last change is taken off once more.
 */
export function leastWithoutCapacity(
  { model, objective }: Problem,
  leastCost: (problem: Problem) => number | undefined,
): number | undefined {
  const first = model.machines.find(({ to }) => model.machines.some(({ from }) => from[0] === to));
  const between = model.buffers.find(({ name }) => name === first?.to);
  if (model.machines.length !== 2 || !first?.repair || !between) return undefined;
  // Beside a machine that never fails, the other one alone gives nearly the same limit at once.
  if (model.machines.some(({ modes }) => modes.length === 0)) return undefined;
  if (between.capacity < Infinity || between.holdingCost === 0) return undefined;
  let capacity = Math.max(between.initial, REPAIRS * first.maxRate * first.repair.mean);
  let last = Infinity;
  for (let doublings = 0; doublings <= MOST_DOUBLINGS; doublings++, capacity *= 2) {
    const buffers = model.buffers.map((buffer) => (buffer === between ? { ...buffer, capacity } : buffer));
    const cost = leastCost({ model: { ...model, buffers }, objective });
    if (cost === undefined) return undefined;
    const change = Math.abs(last - cost);
    if (change <= SETTLED * Math.abs(cost)) return cost - change;
    last = cost;
  }
  return undefined;
}
