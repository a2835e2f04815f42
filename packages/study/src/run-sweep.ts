import type { Settings } from "@hedgeline/optimizers";
import { InputError, invalid, memberPath, namedEntries, parseInput } from "@hedgeline/sim-core";
import * as z from "zod/mini";
import { STUDY_LIMITS } from "./limits.ts";
import { type StudyOptions, studyFields } from "./options.ts";
import { checkSize, planStudy } from "./plan.ts";
import type { Results, SweepResults } from "./results.ts";
import { runStudy } from "./run-study.ts";
import { checkScenario, type Scenario } from "./scenario.ts";
import { resolveSettings, settingOf, showValues } from "./settings.ts";

/** How to run a sweep. */
export interface SweepOptions extends StudyOptions {
  /** The values to try for each parameter. Every combination is run, with the last parameter changing fastest. */
  readonly vary: Readonly<Record<string, readonly Settings[string][]>>;
}

const optionsSchema = z.strictObject({ ...studyFields, vary: z.optional(z.unknown()) });

/** Runs a study at each point of a grid of settings. All points meet the same random numbers. */
export async function runSweep(scenario: Scenario, options: SweepOptions): Promise<SweepResults> {
  checkScenario(scenario);
  parseInput(optionsSchema, options, "");
  const { vary, ...shared } = options;
  const base = resolveSettings(scenario.parameters, shared.settings);
  const studies = gridOf(scenario.parameters ?? {}, options).map(
    (point): StudyOptions => ({
      ...shared,
      settings: { ...base, ...point },
      onWarning: (warning) => shared.onWarning?.(`With ${showValues(point)}: ${warning}`),
    }),
  );
  // A mistake at the last point should not wait for all the others to run.
  for (const study of studies) checkSize(planStudy(scenario, study), studies.length);
  const runs: Results[] = [];
  for (const study of studies) runs.push(await runStudy(scenario, study));
  return { formatVersion: 1, title: runs[0].title, seed: runs[0].seed, varied: Object.keys(vary), runs };
}

function gridOf(declared: Settings, { vary, settings = {} }: SweepOptions): Settings[] {
  const axes = namedEntries(vary, "vary").map(([name, given]) => {
    const path = memberPath("vary", name);
    if (!Array.isArray(given) || given.length === 0) throw invalid(path, "must be a list of values", given);
    const values = given.map((value) => settingOf(declared, name, value, "vary"));
    if (new Set(values).size < values.length) throw invalid(path, "must not repeat a value", given);
    if (Object.hasOwn(settings, name)) throw new InputError(`"${name}" is both set and varied. Choose one.`);
    return { name, values };
  });
  if (axes.length === 0) throw new InputError("vary must name at least one parameter");
  const points = axes.reduce((product, { values }) => product * values.length, 1);
  if (points > STUDY_LIMITS.sweepPoints) {
    throw invalid("vary", `must have at most ${STUDY_LIMITS.sweepPoints} combinations`, points);
  }
  return axes.reduce<Settings[]>(
    (grid, { name, values }) => grid.flatMap((point) => values.map((value) => ({ ...point, [name]: value }))),
    [{}],
  );
}
