import type { FailureStep, MachineModel, Problem } from "@hedgeline/sim-core";
import { isMemoryless } from "../../contract/memoryless.ts";

/** A production rate, and the failures per time while running at it. */
export interface Speed {
  readonly rate: number;
  readonly failures: number;
}

/** One machine with exponential up and down times that fills one buffer against constant demand. */
export interface MarkovMachine {
  readonly maxRate: number;
  readonly demand: number;
  readonly repairRate: number;
  /** Failures per time at a production rate. */
  readonly failuresAt: (rate: number) => number;
  /** Both ends of every straight piece of `failuresAt`, by rising rate. A step's lower end is only approached. */
  readonly corners: readonly Speed[];
  readonly holdingCost: number;
  readonly backlogCost: number;
  /** The cost of a failure and of the downtime that it causes on average. */
  readonly failureCost: number;
  /** Per time. Every unit demanded is sold in the end, so no policy changes it. */
  readonly revenue: number;
  readonly capacity: number;
}

function machineMisfits(machine: MachineModel): string[] {
  const { name, kind, modes, life, repair, failureRate, ageing } = machine;
  const misfits: string[] = [];
  if (kind !== "flow") misfits.push(`it needs a flow machine, and "${name}" has no maxRate`);
  if (modes.length > 0 && !life && !failureRate) {
    misfits.push(`it needs a machine that starts up and is either up or down, and "${name}" has other modes`);
  }
  if (life && !isMemoryless(life)) misfits.push(`it needs an exponential life, and that of "${name}" is not`);
  if (repair && !isMemoryless(repair)) {
    misfits.push(`it needs an exponential repair, and that of "${name}" is not`);
  }
  if (life && typeof ageing === "function") {
    misfits.push(`it needs wear as a failureRate table, and "${name}" ages by a function`);
  }
  return misfits;
}

/** The ways in which a problem is not one Markov machine. */
export function markovMisfits({ model, objective }: Problem): string[] {
  const { machines, buffers, demands, crews } = model;
  const misfits: string[] = [];
  if (machines.length !== 1) misfits.push(`it needs one machine, and there are ${machines.length}`);
  misfits.push(...(machines.map(machineMisfits).find((found) => found.length > 0) ?? []));
  if (buffers.length !== 1) misfits.push(`it needs one buffer, and there are ${buffers.length}`);
  else if (!machines.some(({ to }) => to === buffers[0].name)) {
    misfits.push(`it needs the machine to fill the buffer, and nothing fills "${buffers[0].name}"`);
  }
  if (demands.length === 0) misfits.push("it needs a demand, and there is none");
  const varying = demands.find((demand) => demand.kind !== "schedule" || demand.steps.length > 1);
  if (varying) misfits.push(`it needs demand at a constant rate, and "${varying.name}" is not`);
  const losing = buffers.find(
    ({ name, backlogCost }) => backlogCost === undefined && demands.some(({ from }) => from === name),
  );
  if (losing) misfits.push(`it needs unmet demand to wait, and "${losing.name}" has no backlogCost`);
  if (objective.kind !== "average") misfits.push(`it needs averageCost, and this is ${objective.kind}Cost`);
  const empty = crews.find(({ name, size }) => size === 0 && machines.some(({ crew }) => crew === name));
  if (empty) misfits.push(`it needs repairs to start at once, and crew "${empty.name}" has size 0`);
  return misfits;
}

function stepAt(steps: readonly FailureStep[], rate: number): FailureStep {
  let low = 0;
  for (let high = steps.length - 1; low < high; ) {
    const middle = (low + high) >> 1;
    if (steps[middle].upTo < rate) low = middle + 1;
    else high = middle;
  }
  return steps[low];
}

function failureLaw(machine: MachineModel): Pick<MarkovMachine, "failuresAt" | "corners"> {
  const { maxRate, life, ageing } = machine;
  const steps = machine.failureRate ?? [{ upTo: maxRate, rate: life ? 1 / life.mean : 0 }];
  const failuresAt = (rate: number): number => {
    if (rate === 0 && ageing === "operating") return 0;
    return stepAt(steps, rate).rate * (ageing === "output" ? rate / maxRate : 1);
  };
  const corners = [{ rate: 0, failures: failuresAt(0) }];
  let from = 0;
  for (const step of steps) {
    if (from >= maxRate) break;
    if (ageing !== "output") corners.push({ rate: from, failures: step.rate });
    from = Math.min(step.upTo, maxRate);
    corners.push({ rate: from, failures: step.rate });
  }
  return { failuresAt, corners };
}

/** Reads a problem for which `markovMisfits` finds nothing. */
export function markovMachine({ model }: Problem): MarkovMachine {
  const [machine] = model.machines;
  const [{ holdingCost, backlogCost = 0, capacity }] = model.buffers;
  let demand = 0;
  let revenue = 0;
  for (const each of model.demands) {
    const rate = each.kind === "schedule" ? each.steps[0].rate : 0;
    demand += rate;
    revenue += rate * each.price;
  }
  // A machine that never fails has no repair time, and any will do.
  const meanRepair = machine.repair?.mean ?? 1;
  return {
    maxRate: machine.maxRate,
    demand,
    repairRate: 1 / meanRepair,
    ...failureLaw(machine),
    holdingCost,
    backlogCost,
    failureCost: machine.costs.failure + machine.costs.downtime * meanRepair,
    revenue,
    capacity,
  };
}

/** Long-run output per time of a machine that always runs at `speed` (Martinelli's equation 11). */
export function meanOutput({ repairRate }: MarkovMachine, speed: Speed): number {
  return (speed.rate * repairRate) / (repairRate + speed.failures);
}

/**
 * What a speed above demand does to the level (Martinelli's equations 6 and 43). Downward crossings of a
 * level grow rarer by the factor `exp(-decay)` for each unit of depth, and each takes `dwell` time per unit,
 * down and up again. `decay` is 0 or less for a speed that cannot meet demand by itself.
 */
export function excursionAt(machine: MarkovMachine, speed: Speed): { decay: number; dwell: number } {
  const climb = speed.rate - machine.demand;
  return {
    decay: machine.repairRate / machine.demand - speed.failures / climb,
    dwell: 1 / machine.demand + 1 / climb,
  };
}

/** Holding or backlog cost per time at a level. */
export function stockCost({ holdingCost, backlogCost }: MarkovMachine, level: number): number {
  return level < 0 ? -backlogCost * level : holdingCost * level;
}
