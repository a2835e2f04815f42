import { type MachineModel, type Problem, plantWarnings } from "@hedgeline/sim-core";
import { AMONG } from "../contract/claim.ts";
import { exactPhases } from "./states/phases.ts";
import {
  ageingAt,
  ageingLives,
  isSupplied,
  keepsInitial,
  LARGEST_SIZE,
  renews,
  scoringOf,
  shelters,
  sizesOf,
  timesOf,
} from "./states/reading.ts";

/** The discount over the horizon, as a power of e, from which an endless run can stand for it. */
const LEAST_FADING = 5;
const LARGEST_LOT = 1000;

const isWhole = (units: number): boolean => Math.abs(units - Math.round(units)) < 1e-9;

function machineMisfit(machine: MachineModel): string | undefined {
  const { kind, lot, condition, causes, operations } = machine;
  const name = `"${machine.group ?? machine.name}"`;
  if (kind === "flow") return `it needs machines with a cycle, and ${name} has a maxRate`;
  if (
    !Number.isInteger(lot) ||
    lot > LARGEST_LOT ||
    !operations[0].inputs.every(({ ratio }) => isWhole(ratio * lot))
  ) {
    return `it needs lots of up to ${LARGEST_LOT} whole units, and ${name} takes others`;
  }
  if (condition && causes.length > 1)
    return `it needs one cause of stops on a machine with a condition, and ${name} has several`;
  if (causes.some(({ failureRate }) => failureRate))
    return `it needs a life in place of the failureRate of ${name}`;
  if (causes.some(({ life, modes }) => !life && modes.some(({ sojourn }) => sojourn.mean === 0))) {
    return `it needs every mode of ${name} to take time`;
  }
  const surelyMends = condition?.afterMaintenance.every(
    (row, from) => row[from] === 1 || row.slice(from).every((p) => p === 0),
  );
  if (surelyMends === false && machine.maintenance?.mean === 0) {
    return `it needs a planned stop of ${name} to take time, or else always to improve its condition`;
  }
  const speeds = causes.flatMap((cause) =>
    [0, ...cause.modes.map(({ capacity }) => capacity)].map((share) =>
      ageingAt(cause, machine, share * machine.maxRate),
    ),
  );
  return speeds.every((speed) => speed >= 0 && speed < Infinity)
    ? undefined
    : `it needs the ageing of ${name} to return a finite number of at least 0`;
}

function* stockMisfits(problem: Problem): Generator<string> {
  const { model, objective } = problem;
  const other = model.demands.find((demand) => demand.kind !== "arrivals" || !sizesOf(demand.size));
  if (other) {
    yield `it needs demand as arrivals who want up to ${LARGEST_SIZE} whole units each, and "${other.name}" is not`;
  }
  const odd = model.buffers.find(
    ({ capacity, initial }) =>
      !Number.isInteger(initial) || !(capacity === Infinity || Number.isInteger(capacity)),
  );
  if (odd) yield `it needs whole units in every buffer, and "${odd.name}" has a fraction`;
  const mixed = model.machines.find(({ to }) => to !== undefined && isSupplied(problem, to));
  if (mixed) yield `it needs "${mixed.to}" to be filled by machines or by suppliers, not both`;
  const owing = model.buffers.find(
    ({ name, backlogCost }) => backlogCost !== undefined && model.demands.some(({ from }) => from === name),
  );
  if (!owing) return;
  if (!scoringOf(problem)?.costs)
    yield `it needs cost as the goal where there is backlog, as in "${owing.name}"`;
  else if (owing.backlogCost === 0)
    yield `it needs a backlogCost above 0 for "${owing.name}", or nothing need be made`;
  else if (
    objective.kind === "average" &&
    plantWarnings(problem).some((text) => text.includes("without limit"))
  ) {
    yield "it needs a plant that can meet its demand, or else the cost has no limit";
  }
}

function* objectiveMisfits(problem: Problem): Generator<string> {
  const { kind, goal, discountRate, horizon } = problem.objective;
  if (!scoringOf(problem)) {
    yield `it can maximise throughput, or a machine's throughput or availability, and not ${goal?.direction} "${goal?.metric}"`;
  }
  if (kind === "total") yield "it needs averageCost or discountedCost, and this is totalCost";
  else if (kind === "discounted" && discountRate * horizon < LEAST_FADING) {
    yield `it needs a horizon of at least ${LEAST_FADING} over the discount rate, so that the end hardly counts`;
  }
}

/** The assumptions of the Markov solver that a problem breaks, but for its size. */
export function chainMisfits(problem: Problem): string[] {
  const wild = [...timesOf(problem), ...ageingLives(problem)].find(({ time }) => !(time.variance < Infinity));
  return [
    ...problem.model.machines.flatMap((machine) => machineMisfit(machine) ?? []).slice(0, 1),
    ...(wild ? [`it needs times of finite variance, and "${wild.name}" has another`] : []),
    ...stockMisfits(problem),
    ...objectiveMisfits(problem),
  ];
}

/** Completes "the best among ...": every choice of a policy that the chain leaves out. */
export function amongOf(problem: Problem): string {
  const { machines, suppliers, buffers } = problem.model;
  const inBatches = suppliers.map(({ orderCost }) => orderCost * (scoringOf(problem)?.costs ?? 0) > 0);
  const couldRest = (machine: MachineModel): boolean =>
    machine.kind === "plain" &&
    machine.causes.some((cause) => cause.modes.length > 0 && cause.ageing !== "calendar");
  const couldStopTwice = (machine: MachineModel): boolean =>
    machine.causes.length > 1 &&
    machine.causes.some((cause) => cause.maintenance && (renews(cause, machine) || shelters(cause, machine)));
  const couldStopUnworn = (machine: MachineModel): boolean =>
    machine.causes.some((cause) => {
      if (cause.maintenance?.mean !== 0) return false;
      const hidesWear =
        !cause.life && cause.modes.some(({ sojourn }) => exactPhases(sojourn)?.ends.length !== 1);
      return hidesWear || ((cause.crew ?? cause.spare) !== undefined && shelters(cause, machine));
    });
  const limits = [
    machines.some(couldRest) && "keep the machines running",
    machines.some(couldStopTwice) && "make one stop of a machine at a time",
    machines.some(couldStopUnworn) && "make an instant planned stop only on a worn machine",
    inBatches.includes(false) && "order one unit at a time",
    inBatches.includes(true) && "have one order out at a time",
    buffers.some((buffer) => keepsInitial(problem, buffer)) && "keep no more spares than at the start",
    buffers.some(({ name, capacity }) => capacity < Infinity && isSupplied(problem, name)) &&
      "order only what there is room for",
  ].filter((limit) => limit !== false);
  return limits.length === 0 ? AMONG.all : `policies that ${limits.join(", and ")}`;
}
