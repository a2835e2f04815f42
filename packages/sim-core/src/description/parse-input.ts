import * as z from "zod/mini";
import { didYouMean, InputError, invalid, showValue } from "../errors/input-error.ts";

const TYPE_NAMES: Readonly<Record<string, string>> = {
  number: "a number",
  int: "a whole number",
  string: "text",
  boolean: "true or false",
  array: "a list",
  tuple: "a list",
  object: "an object",
  record: "an object",
  function: "a function",
};

/** The path of a member, as it would be written in a script. */
export function memberPath(path: string, key: PropertyKey): string {
  if (typeof key === "number") return `${path}[${key}]`;
  const name = String(key);
  if (!/^[\p{L}_$][\p{L}\p{N}_$]*$/u.test(name)) return `${path}[${showValue(name)}]`;
  return path === "" ? name : `${path}.${name}`;
}

function boundRule(origin: string, comparison: string, bound: number | bigint): string {
  if (origin !== "array" && origin !== "string") return `must be ${comparison} ${bound}`;
  if (bound === 1 && comparison === "at least") return "must not be empty";
  return `must have ${comparison} ${bound} ${origin === "array" ? "entries" : "characters"}`;
}

/** The rule that was broken. A schema's own message takes its place, and should also begin with "must". */
function ruleOf(issue: z.core.$ZodRawIssue): string {
  switch (issue.code) {
    case "invalid_type":
      if (issue.expected === "number" && typeof issue.input === "number") return "must be a finite number";
      return `must be ${TYPE_NAMES[issue.expected] ?? issue.expected}`;
    case "too_small":
      return boundRule(issue.origin, issue.inclusive ? "at least" : "above", issue.minimum);
    case "too_big":
      return boundRule(issue.origin, issue.inclusive ? "at most" : "below", issue.maximum);
    case "invalid_value":
      return `must be ${issue.values.map(showValue).join(" or ")}`;
    case "unrecognized_keys": {
      const shape = (issue.inst as z.core.$ZodObject)._zod.def.shape;
      return `is not a known field. ${didYouMean(issue.keys[0], Object.keys(shape))}`;
    }
    case "invalid_union":
      return "";
    default:
      return "is not valid";
  }
}

function errorOf(issues: readonly z.core.$ZodIssue[], root: string): InputError {
  // A misspelt key also shows up as a missing one, and the misspelling is the cause.
  const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
  const path = issue.path.reduce<string>(memberPath, root);
  if (issue.code === "unrecognized_keys") {
    return new InputError(`${memberPath(path, issue.keys[0])} ${issue.message}`);
  }
  if (issue.code === "invalid_union") {
    const meant = issue.errors.find(
      ([first]) => first.path.length > 0 || (first.code !== "invalid_type" && first.code !== "invalid_value"),
    );
    if (meant) return errorOf(meant, path);
    const choices = issue.errors.map(([first]) => first.message.replace(/^must be /, ""));
    const rule = choices.length > 0 ? `must be ${choices.join(" or ")}` : "is not valid";
    return invalid(path, issue.message || rule, issue.input);
  }
  const error = invalid(path, issue.message, issue.input);
  if (issue.code !== "invalid_value" || typeof issue.input !== "string") return error;
  const hint = didYouMean(issue.input, issue.values.map(String));
  return hint.startsWith("Did") ? new InputError(`${error.message}. ${hint}`) : error;
}

/** Checks `value` against a zod schema, or throws an InputError such as `<path>.mean must be above 0, got -10`. */
export function parseInput<Schema extends z.core.$ZodType>(
  schema: Schema,
  value: unknown,
  path: string,
): z.output<Schema> {
  const result = z.safeParse(schema, value, { error: ruleOf, reportInput: true });
  if (result.success) return result.data;
  const error = errorOf(result.error.issues, path);
  if (typeof value !== "number" || !(schema instanceof z.core.$ZodObject)) throw error;
  const fields = Object.keys(schema._zod.def.shape).join(", ");
  throw new InputError(`${error.message}. Write { name: value }, with names from: ${fields}.`);
}

/**
 * The entries of an object whose keys are the user's names. Read here because zod's records drop a
 * key named `__proto__`.
 */
export function namedEntries(value: unknown, path: string, limit = Infinity): [string, unknown][] {
  if (Object.prototype.toString.call(value) !== "[object Object]") {
    throw invalid(path, "must be an object with a name for each entry, as in { name: ... }", value);
  }
  const entries = Object.entries(value as object);
  if (entries.length > limit) throw invalid(path, `must have at most ${limit} entries`, entries.length);
  if (entries.some(([name]) => name === "")) throw new InputError(`${path} has an entry with an empty name`);
  return entries;
}

/** Schemas of the numbers that options commonly hold. */
export const field = {
  finite: z.number(),
  positive: z.number().check(z.gt(0)),
  nonNegative: z.number().check(z.gte(0)),
  probability: z.number().check(z.gte(0), z.lte(1)),
  count: z.number().check(z.refine(Number.isInteger, "must be a whole number"), z.gte(0)),
  /** From 0 up to and including Infinity. */
  limit: z.custom<number>(
    (value) => typeof value === "number" && value >= 0,
    "must be a number of at least 0",
  ),
};

/** A field that a schema lets through, for a check with better messages. */
export const checkedLater = z.optional(z.unknown());

/** A field that may name another part, such as "a crew". */
export function nameOf(part: string): z.ZodMiniOptional<z.ZodMiniString> {
  return z.optional(z.string(`must be the name of ${part}`));
}
