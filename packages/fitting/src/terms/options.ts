import { fileURLToPath } from "node:url";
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
  /** The statuses that mean failure, such as "2" or "worn,broken". No others do. */
  readonly failed?: string;
  /** A table's column of the last ages at which units were seen working. `time` is when they were found failed. */
  readonly after?: string;
  /** A table's statuses that mean "found failed": it failed at some age before the row's time. */
  readonly left?: string;
  /** A table's second column of ages, of units that had not failed. */
  readonly suspensions?: string;
  /** A log's column of machine names. */
  readonly machine?: string;
  /** The column in which a stop, or a life, begins. */
  readonly start?: string;
  /** The column in which a stop, or a life, ends. */
  readonly end?: string;
  /** A log's column of durations, used where there is no end. */
  readonly duration?: string;
  /** A log's column of causes. */
  readonly cause?: string;
  /** A log's statuses or causes that mean a planned stop. */
  readonly planned?: string;
  /** A log's statuses or causes, such as "no orders", whose time counts as up time. */
  readonly up?: string;
  /** The working hours, such as "Mon-Fri 06:00-22:00; Sat 06:00-14:00", or "all". Default: proposed from the log. */
  readonly hours?: string;
  /** Days without work, such as "2025-04-18,2025-08-04..2025-08-15". */
  readonly daysOff?: string;
  /** Failures shorter than this, such as "5min", are micro-stops: a cause of their own. */
  readonly micro?: string;
  /** A second file, whose rows are planned stops. */
  readonly services?: string | URL;
  /** The sheet of planned stops: in `services`, or else in the same workbook. */
  readonly servicesSheet?: string;
  /** When observation of a log began. Earlier stops tell only how old a machine then was. */
  readonly from?: string | number;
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
  /** A workbook's sheet, by its name or its number from "1". */
  readonly sheet?: string;
  /** Also simulates each machine of a log, to check its availability. The command does with --out or --scenario. */
  readonly simulate?: boolean;
}

/** Options as given by a script or on the command line, checked and in their one spelling. */
export function checkOptions(options: unknown): FitOptions {
  const text = z.optional(z.string().check(z.minLength(1)));
  const isUnit = (unit: string): boolean => unitNamed(unit) !== undefined;
  const isDelimiter = (delimiter: string): boolean => /^([^"\n\r\w]|tab|\\t)$/.test(delimiter);
  const schema = z.strictObject({
    ...{ time: text, status: text, entry: text, count: text, failed: text },
    ...{ machine: text, start: text, end: text, duration: text, idle: text, mergeGap: text },
    ...{ after: text, left: text, suspensions: text, cause: text, planned: text, up: text },
    ...{ hours: text, daysOff: text, micro: text, servicesSheet: text },
    ...{ timeZone: text, encoding: text, sheet: text },
    services: z.optional(z.union([z.string().check(z.minLength(1)), z.instanceof(URL)])),
    simulate: z.optional(z.boolean()),
    from: z.optional(z.union([z.string(), z.number()])),
    where: z.optional(z.union([z.string(), z.array(z.string())])),
    until: z.optional(z.union([z.string(), z.number()])),
    unit: z.optional(z.string().check(z.refine(isUnit, "must be a unit of time, from seconds to years"))),
    dateOrder: z.optional(z.enum(["dmy", "mdy", "ymd"])),
    decimal: z.optional(z.enum([".", ","])),
    delimiter: z.optional(z.string().check(z.refine(isDelimiter, 'must be one sign, such as ";", or "tab"'))),
  });
  const { unit, delimiter, services, ...rest } = parseInput(schema, options, "options");
  return {
    ...rest,
    services: services instanceof URL ? fileURLToPath(services) : services,
    unit: unit === undefined ? undefined : unitNamed(unit),
    delimiter: delimiter?.replace(/tab|\\t/, "\t"),
  };
}
