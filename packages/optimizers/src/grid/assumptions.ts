import { type BufferModel, type MachineModel, networkOf, type Problem } from "@hedgeline/sim-core";
import { isMemoryless } from "../contract/memoryless.ts";
import { demandSteps } from "./shop.ts";

function layoutMisfits({ model }: Problem): string[] {
  const { machines, buffers } = model;
  if (machines.length > 2) return [`it needs one or two machines, and there are ${machines.length}`];
  const line = networkOf(model).downstream;
  const inTandem = line.every(
    ({ from, to }, i) => to !== undefined && from.length === i && (i === 0 || from[0] === line[0].to),
  );
  const inParallel =
    line.every(({ from, to }) => to !== undefined && from.length === 0) && buffers.length === 1;
  if (!inParallel && (!inTandem || buffers.length !== line.length)) {
    return [
      "it needs machines in tandem, each filling a buffer of its own, or side by side filling one, and no other buffer",
    ];
  }
  const misfits: string[] = [];
  if (model.demands.some(({ from }) => from !== line[line.length - 1].to)) {
    misfits.push("it needs all demand to draw from the last buffer");
  }
  const between = buffers.find(({ name }) => buffers.length === 2 && name === line[0].to);
  if (between && !(between.capacity > 0 && between.capacity < Infinity)) {
    misfits.push(
      `it needs a finite capacity above 0 between the machines, and "${between.name}" has ${between.capacity}`,
    );
  }
  if (between && between.initial < 0) misfits.push(`it needs "${between.name}" to start without backlog`);
  return misfits;
}

/** True if some mode can be reached from every other, so that the long run does not depend on early luck. */
function hasOneFate({ modes }: MachineModel): boolean {
  const leadsTo = (target: number): number => {
    const found = new Set([target]);
    for (const mode of found) {
      for (const [from, { next }] of modes.entries()) if (next[mode] > 0) found.add(from);
    }
    return found.size;
  };
  return modes.length === 0 || modes.some((_, mode) => leadsTo(mode) === modes.length);
}

function machineMisfits({ model, objective }: Problem): string[] {
  const misfits: string[] = [];
  const other = model.machines.find(({ kind }) => kind !== "flow");
  if (other) misfits.push(`it needs flow machines, and "${other.name}" has no maxRate`);
  const endless = model.machines.find(({ modes }) => modes.some(({ sojourn }) => sojourn.mean === Infinity));
  if (endless) misfits.push(`it needs up and down times of finite mean, and "${endless.name}" has another`);
  const split =
    objective.kind === "average" && model.machines.slice(0, 2).find((machine) => !hasOneFate(machine));
  if (split)
    misfits.push(`it needs one long run, and "${split.name}" can end in modes that never lead to each other`);
  for (const { name, size } of model.crews) {
    const served = model.machines.filter(({ crew, modes }) => crew === name && modes.length > 0).length;
    if (size < served)
      misfits.push(`it needs a fitter for each machine, and "${name}" has ${size} for ${served}`);
  }
  return misfits;
}

function stockMisfits({ model }: Problem): string[] {
  const stock = model.buffers.find(({ name }) => name === model.demands[0]?.from);
  if (!stock) return [];
  if (stock.backlogCost === 0)
    return [`it needs a backlogCost above 0 for "${stock.name}", or nothing need be made`];
  const last = model.machines.find(
    ({ to, modes, failureRate, ageing }) =>
      to === stock.name &&
      modes.length > 0 &&
      (failureRate || !["calendar", "output"].includes(String(ageing))),
  );
  return stock.capacity === 0 && stock.backlogCost === undefined && last
    ? [`it needs a capacity above 0 for "${stock.name}", or ageing "calendar" or "output" for "${last.name}"`]
    : [];
}

function demandMisfits({ model, objective }: Problem): string[] {
  const [demand] = model.demands;
  if (model.demands.length !== 1) return [`it needs one demand, and there are ${model.demands.length}`];
  if (demand.kind !== "schedule" && demand.kind !== "arrivals") {
    const kind = demand.kind === "switching" ? "switches at random" : "is an order";
    return [
      `it needs a constant or scheduled demand rate or Poisson customers, and "${demand.name}" ${kind}`,
    ];
  }
  if (demand.kind === "arrivals" && !isMemoryless(demand.arrivals)) {
    return [`it needs exponential times between customers, and those of "${demand.name}" are not`];
  }
  if (demand.kind === "arrivals" && demand.size.mean === Infinity) {
    return [`it needs customers of a finite mean size, and those of "${demand.name}" have none`];
  }
  const steps =
    demand.kind === "schedule" ? demandSteps(demand.steps, objective.horizon) : [{ rate: demand.size.mean }];
  if (steps.every(({ rate }) => rate === 0)) return ["it needs a demand rate above 0"];
  if (objective.kind !== "average") return [];
  if (steps.length > 1) return ["it needs discountedCost or totalCost for a demand that follows a schedule"];
  const stock = model.buffers.find(({ name }) => name === demand.from) as BufferModel;
  return stock.holdingCost === 0 && stock.capacity === Infinity
    ? [`it needs a holdingCost or a capacity for "${stock.name}", or more stock is always better`]
    : [];
}

/** The grid's assumptions that a problem breaks. */
export function shopMisfits(problem: Problem): string[] {
  return [layoutMisfits, machineMisfits, stockMisfits, demandMisfits].flatMap((misfits) => misfits(problem));
}
