import type { Distribution } from "../random/distribution.ts";
import { leastDowntime, mostThroughput } from "./capacity.ts";
import type { CauseModel, MachineModel, Problem, StageModel } from "./model.ts";
import type { Network } from "./network.ts";
import { sourceRate } from "./rates.ts";
import { type Shares, sharesOf } from "./shift-share.ts";
import { meanTime } from "./stages.ts";

/** What the bounds on a plant's capacity are worked out from. */
export interface Capacities {
  readonly problem: Problem;
  readonly network: Network;
  readonly shares: Shares;
  /** No policy has the machine working, as if at full speed, for a greater share of the time. */
  working(machine: MachineModel): number;
}

type Wearing = CauseModel & { readonly life: Distribution; readonly repair: Distribution };

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
const square = ({ mean, variance }: Distribution): number => variance + mean * mean;

/** The causes that use up a unit of life, or more, in each unit of work at the speed of any operation. */
function wearing({ causes, operations, maxRate }: MachineModel): Wearing[] {
  const oneSpeed = operations.every((operation) => operation.maxRate === maxRate);
  return causes.filter(
    (cause): cause is Wearing =>
      cause.life !== undefined && typeof cause.ageing === "string" && (oneSpeed || cause.ageing !== "output"),
  );
}

/** No planned stop puts off a failure of these, and no two of their repairs overlap. */
const unpreventable = (machine: MachineModel): Wearing[] =>
  wearing(machine).filter(({ life }) => life.family === "exponential");

const repairsPerWork = (causes: readonly Wearing[]): number =>
  sum(causes.map(({ life, repair }) => repair.mean / life.mean));

function upShare(machine: MachineModel, isStaffed: (cause: CauseModel) => boolean): number {
  const { causes, operations, queue, maxRate } = machine;
  if (causes.length === 1 && queue === undefined && operations.length === 1) {
    return mostThroughput(machine, isStaffed(causes[0])) / maxRate;
  }
  const overhaul = causes.length > 1 ? causes.find(({ name }) => name === "")?.maintenance?.mean : undefined;
  // Planned stops can hide behind other stops, so the causes that they prevent count only one at a time.
  const alone = wearing(machine).map((cause) => {
    const slowness = (time = Infinity): number => (isStaffed(cause) ? time : Infinity);
    const stop = Math.min(slowness(cause.maintenance?.mean), overhaul ?? Infinity);
    return leastDowntime(cause.life, slowness(cause.repair.mean), stop);
  });
  return 1 / (1 + Math.max(repairsPerWork(unpreventable(machine)), ...alone));
}

/** Lorden's bound on the mean time by which a run of cycles passes the bell. */
function overrun(stages: readonly StageModel[]): number {
  const mean = meanTime(stages);
  const variance = sum(stages.map(({ time, chance }) => chance * square(time) - (chance * time.mean) ** 2));
  return stages.length === 0 ? 0 : mean + variance / mean;
}

function shiftShare(
  machine: MachineModel,
  shares: Shares,
  cycles: readonly (readonly StageModel[])[],
): number {
  const { most, ends } = shares(machine.shift);
  if (ends === 0) return most;
  if (machine.atShiftEnd === "finish") {
    return most + ends * cycles.reduce((longest, stages) => Math.max(longest, overrun(stages)), 0);
  }
  // Repairs take the shift's time, but for what is left of one at the bell: at most E[R²] / 2 for each failure per time.
  const causes = unpreventable(machine);
  const leftAtBell = sum(causes.map(({ life, repair }) => square(repair) / 2 / life.mean));
  return Math.min(most, (most + ends * leftAtBell) / (1 + repairsPerWork(causes)));
}

/** A spare that cannot be ordered or made gives at most one mean life. */
function sparesShare(machine: MachineModel, { problem, network, shares }: Capacities): number {
  if (machine.causes.length > 1 && machine.maintenance) return 1;
  const { horizon } = problem.objective;
  const bounds = wearing(machine).map(({ spare, life }) => {
    if (spare === undefined) return 1;
    const { buffer, feeders, suppliers, sources } = network.at(spare);
    if (feeders.length + suppliers.length > 0) return 1;
    const arriving = sum(sources.map((source) => sourceRate(source, horizon, shares).most));
    return life.mean * (arriving + (buffer.initial + 1) / horizon);
  });
  return Math.min(1, ...bounds);
}

/** Bounds what each machine can do, allowing for its causes of stops, its shift, its spares and a crew of nobody. */
export function capacitiesOf(problem: Problem, network: Network): Capacities {
  const { crews, products } = problem.model;
  const unstaffed = new Set<string | undefined>(
    crews.filter(({ size }) => size === 0).map(({ name }) => name),
  );
  const stepCycles = new Map<string | undefined, (readonly StageModel[])[]>();
  for (const { at, stages } of products.flatMap(({ route }) => route)) {
    if (!stepCycles.get(at)?.push(stages)) stepCycles.set(at, [stages]);
  }
  const known = new Map<string, number>();
  const capacities: Capacities = {
    problem,
    network,
    shares: sharesOf(problem),
    working(machine) {
      const { name, group = name, operations } = machine;
      const share =
        known.get(group) ??
        Math.min(
          upShare(machine, ({ crew }) => !unstaffed.has(crew)),
          shiftShare(
            machine,
            capacities.shares,
            stepCycles.get(group) ?? operations.map(({ stages }) => stages),
          ),
          sparesShare(machine, capacities),
        );
      known.set(group, share);
      return share;
    },
  };
  return capacities;
}
