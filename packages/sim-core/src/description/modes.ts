import * as z from "zod/mini";
import { fixed } from "../distributions/index.ts";
import { didYouMean, InputError } from "../errors/input-error.ts";
import { PLANT_LIMITS } from "./limits.ts";
import type { ModeModel, StateModel } from "./model.ts";
import { field, memberPath, namedEntries, parseInput } from "./parse-input.ts";
import type { Mode } from "./plant.ts";
import { checkProbabilities } from "./probabilities.ts";
import { checkQuantity } from "./quantity.ts";

const stateFields = {
  sojourn: z.optional(z.unknown()),
  next: z.optional(z.unknown()),
  start: z.optional(field.probability),
};
const machineMode = z.strictObject({ capacity: field.probability, ...stateFields });
const demandMode = z.strictObject({ rate: field.nonNegative, ...stateFields });

function describeNext(value: unknown, own: number, names: readonly string[], path: string): number[] {
  const next = names.map(() => 0);
  if (value === undefined) {
    if (names.length > 2) {
      throw new InputError(`${path} is needed with more than two modes: give each next mode's probability`);
    }
    next[(own + 1) % names.length] = 1;
    return next;
  }
  for (const [name, probability] of namedEntries(value, path)) {
    const position = names.indexOf(name);
    if (position < 0)
      throw new InputError(`${memberPath(path, name)} is not a mode. ${didYouMean(name, names)}`);
    next[position] = parseInput(field.probability, probability, memberPath(path, name));
  }
  return checkProbabilities(next, path);
}

/** From every mode, the process must come to one that takes time. */
function checkTimePasses(states: readonly StateModel[], path: string): void {
  const reachesTime = new Set(states.keys());
  for (const [position, state] of states.entries())
    if (state.sojourn.mean === 0) reachesTime.delete(position);
  for (const target of reachesTime) {
    for (const [position, state] of states.entries()) if (state.next[target] > 0) reachesTime.add(position);
  }
  const trapped = states.filter((_, position) => !reachesTime.has(position)).map(({ name }) => `"${name}"`);
  if (trapped.length > 0) {
    throw new InputError(
      `${path} has a loop that takes no time, through ${trapped.join(", ")}. Give one of them a sojourn above 0.`,
    );
  }
}

function describeStates<Given extends z.output<z.ZodMiniObject<typeof stateFields>>>(
  schema: z.ZodMiniType<Given>,
  value: unknown,
  path: string,
): (Omit<Given, keyof StateModel> & StateModel)[] {
  const entries = namedEntries(value, path, PLANT_LIMITS.modes);
  if (entries.length === 0) throw new InputError(`${path} must have at least one mode`);
  const names = entries.map(([name]) => name);
  const given = entries.map(([name, state]) => parseInput(schema, state, memberPath(path, name)));
  const starts = given.every(({ start }) => start === undefined)
    ? names.map((_, position) => (position === 0 ? 1 : 0))
    : checkProbabilities(
        given.map(({ start }) => start ?? 0),
        `${path}: the start probabilities`,
      );
  const states = given.map((state, position) => {
    const here = memberPath(path, names[position]);
    return {
      ...state,
      name: names[position],
      sojourn: checkQuantity(state.sojourn, `${here}.sojourn`),
      next: describeNext(state.next, position, names, `${here}.next`),
      start: starts[position],
    };
  });
  checkTimePasses(states, path);
  return states;
}

/** Checks a machine's `modes`. */
export function describeMachineModes(value: unknown, path: string): ModeModel[] {
  const modes = describeStates(machineMode, value, path);
  if (modes.every(({ capacity }) => capacity === 0)) {
    throw new InputError(`${path} must have a mode with a capacity above 0`);
  }
  return modes;
}

/** Checks the `modes` of a demand that switches. */
export function describeDemandModes(
  value: unknown,
  path: string,
): (StateModel & { readonly rate: number })[] {
  return describeStates(demandMode, value, path);
}

/** Marks the result of `bernoulliModes`. As a symbol it is no mode's name, and a spread copies it. */
const CLOCKED = Symbol.for("hedgeline.clocked");

/** True for modes made by `bernoulliModes`. */
export function passByClock(modes: unknown): boolean {
  return typeof modes === "object" && modes !== null && CLOCKED in modes;
}

const bernoulliOptions = z.strictObject({
  up: z.number().check(z.gt(0), z.lte(1)),
  step: field.positive,
});

/**
 * The modes "up" and "down" of a machine that is up in each `step` of time, the first included, with
 * probability `up`. Steps pass by the clock: with these modes `ageing` defaults to "calendar".
 */
export function bernoulliModes(options: {
  readonly up: number;
  readonly step: number;
}): Record<"up" | "down", Mode> {
  const { up, step } = parseInput(bernoulliOptions, options, "bernoulliModes");
  const shared = { sojourn: fixed(step), next: { up, down: 1 - up } };
  const modes = {
    up: { capacity: 1, start: up, ...shared },
    down: { capacity: 0, start: 1 - up, ...shared },
    [CLOCKED]: true,
  };
  return modes;
}
