import * as z from "zod/mini";
import { InputError } from "../errors/input-error.ts";
import { PLANT_LIMITS } from "./limits.ts";
import type { CauseModel } from "./model.ts";
import type { Names } from "./names.ts";
import { checkedLater, field, memberPath, namedEntries, nameOf, parseInput } from "./parse-input.ts";
import { checkQuantity } from "./quantity.ts";
import { describeAgeing, describeReliability } from "./reliability.ts";

const cost = z.optional(field.nonNegative);

/** The costs of stops, which a machine has too. */
export const stopCostFields = { failure: cost, maintenance: cost, downtime: cost };

/** The fields of a cause, which a machine has too. */
export const causeFields = {
  life: checkedLater,
  repair: checkedLater,
  ageing: checkedLater,
  maintenance: checkedLater,
  crew: nameOf("a crew"),
  spare: nameOf("a buffer"),
  priority: z.optional(field.finite),
  interrupted: z.optional(z.enum(["resume", "restart", "scrap"])),
};

const causeSchema = z.strictObject({ ...causeFields, costs: z.optional(z.strictObject(stopCostFields)) });

type Given = z.output<typeof causeSchema>;
type GivenMachine = Given & { readonly [Key in "failureRate" | "modes" | "causes"]?: unknown };

function describeCause(name: string, given: Given, maxRate: number, path: string, names: Names): CauseModel {
  const {
    priority = 0,
    interrupted = "resume",
    costs: { failure = 0, maintenance = 0, downtime = 0 } = {},
  } = given;
  const reliability = describeReliability(given, maxRate, path);
  const fails = reliability.modes.length > 0;
  if (given.spare !== undefined && !fails && !reliability.maintenance) {
    throw new InputError(
      `${path}.spare has no effect on a machine that never stops. Give it a life or maintenance.`,
    );
  }
  if (interrupted !== "resume" && !fails) {
    throw new InputError(
      `${path}.interrupted has no effect without life: after a planned stop, work always resumes.`,
    );
  }
  return {
    name,
    ...reliability,
    crew: names.refer(given.crew, `${path}.crew`, "crews"),
    spare: names.refer(given.spare, `${path}.spare`, "buffers"),
    priority,
    interrupted,
    costs: { failure, maintenance, downtime },
  };
}

/** What a cause leaves out comes from its machine. A service takes nothing that belongs to failures. */
function withDefaults(own: Given, machine: Given): Given {
  const failing: Given = own.life === undefined ? {} : machine;
  return {
    life: own.life,
    repair: own.repair ?? failing.repair,
    spare: own.spare ?? failing.spare,
    interrupted: own.interrupted ?? failing.interrupted,
    ageing: own.ageing ?? machine.ageing,
    maintenance: own.maintenance,
    crew: own.crew ?? machine.crew,
    priority: own.priority ?? machine.priority,
    costs: {
      failure: own.costs?.failure ?? machine.costs?.failure,
      maintenance: own.costs?.maintenance ?? machine.costs?.maintenance,
      downtime: own.costs?.downtime ?? machine.costs?.downtime,
    },
  };
}

/** A mistake in a default is named where it was written. */
function checkDefaults(machine: GivenMachine, maxRate: number, path: string, names: Names): void {
  for (const key of ["life", "failureRate", "modes"] as const) {
    if (machine[key] === undefined) continue;
    const fix = key === "life" ? "Move life and repair into a cause of their own." : "Keep one of them.";
    throw new InputError(`${path} has both causes and ${key}. ${fix}`);
  }
  for (const key of ["repair", "maintenance"] as const) {
    if (machine[key] !== undefined) checkQuantity(machine[key], `${path}.${key}`);
  }
  describeAgeing(machine, maxRate, `${path}.ageing`);
  names.refer(machine.crew, `${path}.crew`, "crews");
  names.refer(machine.spare, `${path}.spare`, "buffers");
}

/**
 * Checks the ways in which a machine stops: its `causes`, or else the one that its own fields describe. Beside
 * `causes`, its own `maintenance` is an overhaul, which comes last and has no name.
 */
export function describeCauses(
  machine: GivenMachine,
  maxRate: number,
  path: string,
  names: Names,
): CauseModel[] {
  if (machine.causes === undefined) return [describeCause("", machine, maxRate, path, names)];
  checkDefaults(machine, maxRate, path, names);
  const entries = namedEntries(machine.causes, `${path}.causes`, PLANT_LIMITS.causes);
  const causes = entries.map(([name, value]) => {
    const here = memberPath(`${path}.causes`, name);
    const given = withDefaults(parseInput(causeSchema, value, here), machine);
    if ((given.life ?? given.repair ?? given.maintenance) === undefined) {
      throw new InputError(`${here} needs a life and a repair, or maintenance alone for a service`);
    }
    return describeCause(name, given, maxRate, here, names);
  });
  const { maintenance } = machine;
  if (maintenance === undefined && causes.length > 0) return causes;
  return [...causes, describeCause("", withDefaults({ maintenance }, machine), maxRate, path, names)];
}
