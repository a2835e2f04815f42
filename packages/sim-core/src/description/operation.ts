import * as z from "zod/mini";
import { InputError, invalid } from "../errors/input-error.ts";
import { describeBranch } from "./branch.ts";
import type { OperationModel } from "./model.ts";
import type { Names } from "./names.ts";
import { checkedLater, field, memberPath, namedEntries, parseInput } from "./parse-input.ts";
import { cycleFields, describeStages, hasCycle, meanTime, type Written } from "./stages.ts";

/** The fields of an operation, which a machine has too. */
export const operationFields = {
  maxRate: z.optional(field.positive),
  ...cycleFields,
  lot: checkedLater,
  from: checkedLater,
  to: checkedLater,
};

const operationSchema = z.strictObject(operationFields);
const bufferName = z.string("must be the name of a buffer");
const bufferNames = z.union([bufferName, z.array(bufferName).check(z.minLength(1))]);
const ovenLot = z.strictObject({
  min: z.optional(field.positive),
  max: field.positive,
  wait: z.optional(field.limit),
});

type Given = Written<z.output<typeof operationSchema>>;

const isRecord = (value: unknown): boolean =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Checks a `lot`. An oven that never starts short has a plain lot. */
export function describeLot(value: unknown, path: string): Pick<OperationModel, "lot" | "partLoad"> {
  if (!isRecord(value)) return { lot: value === undefined ? 1 : parseInput(field.positive, value, path) };
  const { max, min = Math.min(1, max), wait = 0 } = parseInput(ovenLot, value, path);
  if (min > max) throw invalid(`${path}.min`, `must be at most max (${max})`, min);
  return min === max || wait === Infinity ? { lot: max } : { lot: max, partLoad: { min, wait } };
}

function describeInputs(value: unknown, path: string, names: Names): OperationModel["inputs"] {
  if (value === undefined) return [];
  if (isRecord(value)) {
    const entries = namedEntries(value, path);
    if (entries.length === 0) throw invalid(path, "must not be empty", value);
    return entries.map(([buffer, ratio]) => ({
      buffer: names.refer(buffer, path, "buffers"),
      ratio: parseInput(field.positive, ratio, memberPath(path, buffer)),
    }));
  }
  const buffers = [parseInput(bufferNames, value, path)].flat();
  if (new Set(buffers).size < buffers.length) throw invalid(path, "must not name a buffer twice", buffers);
  return buffers.map((buffer) => ({ buffer: names.refer(buffer, path, "buffers"), ratio: 1 }));
}

/** Checks the one operation of a machine, or one of several, which takes from the machine what it leaves out. */
export function describeOperation(name: string, own: Given, machine: Given, names: Names): OperationModel {
  const timed = own.given.maxRate !== undefined || hasCycle(own.given) ? own : machine;
  const flows = timed.given.maxRate !== undefined;
  const cycles = hasCycle(timed.given);
  if (flows && cycles) {
    const cycle = timed.given.cycle === undefined ? "stages" : "cycle";
    throw new InputError(
      `${timed.path} has both maxRate and ${cycle}. Keep maxRate for continuous flow, or ${cycle} for parts.`,
    );
  }
  if (own !== machine && !flows && !cycles) throw new InputError(`${own.path} needs a maxRate or a cycle`);
  const read = (key: keyof Given["given"]): [value: unknown, path: string] => {
    const { given, path } = own.given[key] === undefined ? machine : own;
    return [given[key], `${path}.${key}`];
  };
  for (const key of ["from", "to", "lot", "operator"] as const) {
    const [value, path] = read(key);
    const servesFlows = key === "from" || key === "to";
    if (value === undefined || cycles || (flows && servesFlows)) continue;
    throw new InputError(`${path} needs a machine with ${servesFlows ? "maxRate or cycle" : "cycle"}`);
  }
  const stages = cycles ? describeStages(own, machine, names) : [];
  const load = describeLot(...read("lot"));
  const [to, toPath] = read("to");
  return {
    name,
    maxRate: timed.given.maxRate ?? (cycles ? load.lot / meanTime(stages) : 1),
    stages,
    ...load,
    inputs: describeInputs(...read("from"), names),
    outputs: describeBranch(to, toPath, "buffer", (place) => names.refer(place, toPath, "buffers", "exits")),
  };
}

/** Checks a machine's `operations`. */
export function describeOperations(
  entries: readonly [string, unknown][],
  machine: Given,
  names: Names,
): OperationModel[] {
  const path = `${machine.path}.operations`;
  if (entries.length === 0) throw new InputError(`${path} must have at least one operation`);
  const operations = entries.map(([name, value]) => {
    const here = memberPath(path, name);
    return describeOperation(
      name,
      { given: parseInput(operationSchema, value, here), path: here },
      machine,
      names,
    );
  });
  const flow = operations.find(({ stages }) => stages.length === 0);
  const lots = operations.find(({ stages }) => stages.length > 0);
  if (flow && lots) {
    throw new InputError(
      `${path} mixes a flow ("${flow.name}") with cycles ("${lots.name}"). Give all of them a maxRate, or all a cycle.`,
    );
  }
  return operations;
}
