import { type Settings, type Solution, solveProblem } from "@hedgeline/optimizers";
import { parseInput } from "@hedgeline/sim-core";
import * as z from "zod/mini";
import { checkScenario, policiesOf, problemOf, type Scenario } from "./scenario.ts";

const optionsSchema = z.strictObject({ settings: z.optional(z.unknown()) });

/** The best way to run a scenario's plant, with the options of its first `solved()` if it has one. */
export function solveScenario(scenario: Scenario, options: { readonly settings?: Settings } = {}): Solution {
  checkScenario(scenario);
  parseInput(optionsSchema, options, "");
  const entry = [...policiesOf(scenario, options.settings).values()].find(
    (policy) => policy.kind === "solved",
  );
  return solveProblem(problemOf(scenario, options.settings), entry?.options).solution;
}
