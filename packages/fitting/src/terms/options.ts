import { parseInput } from "@hedgeline/sim-core";
import * as z from "zod/mini";
import type { DateOrder } from "../cells/date.ts";
import { type TimeUnit, unitNamed } from "../cells/duration.ts";

/**
 * How to read a file, where it cannot be told from the file itself. Each option is a flag of `hedgeline fit` too.
 * A column is named by its heading, by its number from "1", or as "none".
 */
export interface FitOptions {
  /** A table's column of ages at failure, or at the end of observation. */
  readonly time?: string;
  /** The column that says failed or censored in a table, and running or down in a log. */
  readonly status?: string;
  /** A table's column of ages at which observation began. */
  readonly entry?: string;
  /** A table's column that says how many units a row stands for. */
  readonly count?: string;
  /** The statuses that mean failure in a table, such as "2" or "worn,broken". All others mean censored. */
  readonly failed?: string;
  /** A log's column of machine names. */
  readonly machine?: string;
  /** The column in which a stop, or a life, begins. */
  readonly start?: string;
  /** The column in which a stop, or a life, ends. */
  readonly end?: string;
  /** A log's column of durations, used where there is no end. */
  readonly duration?: string;
  /** Conditions that a row must meet, such as "status=jam,fault*" or "shift!=night". */
  readonly where?: string | readonly string[];
  /** A log's statuses, such as "break,off", whose time counts neither as up nor as down. */
  readonly idle?: string;
  /** When observation ended, for records with dates. Default in a log: at its latest moment. */
  readonly until?: string | number;
  /** Stops with at most this much time between them are one stop, such as "30s". Default: none. */
  readonly mergeGap?: string;
  /** The unit of plain numbers whose heading names none. */
  readonly unit?: TimeUnit;
  readonly dateOrder?: DateOrder;
  /** The zone of times without an offset, such as "Europe/Berlin". Default: a clock without summer time. */
  readonly timeZone?: string;
  readonly decimal?: "." | ",";
  /** One character, or "tab". */
  readonly delimiter?: string;
  /** Such as "windows-1250". A byte-order mark overrides it. */
  readonly encoding?: string;
}

/** Options as given by a script or on the command line, checked and in their one spelling. */
export function checkOptions(options: unknown): FitOptions {
  const text = z.optional(z.string().check(z.minLength(1)));
  const isUnit = (unit: string): boolean => unitNamed(unit) !== undefined;
  const isDelimiter = (delimiter: string): boolean => /^([^"\n\r\w]|tab|\\t)$/.test(delimiter);
  const schema = z.strictObject({
    ...{ time: text, status: text, entry: text, count: text, failed: text },
    ...{ machine: text, start: text, end: text, duration: text, idle: text, mergeGap: text },
    ...{ timeZone: text, encoding: text },
    where: z.optional(z.union([z.string(), z.array(z.string())])),
    until: z.optional(z.union([z.string(), z.number()])),
    unit: z.optional(z.string().check(z.refine(isUnit, "must be a unit of time, from seconds to years"))),
    dateOrder: z.optional(z.enum(["dmy", "mdy", "ymd"])),
    decimal: z.optional(z.enum([".", ","])),
    delimiter: z.optional(z.string().check(z.refine(isDelimiter, 'must be one sign, such as ";", or "tab"'))),
  });
  const { unit, delimiter, ...rest } = parseInput(schema, options, "options");
  return {
    ...rest,
    unit: unit === undefined ? undefined : unitNamed(unit),
    delimiter: delimiter?.replace(/tab|\\t/, "\t"),
  };
}
