import * as z from "zod/mini";
import { didYouMean, InputError } from "../errors/input-error.ts";
import { describeBranch } from "./branch.ts";
import type { GivenMachine } from "./machine.ts";
import type { ProductModel, StageModel, StepModel } from "./model.ts";
import type { Names } from "./names.ts";
import { checkedLater, field, nameOf, parseInput } from "./parse-input.ts";
import { checkAmount, checkDelay } from "./quantity.ts";
import { cycleFields, describeStages, type Written } from "./stages.ts";

const label = z.optional(z.string().check(z.minLength(1)));
const stepSchema = z.strictObject({
  name: label,
  at: nameOf("a machine or crew"),
  ...cycleFields,
  delay: checkedLater,
  batch: label,
  to: checkedLater,
});
const productSchema = z.strictObject({
  route: z.array(stepSchema).check(z.minLength(1)),
  dueIn: checkedLater,
  priority: z.optional(field.finite),
});

type GivenStep = z.output<typeof stepSchema>;

/** The position of each step, by its name. */
function nameSteps(route: readonly GivenStep[], path: string, names: Names): Map<string, number> {
  const visits = new Map<string, number>();
  const positions = new Map<string, number>();
  for (const [i, step] of route.entries()) {
    const place = step.at ?? "delay";
    const visit = (visits.get(place) ?? 0) + 1;
    visits.set(place, visit);
    const name = step.name ?? (visit === 1 ? place : `${place}#${visit}`);
    if (positions.has(name) || names.kindOf(name) === "exits") {
      const other = positions.has(name) ? `step ${positions.get(name)}` : "an exit";
      throw new InputError(
        `${path}[${i}] is named "${name}", and so is ${other}. Give it a name of its own.`,
      );
    }
    positions.set(name, i);
  }
  return positions;
}

function stagesOf(step: Written<GivenStep>, machine: GivenMachine | undefined, names: Names): StageModel[] {
  const { given, path } = step;
  if (machine === undefined) {
    const needless = given.at === undefined ? (["cycle"] as const) : [];
    const key = [...needless, ...(["stages", "operator", "batch"] as const)].find(
      (each) => given[each] !== undefined,
    );
    if (key) {
      const fix = key === "cycle" ? "For a time that needs nobody, give a delay." : "Name one as at.";
      throw new InputError(`${path}.${key} needs a step at a machine. ${fix}`);
    }
    if (given.at === undefined) {
      if ((given.delay ?? given.to) !== undefined) return [];
      throw new InputError(`${path} needs a machine or crew to be at, or a delay`);
    }
  }
  const stages = describeStages(step, machine ?? step, names);
  if (stages.length > 0) return stages;
  throw new InputError(`${path} needs a cycle${machine ? `, as ${machine.path} has none` : ""}`);
}

/** From every step there must be a way out, or its jobs would stay for ever. */
function checkWayOut(
  route: readonly StepModel[],
  positions: ReadonlyMap<string, number>,
  path: string,
): void {
  const before = route.map((): number[] => []);
  const leaving = new Set<number>();
  for (const [i, { next }] of route.entries()) {
    if (next.length === 0) leaving.add(i);
    for (const { to } of next) {
      const position = positions.get(to);
      if (position === undefined) leaving.add(i);
      else before[position].push(i);
    }
  }
  for (const position of leaving) for (const earlier of before[position]) leaving.add(earlier);
  const trapped = route.findLastIndex((_, i) => !leaving.has(i));
  if (trapped >= 0) {
    throw new InputError(
      `${path}[${trapped}] ("${route[trapped].name}") has no way out: its jobs would go round for ever. Give its to a share for an exit.`,
    );
  }
}

/** Checks one product, and fills in what its steps take from their machines. */
export function describeProduct(
  name: string,
  value: unknown,
  path: string,
  names: Names,
  machines: ReadonlyMap<string, GivenMachine>,
): ProductModel {
  const given = parseInput(productSchema, value, path);
  for (const [i, { at }] of given.route.entries())
    names.refer(at, `${path}.route[${i}].at`, "machines", "crews");
  const positions = nameSteps(given.route, `${path}.route`, names);
  const steps = [...positions.keys()];
  const route = given.route.map((step, i): StepModel => {
    const here = `${path}.route[${i}]`;
    const next = describeBranch(step.to ?? steps[i + 1], `${here}.to`, "step or exit", (place) => {
      if (positions.has(place) || names.kindOf(place) === "exits") return;
      const hint = didYouMean(place, [...steps, ...names.of("exits")]);
      throw new InputError(`${here}.to must name a step of this route or an exit, got "${place}". ${hint}`);
    });
    return {
      name: steps[i],
      at: step.at,
      stages: stagesOf({ given: step, path: here }, machines.get(step.at ?? ""), names),
      delay: checkDelay(step.delay, `${here}.delay`),
      batch: step.batch,
      next,
    };
  });
  checkWayOut(route, positions, `${path}.route`);
  if (route.every(({ at, delay }) => (at ?? delay) === undefined)) {
    throw new InputError(`${path}.route must take time. Give a step a machine to be at, or a delay above 0.`);
  }
  const dueIn = given.dueIn === undefined ? undefined : checkAmount(given.dueIn, `${path}.dueIn`);
  return { name, route, dueIn, priority: given.priority ?? 0 };
}
