import type { CauseModel, MachineModel, PlantModel, Problem } from "@hedgeline/sim-core";
import { isMemoryless } from "../contract/memoryless.ts";

// Each function here gives a plant in which a policy can copy whatever one does in the plant given, at no more cost.

/** The machine with other causes. The fields that repeat a single cause follow it. */
export function withCauses(machine: MachineModel, change: (cause: CauseModel) => CauseModel): MachineModel {
  const causes = machine.causes.map(change);
  if (causes.length > 1) return { ...machine, causes };
  const [{ crew, ageing, costs }] = causes;
  return { ...machine, causes, crew, ageing, costs: { ...machine.costs, ...costs } };
}

/** The machine with only those of its inputs that `isKept`. It has all it wants of the others. */
export function withInputs(machine: MachineModel, isKept: (buffer: string) => boolean): MachineModel {
  const operations = machine.operations.map((operation) => ({
    ...operation,
    inputs: operation.inputs.filter(({ buffer }) => isKept(buffer)),
  }));
  return { ...machine, from: machine.from.filter(isKept), operations };
}

export function withOutput(machine: MachineModel, to: string | undefined): MachineModel {
  const outputs = to === undefined ? [] : [{ to, share: 1 }];
  return { ...machine, to, operations: machine.operations.map((operation) => ({ ...operation, outputs })) };
}

/** Some machines of a plant, with the buffers that they use, the demand on those, and their crews all to themselves. */
export function partOf({ model, objective }: Problem, machines: readonly MachineModel[]): Problem {
  const used = new Set(
    machines.flatMap(({ from, operations, causes }) => [
      ...from,
      ...operations.flatMap(({ outputs }) => outputs.map(({ to }) => to)),
      ...causes.map(({ crew }) => crew),
    ]),
  );
  const isUsed = ({ name }: { name: string }): boolean => used.has(name);
  const part: PlantModel = {
    ...model,
    machines: machines.map((machine) => ({ ...machine, group: undefined })),
    buffers: model.buffers.filter(isUsed),
    crews: model.crews.filter(isUsed),
    exits: model.exits.filter(isUsed),
    demands: model.demands.filter(({ from }) => used.has(from)),
    suppliers: model.suppliers.filter(({ to }) => used.has(to)),
  };
  return { model: part, objective };
}

/**
 * The plant with spares always at hand, and free. A machine that had no crew gets a fitter of its own, so that a
 * policy can still put a repair off as a missing spare would. Priorities go too, since a policy can choose.
 */
export function withSparesAtHand({ model, objective }: Problem): Problem {
  const crews = [...model.crews];
  const machines = model.machines.map((machine) => {
    const name = `fitters of ${machine.name}`;
    const isPutOff = ({ spare, crew }: CauseModel): boolean => spare !== undefined && crew === undefined;
    if (machine.causes.some(isPutOff)) {
      crews.push({ name, size: machine.causes.length, shifts: [], atShiftEnd: "pause" });
    }
    const changed = withCauses(machine, (cause) => ({
      ...cause,
      crew: isPutOff(cause) ? name : cause.crew,
      spare: undefined,
      priority: 0,
    }));
    return { ...changed, priority: 0 };
  });
  return { model: { ...model, machines, crews }, objective };
}

/** True if a machine that waits to be mended loses no life, and fails no more, than one that is mended and rests. */
const keepsAtRest = ({ ageing, modes }: CauseModel): boolean =>
  modes.length === 0 || ageing === "operating" || ageing === "output";

/** A cause of a machine that makes something, for which nothing is lost by mending at once. */
function mendedAtOnce(cause: CauseModel): CauseModel {
  const { life, repair, maintenance, ageing, costs, crew } = cause;
  const mended = { ...cause, crew: undefined };
  if (crew === undefined || keepsAtRest(cause)) return mended;
  if (
    ageing === "calendar" &&
    life &&
    repair === maintenance &&
    repair &&
    [life, repair].every(isMemoryless)
  ) {
    // It is then up whenever the real one is. Being up must not cost more, through failures, than being down.
    return { ...mended, costs: { ...costs, failure: Math.min(costs.failure, costs.downtime * life.mean) } };
  }
  // Resting now spares it, as waiting did, and by running very slowly it can still age as it would have.
  return {
    ...mended,
    ageing: typeof ageing === "function" ? (rate) => (rate > 0 ? ageing(rate) : 0) : "operating",
  };
}

/** A plant of flow machines with no crews, which is what the solvers of flows know. */
export function withoutCrews({ model, objective }: Problem): Problem {
  const machines = model.machines.map((machine) => withCauses(machine, mendedAtOnce));
  return { model: { ...model, machines, crews: [] }, objective };
}

/** Flow machines side by side, as the one that loses most through stops and one that never stops for all the rest. */
export function withRestPerfect(problem: Problem, lossOf: (machine: MachineModel) => number): Problem {
  const [worst, ...rest] = problem.model.machines.toSorted((a, b) => lossOf(b) - lossOf(a));
  const maxRate = rest.reduce((sum, machine) => sum + machine.maxRate, 0);
  const never = {
    modes: [],
    life: undefined,
    repair: undefined,
    failureRate: undefined,
    maintenance: undefined,
  };
  const perfect = withCauses({ ...rest[0], ...never, causes: rest[0].causes.slice(0, 1) }, (cause) => ({
    ...cause,
    ...never,
    name: "",
    ageing: "operating",
    crew: undefined,
  }));
  const operations = perfect.operations.map((operation) => ({ ...operation, maxRate }));
  return partOf(problem, [worst, { ...perfect, maxRate, operations }]);
}
