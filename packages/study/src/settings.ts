import type { Candidate, Settings } from "@hedgeline/optimizers";
import { didYouMean, InputError, invalid, memberPath, namedEntries } from "@hedgeline/sim-core";

type Setting = Settings[string];

/** Checks a scenario's `parameters`. */
export function checkParameters(parameters: unknown): void {
  for (const [name, value] of namedEntries(parameters, "parameters")) {
    if (typeof value !== "string" && typeof value !== "boolean" && !Number.isFinite(value)) {
      throw invalid(memberPath("parameters", name), "must be a finite number, text, or true or false", value);
    }
  }
}

/** `value` as a setting of the parameter `name`. Text, as a command line gives it, becomes the declared type. */
export function settingOf(declared: Settings, name: string, value: unknown, root: string): Setting {
  const path = memberPath(root, name);
  if (!Object.hasOwn(declared, name)) {
    const names = Object.keys(declared);
    const hint =
      names.length > 0
        ? didYouMean(name, names)
        : `It declares none: add parameters: { ${name}: ... } and make plant a function of them.`;
    throw new InputError(`${path} is not a parameter of this scenario. ${hint}`);
  }
  if (typeof declared[name] === "number") {
    const number = typeof value === "string" && value.trim() !== "" ? Number(value) : value;
    if (typeof number === "number" && Number.isFinite(number)) return number;
    throw invalid(path, "must be a finite number", value);
  }
  if (typeof declared[name] === "boolean") {
    if (value === true || value === "true") return true;
    if (value === false || value === "false") return false;
    throw invalid(path, "must be true or false", value);
  }
  if (typeof value !== "string") throw invalid(path, "must be text", value);
  return value;
}

/** A value for every declared parameter: the one given, or else its default. */
export function resolveSettings(declared: Settings = {}, given: unknown = {}): Settings {
  const changes = namedEntries(given, "settings").map(([name, value]) => [
    name,
    settingOf(declared, name, value, "settings"),
  ]);
  return { ...declared, ...Object.fromEntries(changes) };
}

/** `settings`, with the tuned values that are named after parameters. */
export function withTuned(settings: Settings, values: NonNullable<Candidate["values"]>): Settings {
  const changes = Object.entries(values).filter(([name]) => Object.hasOwn(settings, name));
  return { ...settings, ...(Object.fromEntries(changes) as Settings) };
}

/** Settings or tuned values as a message shows them. */
export function showValues(values: Readonly<Record<string, unknown>>): string {
  return Object.entries(values)
    .map(([name, value]) => `${name} = ${JSON.stringify(value)}`)
    .join(", ");
}
