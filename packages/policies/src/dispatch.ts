import {
  definePolicy,
  InputError,
  type MachineControl,
  memberPath,
  namedEntries,
  type Policy,
  parseInput,
} from "@hedgeline/sim-core";
import * as z from "zod/mini";
import { byMachine } from "./authoring/machines.ts";
import { perPlant } from "./authoring/per-plant.ts";

const RULES = ["arrival", "priority", "dueDate", "shortestCycle", "sameSetup"] as const;

/** Which of the jobs that wait a free machine takes. */
export type DispatchRule = (typeof RULES)[number];

const COMMANDS: Readonly<Record<DispatchRule, (queue: MachineControl) => void>> = {
  arrival: () => {},
  priority: (queue) => queue.orderBy(({ priority }) => -priority),
  dueDate: (queue) => queue.orderBy(({ due }) => Math.min(due, Number.MAX_VALUE)),
  shortestCycle: (queue) => queue.orderBy(({ meanCycle }) => meanCycle),
  sameSetup: (queue) =>
    queue.choose((jobs, machine) => jobs.find((job) => machine.isSetUpFor(job)) ?? jobs[0]),
};

const ruleSchema = z.enum(RULES);
const optionsSchema = z.strictObject({ by: z.optional(z.unknown()) });

function checkRules(value: unknown, path: string): DispatchRule | Record<string, DispatchRule> {
  if (typeof value !== "object") return parseInput(ruleSchema, value, path);
  return Object.fromEntries(
    namedEntries(value, path).map(([name, rule]) => [
      name,
      parseInput(ruleSchema, rule, memberPath(path, name)),
    ]),
  );
}

/**
 * Serves the jobs at every machine, or at each one named, by a rule: in order of "arrival" at the queue (the default),
 * highest "priority", earliest "dueDate", "shortestCycle" by its mean, or those with the "sameSetup" as the last
 * first. Ties go by arrival, and no rule interrupts a job.
 */
export function dispatch(
  options: { readonly by?: DispatchRule | Readonly<Record<string, DispatchRule>> } = {},
): Policy {
  const by = checkRules(parseInput(optionsSchema, options, "dispatch").by ?? "arrival", "dispatch.by");
  const queuesOf = perPlant(({ model }) => {
    const onRoutes = model.machines.filter(({ queue }) => queue !== undefined);
    const rules = byMachine<DispatchRule>(by, onRoutes, "a machine on a product's route", "dispatch.by");
    const member = rules.find(
      ([{ name, group }]) => group && typeof by === "object" && Object.hasOwn(by, name),
    );
    if (member) {
      const [{ name, group }] = member;
      throw new InputError(
        `${memberPath("dispatch.by", name)} shares one queue with its group. Name "${group}".`,
      );
    }
    return [...new Map(rules.map(([{ name, group = name }, rule]) => [group, rule]))];
  });
  return definePolicy(
    (plant) => {
      for (const [name, rule] of queuesOf(plant)) COMMANDS[rule](plant.machine(name));
      return [];
    },
    { by },
  );
}
