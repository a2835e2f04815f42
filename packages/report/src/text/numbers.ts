import type { Estimate } from "@hedgeline/sim-core";
import { grouped, listed, plain } from "./words.ts";

/** Stands for a value that is absent, or that JSON stored as null. */
export const ABSENT = "-";

function withDecimals(value: number, decimals: number): string {
  if (!Number.isFinite(value)) return value === Infinity || value === -Infinity ? String(value) : ABSENT;
  if (Math.abs(value) >= 1e15 || decimals > 10) return value === 0 ? "0" : value.toExponential(3);
  const digits = value.toFixed(Math.max(0, decimals));
  return grouped(Number(digits) === 0 ? digits.replace("-", "") : digits);
}

/** The decimals at which `value` shows `digits` significant digits. */
function decimalsFor(value: number, digits: number): number {
  return Math.max(0, digits - 1 - Math.floor(Math.log10(Math.abs(value))));
}

/** A number to `digits` significant digits, without trailing zeros. Whole digits are never rounded away. */
export function figure(value: number, digits = 4): string {
  if (value === 0 || !Number.isFinite(value)) return withDecimals(value, 0);
  const tiny = Math.abs(value) < 1e-5;
  const text = tiny ? value.toExponential(digits - 1) : withDecimals(value, decimalsFor(value, digits));
  return text.includes("e") ? text.replace(/\.?0+e/, "e") : text.replace(/\.0*$|(\.\d*?)0+$/, "$1");
}

/** Numbers that stand in one column, all to the decimals that give the largest four significant digits. */
export function figures(values: readonly (number | undefined)[]): string[] {
  const largest = values.reduce<number>((most, value) => Math.max(most, Math.abs(value ?? 0) || 0), 0);
  const decimals = largest < 1e-12 ? 0 : decimalsFor(largest, 4);
  return values.map((value) => withDecimals(value ?? Number.NaN, decimals));
}

/** A share as a percentage. One just short of the whole is not rounded up to 100%. */
export function percent(share: number | undefined, decimals = 1): string {
  if (share === undefined || !Number.isFinite(share)) return ABSENT;
  const text = withDecimals(100 * share, decimals);
  return `${Number(text) === 100 && share < 1 - 1e-9 ? `>${(100 - 10 ** -decimals).toFixed(decimals)}` : text}%`;
}

/** Whether an estimate has an interval worth showing, and not none or mere rounding. */
export function hasInterval({ mean, halfWidth }: Estimate): boolean {
  return Number.isFinite(halfWidth) && halfWidth > 1e-10 * Math.abs(mean);
}

/** "21.65 ± 0.12": two digits of the half-width, and the mean to the same place. */
export function interval(value: Estimate, sign = ""): string {
  const prefix = value.mean > 0 ? sign : "";
  if (!hasInterval(value)) return prefix + figure(value.mean, 6);
  const decimals = decimalsFor(value.halfWidth, 2);
  return `${prefix}${withDecimals(value.mean, decimals)} ± ${withDecimals(value.halfWidth, decimals)}`;
}

/** A share with its interval, as "+5.2% ± 1.1". */
export function percentInterval(share: Estimate): string {
  const decimals = hasInterval(share) ? Math.min(3, decimalsFor(100 * share.halfWidth, 2)) : 2;
  const mean = `${share.mean > 0 ? "+" : ""}${withDecimals(100 * share.mean, decimals)}%`;
  return hasInterval(share) ? `${mean} ± ${withDecimals(100 * share.halfWidth, decimals)}` : mean;
}

function parameterValue(value: unknown, depth: number): string {
  if (typeof value === "number") return figure(value, 5).replaceAll(",", "");
  if (typeof value !== "object" || value === null) return value === null ? "none" : plain(String(value), 120);
  const entries = Object.entries(value);
  const isList = Array.isArray(value) || ArrayBuffer.isView(value);
  const limit = depth > 2 ? 0 : depth > 0 ? 8 : 20;
  const items = entries
    .slice(0, limit)
    .map(([key, item]) => (isList ? "" : `${plain(key)}: `) + parameterValue(item, depth + 1));
  if (entries.length > limit) items.push(`… ${entries.length - limit} more`);
  return isList ? `[${items.join(", ")}]` : `{ ${items.join(", ")} }`;
}

/** A policy in sentences, which a solver may give as the parameter `rules`. */
export function rulesOf({ rules }: Readonly<Record<string, unknown>>): string[] {
  const isText =
    Array.isArray(rules) && rules.every((rule) => typeof rule === "string" && rule.includes(" "));
  return isText ? rules.slice(0, 40).map((rule) => plain(rule, 400)) : [];
}

/** The parameters that `rulesOf` does not give. */
export function besideRules(
  parameters: Readonly<Record<string, unknown>>,
): Readonly<Record<string, unknown>> {
  return rulesOf(parameters).length > 0 ? { ...parameters, rules: undefined } : parameters;
}

/** Parameters on a line or two, beside other policies. Whole tables are only named. */
export function briefly(parameters: Readonly<Record<string, unknown>>): string {
  const all = assignments(parameters);
  if (all.join().length <= 220) return all.join(", ");
  const isTable = (text: string): boolean => text.length > 60 && all.length > 1;
  const tables = all.filter(isTable).map((text) => text.slice(0, text.indexOf(" = ")));
  const short = plain(all.filter((text) => !isTable(text)).join(", "), 440);
  return [short, tables.length > 0 && `${listed(tables)} in results.json`].filter(Boolean).join("; ");
}

/** Each parameter as "name = value", with long lists cut short. */
export function assignments(parameters: Readonly<Record<string, unknown>>): string[] {
  const entries = Object.entries(besideRules(parameters)).filter(([, value]) => value !== undefined);
  const shown = entries
    .slice(0, 24)
    .map(([key, value]) => `${plain(key)} = ${plain(parameterValue(value, 0), 400)}`);
  return entries.length > shown.length ? [...shown, `… ${entries.length - shown.length} more`] : shown;
}
