import * as z from "zod/mini";
import { InputError, invalid } from "../errors/input-error.ts";
import { causeFields, describeCauses, stopCostFields } from "./cause.ts";
import { describeCondition } from "./condition.ts";
import { PLANT_LIMITS } from "./limits.ts";
import type { CauseModel, FailureModel, MachineModel, StepModel } from "./model.ts";
import type { Names } from "./names.ts";
import { describeLot, describeOperation, describeOperations, operationFields } from "./operation.ts";
import { checkedLater, field, namedEntries, parseInput } from "./parse-input.ts";
import type { Setup } from "./plant.ts";
import { checkQuantity } from "./quantity.ts";
import { shiftFields } from "./shift.ts";
import { meanTime, type Written } from "./stages.ts";

const cost = z.optional(field.nonNegative);
const machineSchema = z.strictObject({
  ...operationFields,
  ...causeFields,
  ...shiftFields,
  count: z.optional(field.count.check(z.gte(1))),
  operations: checkedLater,
  setup: checkedLater,
  setupOperator: z.optional(z.string("must be the name of a crew")),
  queue: z.optional(field.limit),
  failureRate: checkedLater,
  modes: checkedLater,
  causes: checkedLater,
  unloadsWhenDown: z.optional(z.boolean()),
  costs: z.optional(z.strictObject({ ...stopCostFields, cycle: cost, setup: cost })),
  condition: checkedLater,
});

/** A machine whose fields are known, but not yet checked against each other or the plant. */
export type GivenMachine = Written<z.output<typeof machineSchema>>;

type Work = Pick<
  MachineModel,
  "kind" | "maxRate" | "cycle" | "lot" | "partLoad" | "from" | "to" | "operations" | "queue"
>;

/** The first look at a machine, which tells how many there are and what its steps take from it. */
export function readMachine(value: unknown, path: string): GivenMachine {
  return { given: parseInput(machineSchema, value, path), path };
}

function workOnRoutes({ given, path }: GivenMachine, steps: readonly StepModel[]): Work {
  const fixes = {
    from: "Its jobs come from the step before.",
    to: "Give the step a to.",
    maxRate: "Give it, or its steps, a cycle.",
    operations: "Its steps are its operations.",
    condition: "Give it causes, or give the step a branch for bad parts.",
  };
  for (const [key, fix] of Object.entries(fixes)) {
    if (given[key as keyof typeof fixes] === undefined) continue;
    throw new InputError(`${path}.${key} cannot be given for a machine on a product's route. ${fix}`);
  }
  const { lot, partLoad } = describeLot(given.lot, `${path}.lot`);
  const { queue = Infinity } = given;
  if (!Number.isInteger(lot) || !Number.isInteger(partLoad?.min ?? 1)) {
    throw invalid(`${path}.lot`, "must be a whole number of jobs", given.lot);
  }
  if (queue !== Math.floor(queue)) throw invalid(`${path}.queue`, "must be a whole number of jobs", queue);
  const maxRate = steps.reduce((most, { stages }) => Math.max(most, lot / meanTime(stages)), 0);
  return { kind: "cycle", maxRate, lot, partLoad, from: [], operations: [], queue };
}

function workOnMaterial(machine: GivenMachine, names: Names): Work {
  const { given, path } = machine;
  if (given.queue !== undefined) {
    throw new InputError(
      `${path}.queue needs a machine on a product's route. For material, give its input buffer a capacity.`,
    );
  }
  const operations =
    given.operations === undefined
      ? [describeOperation("", machine, machine, names)]
      : describeOperations(
          namedEntries(given.operations, `${path}.operations`, PLANT_LIMITS.operations),
          machine,
          names,
        );
  const [{ stages, lot }] = operations;
  const flows = given.maxRate !== undefined || given.operations !== undefined;
  const places = new Set(
    operations.flatMap(({ outputs }) => (outputs.length > 0 ? outputs.map(({ to }) => to) : "")),
  );
  const [place] = places;
  return {
    kind: stages.length > 0 ? "cycle" : flows ? "flow" : "plain",
    maxRate: Math.max(...operations.map(({ maxRate }) => maxRate)),
    cycle:
      operations.length === 1 && stages.length === 1 && stages[0].chance === 1 ? stages[0].time : undefined,
    lot,
    from: [...new Set(operations.flatMap(({ inputs }) => inputs.map(({ buffer }) => buffer)))],
    to: places.size === 1 && names.kindOf(place) === "buffers" ? place : undefined,
    operations,
  };
}

/** No field may be given that would have no effect on this kind of machine. */
function checkNeeds({ given, path }: GivenMachine, { kind, queue }: Work): void {
  const cycles = kind === "cycle";
  const needs: [key: string, value: unknown, met: boolean, needed: string][] = [
    ["condition", given.condition, cycles, "cycle"],
    ["costs.cycle", given.costs?.cycle || undefined, cycles, "cycle"],
    ["failureRate", given.failureRate, kind === "flow", "maxRate"],
    ["unloadsWhenDown", given.unloadsWhenDown === false || undefined, cycles, "cycle"],
    [
      "setup",
      given.setup,
      (given.operations ?? queue) !== undefined,
      "operations, or one on a product's route",
    ],
    ["setupOperator", given.setupOperator, given.setup !== undefined, "setup"],
    ["costs.setup", given.costs?.setup || undefined, given.setup !== undefined, "setup"],
    ["atShiftEnd", given.atShiftEnd, given.shift !== undefined, "shift"],
  ];
  for (const [key, value, met, needed] of needs) {
    if (value !== undefined && !met) throw new InputError(`${path}.${key} needs a machine with ${needed}`);
  }
}

function describeSetup(value: unknown, path: string): Setup | undefined {
  return value === undefined || typeof value === "function"
    ? (value as Setup | undefined)
    : checkQuantity(value, path);
}

/** What a machine repeats of its one cause, or of its overhaul. */
function soleFailure(causes: readonly CauseModel[]): FailureModel {
  if (causes.length > 1) {
    const overhaul = causes.find(({ name }) => name === "");
    return { modes: [], ageing: overhaul?.ageing ?? "operating", maintenance: overhaul?.maintenance };
  }
  const { name, spare, priority, interrupted, costs, ...failure } = causes[0];
  return failure;
}

/** Checks one machine, and fills in its defaults. `steps` are those of routes that it does. A group gives several. */
export function describeMachine(
  name: string,
  machine: GivenMachine,
  steps: readonly StepModel[],
  names: Names,
): MachineModel[] {
  const { given, path } = machine;
  const work = steps.length > 0 ? workOnRoutes(machine, steps) : workOnMaterial(machine, names);
  checkNeeds(machine, work);
  const condition =
    given.condition === undefined ? undefined : describeCondition(given.condition, `${path}.condition`);
  const broken = work.operations.find(({ lot }) => !Number.isInteger(lot));
  if (broken && condition?.yield.some((good) => good < 1)) {
    throw invalid(`${path}.lot`, "must be a whole number, as each unit's yield is drawn", broken.lot);
  }
  const causes = describeCauses(given, work.maxRate, path, names);
  const spoiling = causes.find(({ interrupted }) => interrupted !== "resume");
  if (spoiling && work.kind !== "cycle") {
    throw new InputError(
      `${path} has no lot to ${spoiling.interrupted}: interrupted needs a machine with cycle`,
    );
  }
  const { count = 1, atShiftEnd = "pause", unloadsWhenDown = true, priority = 0 } = given;
  const { failure = 0, maintenance = 0, downtime = 0, cycle = 0, setup = 0 } = given.costs ?? {};
  const model: MachineModel = {
    name,
    ...work,
    ...soleFailure(causes),
    setup: describeSetup(given.setup, `${path}.setup`),
    setupOperator: names.refer(given.setupOperator, `${path}.setupOperator`, "crews"),
    causes,
    shift: names.refer(given.shift, `${path}.shift`, "shifts"),
    atShiftEnd,
    unloadsWhenDown,
    priority,
    costs: { ...(causes.length > 1 ? { failure, maintenance, downtime } : causes[0].costs), cycle, setup },
    condition,
  };
  if (count === 1) return [model];
  return Array.from({ length: count }, (_, i) => {
    const member = `${name}#${i + 1}`;
    if (names.kindOf(member)) {
      throw new InputError(
        `${path} has a member "${member}", which is the name of another part. Rename that part.`,
      );
    }
    return { ...model, name: member, group: name };
  });
}
