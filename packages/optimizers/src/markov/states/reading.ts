import type { BufferModel, CauseModel, Distribution, MachineModel, Problem } from "@hedgeline/sim-core";
import { isMemoryless } from "../../contract/memoryless.ts";

/** The most units that one customer may want. */
export const LARGEST_SIZE = 200;

/** What the chain counts: the plant's costs, or in their place minus the metric to be maximised. */
export interface Scoring {
  /** 1 if costs count, else 0. */
  readonly costs: number;
  /** Whether every unit that leaves the plant scores. */
  readonly output: boolean;
  /** The score of a good unit from this machine, and of a unit of time for which it is up. */
  perUnit(machine: MachineModel): number;
  perTimeUp(machine: MachineModel): number;
}

/** Nothing for a goal that the chain cannot count. */
export function scoringOf({ model, objective: { goal } }: Problem): Scoring | undefined {
  const nothing = { costs: 0, output: false, perUnit: () => 0, perTimeUp: () => 0 };
  if (!goal || (goal.metric === "cost" && goal.direction === "minimise")) return { ...nothing, costs: 1 };
  if (goal.direction === "minimise") return undefined;
  if (goal.metric === "throughput") return { ...nothing, output: true };
  const measuredAs = (metric: string): MachineModel[] =>
    model.machines.filter(({ name, group }) => goal.metric === `${group ?? name}.${metric}`);
  const making = measuredAs("throughput");
  if (making.length > 0) return { ...nothing, perUnit: (machine) => (making.includes(machine) ? 1 : 0) };
  const up = measuredAs("availability");
  if (up.length > 0)
    return { ...nothing, perTimeUp: (machine) => (up.includes(machine) ? 1 / up.length : 0) };
  return undefined;
}

const holdsSpares = ({ model }: Problem, buffer: string): boolean =>
  model.machines.some(({ causes }) => causes.some(({ spare }) => spare === buffer));

export const isDrawn = (problem: Problem, buffer: string): boolean =>
  problem.model.machines.some(({ from }) => from.includes(buffer)) ||
  problem.model.demands.some(({ from }) => from === buffer) ||
  holdsSpares(problem, buffer);

export const isSupplied = ({ model }: Problem, buffer: string): boolean =>
  model.suppliers.some(({ to }) => to === buffer);

/** True if nothing counts against holding more in this buffer. */
export const isFree = (problem: Problem, { holdingCost, capacity }: BufferModel): boolean =>
  capacity === Infinity && holdingCost * (scoringOf(problem)?.costs ?? 0) === 0;

/** True for a shelf of spares that cost nothing to keep. More would always be better, so it keeps what it starts with. */
export const keepsInitial = (problem: Problem, buffer: BufferModel): boolean =>
  isFree(problem, buffer) && holdsSpares(problem, buffer.name) && isSupplied(problem, buffer.name);

/** The buffers whose level is part of the state. The others are as good as a way out of the plant. */
export const storesOf = (problem: Problem): BufferModel[] =>
  problem.model.buffers.filter((buffer) => isDrawn(problem, buffer.name) || !isFree(problem, buffer));

/** The chance of each whole number of units, or nothing if a customer may want another amount. */
export function sizesOf(size: Distribution): number[] | undefined {
  const largest = size.quantile(1);
  if (!(largest <= LARGEST_SIZE)) return undefined;
  const chances = Array.from(
    { length: Math.floor(largest) + 1 },
    (_, k) => size.cdf(k) - size.cdf(k - 1e-12),
  );
  return Math.abs(chances.reduce((sum, chance) => sum + chance, 0) - 1) < 1e-9 ? chances : undefined;
}

/** The speed at which a cause's life is used up, at a production rate. */
export function ageingAt({ ageing }: CauseModel, { maxRate }: MachineModel, rate: number): number {
  if (typeof ageing === "function") return ageing(rate);
  if (ageing === "output") return rate / maxRate;
  return ageing === "calendar" || rate > 0 ? 1 : 0;
}

/** True if a planned stop can leave the machine better than it found it. */
export function renews({ life, modes }: CauseModel, { condition }: MachineModel): boolean {
  return condition !== undefined || (life ? !isMemoryless(life) : modes.length > 0);
}

/** True if a planned stop could pay by keeping the machine from failing meanwhile, where idling would not. */
export function shelters(cause: CauseModel, machine: MachineModel): boolean {
  const { life, repair, maintenance, costs } = cause;
  const failsAtRest = (other: CauseModel): boolean =>
    other.modes.length > 0 && (machine.kind === "plain" || ageingAt(other, machine, 0) > 0);
  // A stop that is a failure in all but name, and no cheaper, can wait until it is one.
  const isFailure = life && repair && repair === maintenance && isMemoryless(repair);
  const isNoBetter = isFailure && costs.maintenance >= costs.failure;
  return machine.causes.some((other) => failsAtRest(other) && !(other === cause && isNoBetter));
}

/** Every time in the plant but the lives, with the name of its part. */
export function timesOf({ model }: Problem): { name: string; time: Distribution }[] {
  const ofMachine = ({ cycle, causes }: MachineModel): (Distribution | undefined)[] => [
    cycle,
    ...causes.flatMap(({ life, modes, maintenance }) => [
      maintenance,
      ...modes.map(({ sojourn }) => sojourn).filter((_, mode) => !(life && modes[mode].capacity > 0)),
    ]),
  ];
  return [
    ...model.machines.flatMap((machine) =>
      ofMachine(machine).flatMap((time) => (time ? [{ name: machine.group ?? machine.name, time }] : [])),
    ),
    ...model.demands.flatMap((demand) =>
      demand.kind === "arrivals" ? [{ name: demand.name, time: demand.arrivals }] : [],
    ),
    ...model.suppliers.map(({ name, leadTime }) => ({ name, time: leadTime })),
  ];
}

/** The lives that have a memory. */
export function ageingLives({ model }: Problem): { name: string; time: Distribution; cause: CauseModel }[] {
  return model.machines.flatMap(({ group, name, causes }) =>
    causes.flatMap((cause) =>
      cause.life && !isMemoryless(cause.life) ? [{ name: group ?? name, time: cause.life, cause }] : [],
    ),
  );
}
