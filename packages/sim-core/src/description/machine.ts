import * as z from "zod/mini";
import { InputError, invalid } from "../errors/input-error.ts";
import { describeCondition } from "./condition.ts";
import type { MachineModel } from "./model.ts";
import { field, parseInput } from "./parse-input.ts";
import { checkInterval } from "./quantity.ts";
import { describeReliability } from "./reliability.ts";

const checkedLater = z.optional(z.unknown());
const cost = z.optional(field.nonNegative);
const bufferName = z.string("must be the name of a buffer");
const machineSchema = z.strictObject({
  maxRate: z.optional(field.positive),
  cycle: checkedLater,
  lot: z.optional(field.positive),
  from: z.optional(z.union([bufferName, z.array(bufferName).check(z.minLength(1))])),
  to: z.optional(z.string("must be the name of one buffer")),
  life: checkedLater,
  repair: checkedLater,
  failureRate: checkedLater,
  modes: checkedLater,
  ageing: checkedLater,
  maintenance: checkedLater,
  crew: z.optional(z.string("must be the name of a crew")),
  costs: z.optional(z.strictObject({ failure: cost, maintenance: cost, downtime: cost, cycle: cost })),
  condition: checkedLater,
});

function kindOf(given: z.output<typeof machineSchema>, path: string): MachineModel["kind"] {
  const flows = given.maxRate !== undefined;
  const cycles = given.cycle !== undefined;
  if (flows && cycles) {
    throw new InputError(
      `${path} has both maxRate and cycle. Keep maxRate for continuous flow, or cycle for parts.`,
    );
  }
  const needs: [key: string, value: unknown, met: boolean, needed: string][] = [
    ["from", given.from, flows || cycles, "maxRate or cycle"],
    ["to", given.to, flows || cycles, "maxRate or cycle"],
    ["lot", given.lot, cycles, "cycle"],
    ["condition", given.condition, cycles, "cycle"],
    ["costs.cycle", given.costs?.cycle || undefined, cycles, "cycle"],
    ["failureRate", given.failureRate, flows, "maxRate"],
  ];
  for (const [key, value, met, needed] of needs) {
    if (value !== undefined && !met) throw new InputError(`${path}.${key} needs a machine with ${needed}`);
  }
  if (flows) return "flow";
  return cycles ? "cycle" : "plain";
}

/** Checks one machine by itself, and fills in its defaults. */
export function describeMachine(name: string, value: unknown, path: string): MachineModel {
  const given = parseInput(machineSchema, value, path);
  const kind = kindOf(given, path);
  const {
    lot = 1,
    to,
    crew,
    costs: { failure = 0, maintenance = 0, downtime = 0, cycle: perCycle = 0 } = {},
  } = given;

  const cycle = kind === "cycle" ? checkInterval(given.cycle, `${path}.cycle`) : undefined;
  const maxRate = given.maxRate ?? (cycle ? lot / cycle.mean : 1);

  const from = typeof given.from === "string" ? [given.from] : (given.from ?? []);
  if (new Set(from).size < from.length) throw invalid(`${path}.from`, "must not name a buffer twice", from);

  const condition =
    given.condition === undefined ? undefined : describeCondition(given.condition, `${path}.condition`);
  if (!Number.isInteger(lot) && condition?.yield.some((good) => good < 1)) {
    throw invalid(`${path}.lot`, "must be a whole number, as each unit's yield is drawn", lot);
  }
  const costs = { failure, maintenance, downtime, cycle: perCycle, setup: 0 };
  const reliability = describeReliability(given, maxRate, path);
  const operation = {
    name: "",
    maxRate,
    stages: cycle ? [{ time: cycle, chance: 1 }] : [],
    lot,
    inputs: from.map((buffer) => ({ buffer, ratio: 1 })),
    outputs: to === undefined ? [] : [{ to, share: 1 }],
  };
  return {
    name,
    kind,
    maxRate,
    cycle,
    lot,
    from,
    to,
    ...reliability,
    operations: [operation],
    causes: [{ name: "", ...reliability, crew, priority: 0, interrupted: "resume", costs }],
    atShiftEnd: "pause",
    unloadsWhenDown: true,
    priority: 0,
    crew,
    costs,
    condition,
  };
}
