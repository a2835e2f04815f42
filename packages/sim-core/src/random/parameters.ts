import { didYouMean, showValue } from "../errors/input-error.ts";

/** A distribution given by its mean and its coefficient of variation (standard deviation over mean). */
export interface MeanAndCv {
  readonly mean: number;
  readonly cv: number;
}

/** A bad parameter. The message is what follows the distribution's path: ".mean must be above 0, got -10". */
export class ParameterProblem extends Error {}

/** Throws "`field` `rule`, got `value`", where `field` is a path such as ".mean", or "" for the whole. */
export function refuse(field: string, rule: string, value: unknown): never {
  throw new ParameterProblem(`${field} ${rule}, got ${showValue(value)}`);
}

/** The named parameters in `given`, whose keys must be exactly those of one of `forms`. */
export function named(
  family: string,
  given: unknown,
  ...forms: readonly (readonly string[])[]
): Record<string, unknown> {
  // A large plant makes hundreds of thousands of distributions, and nearly all are written rightly.
  if (typeof given === "object" && given !== null) {
    const fields = given as Record<string, unknown>;
    const count = Object.keys(fields).length;
    if (forms.some((form) => form.length === count && form.every((key) => fields[key] !== undefined)))
      return fields;
  }
  const usage = forms.map((form) => `${family}({ ${form.join(", ")} })`).join(" or ");
  if (typeof given !== "object" || given === null || Array.isArray(given)) {
    refuse("", `takes named parameters: write ${usage}`, given);
  }
  const fields = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
  const keys = Object.keys(fields);
  const known = [...new Set(forms.flat())];
  const unknown = keys.find((key) => !known.includes(key));
  if (unknown !== undefined) {
    const hint = didYouMean(unknown, known);
    const advice = hint.startsWith("Did") ? `${hint} Write ${usage}` : `Write ${usage}`;
    throw new ParameterProblem(`.${unknown} is not a parameter of ${family}. ${advice}`);
  }
  const fitting = forms.filter((form) => keys.every((key) => form.includes(key)));
  if (fitting.length === 0) refuse("", `mixes two ways to give its parameters: write ${usage}`, given);
  const missing = fitting[0].find((key) => !keys.includes(key));
  if (missing !== undefined) throw new ParameterProblem(`.${missing} is missing: write ${usage}`);
  return fields;
}

export function finite(field: string, value: unknown): number {
  if (typeof value !== "number" || !Number.isFinite(value)) refuse(field, "must be a finite number", value);
  return value;
}

export function positive(field: string, value: unknown): number {
  const number = finite(field, value);
  return number > 0 ? number : refuse(field, "must be above 0", value);
}

export function nonNegative(field: string, value: unknown): number {
  const number = finite(field, value);
  return number >= 0 ? number : refuse(field, "must be 0 or more", value);
}

/** A checked `{ mean, cv }`, with the range of cv that the family can reach. */
export function meanAndCv(fields: Record<string, unknown>, least: number, most: number): MeanAndCv {
  const mean = positive(".mean", fields.mean);
  if (fields.cv === 0) refuse(".cv", `must be above 0 (for a constant, write fixed(${mean}))`, 0);
  const cv = positive(".cv", fields.cv);
  if (cv < least) refuse(".cv", `must be at least ${least} in this family`, cv);
  if (cv > most) refuse(".cv", `must be at most ${Math.floor(most * 1e4) / 1e4} in this family`, cv);
  return { mean, cv };
}

/** A copy of a non-empty array or typed array, with each item checked. */
export function listOf<T>(field: string, value: unknown, check: (field: string, item: unknown) => T): T[] {
  const items = Array.isArray(value) || ArrayBuffer.isView(value) ? Array.from(value as unknown[]) : [];
  if (items.length === 0) refuse(field, "must be a list of at least one item", value);
  return items.map((item, i) => check(`${field}[${i}]`, item));
}

/** `count` probabilities that add up to 1, with what rounding left over spread among them. */
export function probabilityList(field: string, value: unknown, count: number, each: string): number[] {
  const list = listOf(field, value, nonNegative);
  if (list.length !== count) refuse(field, `must have one number for each ${each} (${count})`, value);
  const total = list.reduce((sum, p) => sum + p, 0);
  if (Math.abs(total - 1) > 1e-6) refuse(field, "must add up to 1", Number(total.toPrecision(12)));
  return Math.abs(total - 1) < 1e-15 ? list : list.map((p) => p / total);
}
