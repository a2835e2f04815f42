import { type Settings, type Solution, solveProblem } from "@hedgeline/optimizers";
import { parseInput } from "@hedgeline/sim-core";
import * as z from "zod/mini";
import { checkScenario, policiesOf, problemOf, type Scenario } from "./scenario.ts";

const optionsSchema = z.strictObject({ settings: z.optional(z.unknown()), bound: z.optional(z.boolean()) });

/** The best way to run a scenario's plant, with the options of its first `solved()` if it has one. `bound` overrules them. */
export function solveScenario(
  scenario: Scenario,
  options: { readonly settings?: Settings; readonly bound?: boolean } = {},
): Solution {
  checkScenario(scenario);
  parseInput(optionsSchema, options, "");
  const entry = [...policiesOf(scenario, options.settings).values()].find(
    (policy) => policy.kind === "solved",
  );
  const bound = options.bound ?? entry?.options.bound;
  return solveProblem(problemOf(scenario, options.settings), { ...entry?.options, bound }).solution;
}
