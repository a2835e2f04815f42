import { checkTuned, type Settings, type Solved, type Tuned } from "@hedgeline/optimizers";
import {
  checkObjective,
  describePlant,
  didYouMean,
  InputError,
  invalid,
  memberPath,
  namedEntries,
  type Objective,
  type Plant,
  type Policy,
  type Problem,
  parseInput,
} from "@hedgeline/sim-core";
import * as z from "zod/mini";
import { type Change, changedPlant } from "./improve/index.ts";
import { STUDY_LIMITS } from "./limits.ts";
import { checkParameters, resolveSettings, showValues } from "./settings.ts";

/** A policy, or a place for one that a search or a solver fills. */
export type PolicyEntry = Policy | Tuned | Solved;

/** Declared parameters as functions receive them: a default of `true` or `5` stands for any value of its type. */
type Widened<P> = {
  readonly [Name in keyof P]: P[Name] extends infer Value
    ? Value extends number
      ? number
      : Value extends boolean
        ? boolean
        : string
    : never;
};

type Given<P, Part> = Part | ((parameters: Widened<P>) => Part);

/** A plant, what to judge it by, and the policies to compare. */
export interface Scenario<P extends Settings = Settings> {
  readonly title?: string;
  /** Values that a run can set, sweep or tune, with their defaults. */
  readonly parameters?: P;
  /** Like `objective` and `policies`, it may be a function of the parameters. */
  readonly plant: Given<P, Plant>;
  readonly objective: Given<P, Objective>;
  readonly policies: Given<P, Readonly<Record<string, PolicyEntry>>>;
  /** Of each policy. Default 20. */
  readonly replications?: number;
  /** Default 1. */
  readonly seed?: number;
}

export const replicationsSchema = z
  .number()
  .check(z.refine(Number.isInteger, "must be a whole number"), z.gte(1), z.lte(STUDY_LIMITS.replications));
export const seedSchema = z
  .number()
  .check(
    z.refine(Number.isInteger, "must be a whole number"),
    z.gte(Number.MIN_SAFE_INTEGER),
    z.lte(Number.MAX_SAFE_INTEGER),
  );

const part = z.optional(z.unknown());
const scenarioSchema = z.strictObject({
  title: z.optional(z.string()),
  parameters: part,
  plant: part,
  objective: part,
  policies: part,
  replications: z.optional(replicationsSchema),
  seed: z.optional(seedSchema),
});

const checked = new WeakSet<object>();

/** Checks a scenario and returns it. A script's default export is made with this. */
export function defineScenario<P extends Settings = Record<never, never>>(scenario: Scenario<P>): Scenario {
  return checkScenario(scenario);
}

/** Returns `value` if it is a scenario that is sound at its default settings, or throws an InputError. */
export function checkScenario(value: unknown): Scenario {
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    throw invalid("A scenario", "must be made by defineScenario({ plant, objective, policies })", value);
  }
  const scenario = value as Scenario;
  if (checked.has(scenario)) return scenario;
  const { parameters = {} } = parseInput(scenarioSchema, value, "");
  checkParameters(parameters);
  problemOf(scenario);
  policiesOf(scenario);
  checked.add(scenario);
  return scenario;
}

/** Builds one part of a scenario. A mistake that only some settings bring out is reported with them. */
function build<Part>(
  scenario: Scenario,
  name: "plant" | "objective" | "policies",
  given: Settings,
  check: (value: unknown, settings: Settings) => Part,
): Part {
  const settings = resolveSettings(scenario.parameters, given);
  const source: unknown = scenario[name];
  if (typeof source !== "function") return check(source, settings);
  if (scenario.parameters === undefined) {
    throw new InputError(
      `${name} is a function, but the scenario declares no parameters for it. Add parameters: { name: default }, or give its result.`,
    );
  }
  try {
    return check(source({ ...settings }), settings);
  } catch (error) {
    const message = error instanceof InputError ? error.message : `${name} threw ${String(error)}`;
    throw new InputError(`${message} (with ${showValues(settings)})`, { cause: error });
  }
}

/** The checked plant and objective at these settings, with one lever pulled if there is a `change`. */
export function problemOf(scenario: Scenario, settings: Settings = {}, change?: Change): Problem {
  return {
    model: build(scenario, "plant", settings, (plant) => describePlant(changedPlant(plant as Plant, change))),
    objective: build(scenario, "objective", settings, (objective) => checkObjective(objective)),
  };
}

/** The checked policies at these settings, in the scenario's order. */
export function policiesOf(scenario: Scenario, settings: Settings = {}): Map<string, PolicyEntry> {
  return build(scenario, "policies", settings, (policies, resolved) => {
    if (typeof (policies as { kind?: unknown } | null | undefined)?.kind === "string") {
      throw new InputError(
        "policies must give each policy a name, as in policies: { today: hedgingPoint(...) }",
      );
    }
    const entries = namedEntries(policies, "policies", STUDY_LIMITS.policies);
    if (entries.length === 0) {
      throw new InputError("policies must have at least one entry, such as { flatOut: runToFailure() }");
    }
    return new Map(
      entries.map(([name, value]) => [name, checkEntry(value, memberPath("policies", name), resolved)]),
    );
  });
}

/** The policy of this name, or an InputError that suggests one. */
export function policyNamed(policies: ReadonlyMap<string, PolicyEntry>, name: string): PolicyEntry {
  const entry = policies.get(name);
  if (entry) return entry;
  throw new InputError(`The scenario has no policy "${name}". ${didYouMean(name, [...policies.keys()])}`);
}

/** Returns `value` if it is a policy, or throws an InputError that guesses the mistake. */
export function checkPolicy(value: unknown, path: string): Policy {
  const policy = value as Policy | undefined;
  if (policy?.kind === "policy" && typeof policy.setup === "function") return policy;
  if (typeof value !== "function") {
    throw invalid(path, "must be a policy, such as hedgingPoint({ level: 10 }) or definePolicy(...)", value);
  }
  // A function written in place takes the name of its key, so the name shows only if it came from elsewhere.
  const factory =
    value.name === "" || path.endsWith(`.${value.name}`) ? "it" : `it, as in ${value.name}(...)`;
  throw new InputError(
    `${path} must be a policy, got a function. If it makes a policy, call ${factory}. ` +
      "If it is a policy of your own, wrap it: definePolicy((plant) => () => { ... }).",
  );
}

function checkEntry(value: unknown, path: string, settings: Settings): PolicyEntry {
  const entry = value as PolicyEntry | undefined;
  if (entry?.kind === "solved") return entry;
  if (entry?.kind !== "tuned") return checkPolicy(value, path);
  checkTuned(entry, path);
  for (const [name, range] of Object.entries(entry.ranges)) {
    if (Object.hasOwn(settings, name) && (range.kind === "ordered" || typeof settings[name] !== "number")) {
      throw new InputError(
        `${memberPath(`${path}.ranges`, name)} is named after a parameter and would set it, so both must be single numbers. Rename one of them.`,
      );
    }
  }
  return entry;
}
