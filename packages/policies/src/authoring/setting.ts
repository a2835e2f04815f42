import { didYouMean, InputError, invalid, memberPath, namedEntries, parseInput } from "@hedgeline/sim-core";
import * as z from "zod/mini";

/** One number for every part that a policy applies to, or a number for each part named. */
export type Setting = number | Readonly<Record<string, number>>;

/** A stock level. Infinity sets no limit. */
export const levelSchema = z.custom<number>(
  (value) => typeof value === "number" && value > -Infinity,
  "must be a number",
);

/** Checks numbers given by name, and copies them. */
export function checkNamed(
  schema: z.ZodMiniType<number>,
  value: unknown,
  path: string,
): Record<string, number> {
  const entries = namedEntries(value, path);
  if (entries.length === 0) throw invalid(path, "must name at least one part of the plant", value);
  return Object.fromEntries(
    entries.map(([name, one]) => [name, parseInput(schema, one, memberPath(path, name))]),
  );
}

/** Checks a setting, and copies it. */
export function checkSetting(schema: z.ZodMiniType<number>, value: unknown, path: string): Setting {
  return typeof value === "object" ? checkNamed(schema, value, path) : parseInput(schema, value, path);
}

/** A setting as JSON data, with a word in place of Infinity. */
export function showSetting(setting: Setting, infinite: string): unknown {
  if (typeof setting === "number") return setting === Infinity ? infinite : setting;
  return Object.fromEntries(Object.entries(setting).map(([name, one]) => [name, showSetting(one, infinite)]));
}

/** The parts that a setting may name. */
export interface Candidates {
  readonly names: readonly string[];
  /** What they have in common, such as "a buffer that a machine feeds". */
  readonly description: string;
}

/** The name and number of each part that a setting applies to. Parts set to Infinity are left out. */
export function applySetting(
  setting: Setting,
  { names, description }: Candidates,
  path: string,
): [string, number][] {
  if (names.length === 0) throw new InputError(`${path} needs ${description}, and the plant has none`);
  const entries =
    typeof setting === "number"
      ? names.map((name): [string, number] => [name, setting])
      : Object.entries(setting);
  const known = new Set(names);
  for (const [name] of entries) {
    if (!known.has(name))
      throw new InputError(`${memberPath(path, name)} is not ${description}. ${didYouMean(name, names)}`);
  }
  return entries.filter(([, value]) => value < Infinity);
}

/** Options as JSON data: without those that were left out. */
export function showOptions(options: Readonly<Record<string, unknown>>): Record<string, unknown> {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}
