import { InputError } from "../errors/input-error.ts";
import type { MachineModel } from "./model.ts";
import { pathOf } from "./names.ts";
import type { Junction } from "./network.ts";

const machinePath = ({ name, group }: MachineModel): string => pathOf("machines", group ?? name);

function checkDemands({ buffer, demands }: Junction, path: string): void {
  for (const demand of demands) {
    if (demand.kind !== "order" && demand.lostSaleCost > 0 && buffer.backlogCost !== undefined) {
      throw new InputError(
        `${pathOf("demands", demand.name)}.lostSaleCost has no effect: ${path} has a backlogCost, so unmet demand waits. Remove one of them.`,
      );
    }
  }
}

function checkDelay({ buffer, feeders, takers, demands, spareFor }: Junction, path: string): void {
  if (buffer.delay === undefined) return;
  const flow = [...feeders, ...takers].find(({ kind }) => kind === "flow");
  const steady = demands.find(({ kind }) => kind === "schedule" || kind === "switching");
  const clashes: [found: unknown, what: string][] = [
    [flow, `the flow of "${flow?.name}". Give that machine a cycle in place of its maxRate`],
    [steady, `the rate of "${steady?.name}". Give that demand arrivals in place of its rate`],
    [buffer.backlogCost !== undefined, "a backlogCost. Put the delay on a buffer before this one"],
    [buffer.capacity === 0, "a capacity of 0: a unit on its way needs a place. Raise the capacity"],
    [spareFor.length > 0, "spares. Add the time to their supplier's leadTime"],
  ];
  const clash = clashes.find(([found]) => found);
  if (clash) throw new InputError(`${path}.delay cannot go with ${clash[1]}.`);
}

function checkSpares({ buffer, feeders, sources, suppliers, spareFor }: Junction, path: string): void {
  if (spareFor.length === 0) return;
  const holds = `${path} holds the spares of ${machinePath(spareFor[0])}`;
  if (buffer.backlogCost !== undefined) {
    throw new InputError(
      `${holds}, so it cannot have a backlogCost. Give the machine costs.downtime instead.`,
    );
  }
  if (buffer.initial < 1 && feeders.length + sources.length + suppliers.length === 0) {
    throw new InputError(
      `${holds}, but it starts with no spare and nothing supplies it. Add a supplier with to: "${buffer.name}", or an initial stock.`,
    );
  }
  if (buffer.capacity < 1 && suppliers.length === 0 && feeders.every(({ kind }) => kind !== "cycle")) {
    throw new InputError(`${holds}, but has no room for one. Raise its capacity.`);
  }
}

/** The most that a machine could take at once. A blocked lot, a delivery or an arrival can be taken at the door. */
function roomAt({ buffer, feeders, sources, suppliers }: Junction): number {
  if (buffer.delay) return buffer.capacity;
  const atDoor = [
    ...feeders.map(({ kind, operations }) =>
      kind === "cycle" ? Math.max(...operations.map(({ lot }) => lot)) : 0,
    ),
    ...sources.map(({ arrivals, size }) =>
      arrivals.kind === "list" || size.variance > 0 ? Infinity : size.mean,
    ),
    ...suppliers.map(() => Infinity),
  ];
  return atDoor.reduce((sum, units) => sum + units, buffer.capacity);
}

function checkRoom(junction: Junction, path: string): void {
  const { name } = junction.buffer;
  const room = roomAt(junction);
  for (const machine of junction.takers.filter(({ kind }) => kind === "cycle")) {
    for (const { lot, partLoad, inputs } of machine.operations) {
      const least = (partLoad?.min ?? lot) * (inputs.find(({ buffer }) => buffer === name)?.ratio ?? 0);
      if (least <= room * (1 + 1e-12)) continue;
      const holders = junction.buffer.delay ? "holds" : "and the machines that feed it hold";
      throw new InputError(
        `${machinePath(machine)} can never start: it takes a lot of ${least}, but "${name}" ${holders} at most ${room}. Raise ${path}.capacity.`,
      );
    }
  }
}

/** Checks that a buffer suits what is attached to it. */
export function checkJunction(junction: Junction): void {
  const path = pathOf("buffers", junction.buffer.name);
  for (const check of [checkDemands, checkDelay, checkSpares, checkRoom]) check(junction, path);
}
