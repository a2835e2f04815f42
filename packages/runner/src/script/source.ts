import { fileURLToPath } from "node:url";
import { checkScenario, type Scenario } from "@hedgeline/study";
import type { ScriptBundle } from "./bundle.ts";
import { type Fingerprint, fingerprintOf } from "./fingerprint.ts";
import { locateScript } from "./library.ts";
import { loadScript } from "./load.ts";

/** A script's path or file URL, the name of a library scenario, or a scenario itself. */
export type ScenarioSource = string | URL | Scenario;

/** A scenario that is ready to run. Only a script's has a bundle, and so can go to other threads. */
export interface OpenScenario {
  readonly scenario: Scenario;
  readonly bundle?: ScriptBundle;
  readonly fingerprint: () => Fingerprint;
}

/** The name or path that `source` gives; undefined for a scenario object. */
export function scriptName(source: ScenarioSource): string | undefined {
  if (typeof source !== "string" && !(source instanceof URL)) return undefined;
  const name = String(source);
  return name.startsWith("file:") ? fileURLToPath(name) : name;
}

/** Finds, loads and checks a scenario. */
export async function openScenario(
  source: ScenarioSource,
  warn: (text: string) => void,
): Promise<OpenScenario> {
  const name = scriptName(source);
  if (name === undefined) {
    const scenario = checkScenario(source);
    return { scenario, fingerprint: () => fingerprintOf(scenario) };
  }
  const { scenario, bundle, fingerprint } = await loadScript(locateScript(name, warn), warn);
  return { scenario, bundle, fingerprint: () => fingerprint };
}
