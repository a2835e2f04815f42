import {
  didYouMean,
  field,
  InputError,
  invalid,
  memberPath,
  namedEntries,
  type Policy,
  parseInput,
} from "@hedgeline/sim-core";
import * as z from "zod/mini";
import { MAX_DIMENSIONS, type Range, type Ranges, type ValuesOf } from "./range.ts";

/** The most replications that one search may spend; it keeps each one's result in memory. */
export const MAX_BUDGET = 100_000_000;

/** What a search must respect. */
export interface TuneOptions<Name extends string = string> {
  /** Bounds on the means of result columns, such as `{ fillRate: { atLeast: 0.98 } }`. */
  readonly constraints?: Readonly<Record<string, { readonly atLeast?: number; readonly atMost?: number }>>;
  /** The most candidates to try, and replications to spend on them. Default: scaled to the scenario's replications. */
  readonly budget?: { readonly evaluations?: number; readonly replications?: number };
  /** Ranges whose values must add up to a fixed amount, such as space to share out among buffers. */
  readonly total?: { readonly of: readonly Name[]; readonly equals: number };
}

/** A place in a scenario's policies that a search fills. */
export interface Tuned {
  readonly kind: "tuned";
  readonly ranges: Ranges;
  readonly factory: (values: never) => Policy;
  readonly options: TuneOptions;
}

const boundsSchema = z.strictObject({ atLeast: z.optional(field.finite), atMost: z.optional(field.finite) });
const optionsSchema = z.strictObject({
  constraints: z.optional(z.unknown()),
  budget: z.optional(
    z.strictObject({
      evaluations: z.optional(field.count.check(z.gte(5))),
      replications: z.optional(field.count.check(z.gte(20), z.lte(MAX_BUDGET))),
    }),
  ),
  total: z.optional(z.strictObject({ of: z.array(z.string()).check(z.minLength(2)), equals: field.finite })),
});

/**
 * Stands where a policy stands, and is replaced by the best policy that a search by simulation gets from
 * `factory`. A range named after one of the scenario's parameters also sets that parameter.
 */
export function tuned<R extends Ranges>(
  ranges: R,
  factory: (values: ValuesOf<R>) => Policy,
  options: TuneOptions<Extract<keyof R, string>> = {},
): Tuned {
  return { kind: "tuned", ranges, factory, options };
}

/** Throws an InputError for the first mistake in a `tuned()` that stands at `path`. */
export function checkTuned({ ranges, factory, options }: Tuned, path: string): void {
  let dimensions = 0;
  for (const [name, value] of namedEntries(ranges, `${path}.ranges`)) {
    const range = value as Ranges[string] | undefined;
    if (range?.kind !== "range" && range?.kind !== "ordered") {
      const rule = "must be made by between(min, max), wholeBetween(min, max) or ordered(count, range)";
      throw invalid(memberPath(`${path}.ranges`, name), rule, value);
    }
    dimensions += range.kind === "ordered" ? range.count : 1;
  }
  if (dimensions < 1 || dimensions > MAX_DIMENSIONS) {
    throw invalid(`${path}.ranges`, `must hold from 1 to ${MAX_DIMENSIONS} numbers to tune`, dimensions);
  }
  if (typeof factory !== "function") {
    const rule =
      "must be a function from values to a policy, as in tuned({ level: between(0, 9) }, hedgingPoint)";
    throw invalid(`${path}.factory`, rule, factory);
  }
  const { constraints = {}, total } = parseInput(optionsSchema, options, path);
  for (const [column, bounds] of namedEntries(constraints, `${path}.constraints`)) {
    checkBounds(bounds, memberPath(`${path}.constraints`, column));
  }
  if (total) checkTotal(total, ranges, `${path}.total`);
}

function checkBounds(bounds: unknown, path: string): void {
  const { atLeast, atMost } = parseInput(boundsSchema, bounds, path);
  if (atLeast === undefined && atMost === undefined)
    throw invalid(path, "must have atLeast or atMost", bounds);
  if (atLeast !== undefined && atMost !== undefined && atMost <= atLeast) {
    throw invalid(`${path}.atMost`, `must be above atLeast (${atLeast})`, atMost);
  }
}

function checkTotal({ of, equals }: NonNullable<TuneOptions["total"]>, ranges: Ranges, path: string): void {
  const shares = of.map((name): Range => {
    if (!Object.hasOwn(ranges, name)) {
      throw new InputError(
        `${path}.of must name ranges, got "${name}". ${didYouMean(name, Object.keys(ranges))}`,
      );
    }
    const range = ranges[name];
    if (range.kind === "ordered") throw invalid(`${path}.of`, "must not name an ordered list", name);
    return range;
  });
  if (new Set(of).size < of.length) throw invalid(`${path}.of`, "must name each range once", of);
  const { whole } = shares[0];
  if (shares.some((range) => range.whole !== whole)) {
    throw invalid(`${path}.of`, "must not mix between() with wholeBetween()", of);
  }
  if (whole && !Number.isInteger(equals)) throw invalid(`${path}.equals`, "must be a whole number", equals);
  const least = shares.reduce((sum, { min }) => sum + min, 0);
  const most = shares.reduce((sum, { max }) => sum + max, 0);
  if (equals < least || equals > most) {
    throw invalid(`${path}.equals`, `must be from ${least} to ${most}, which the ranges can reach`, equals);
  }
}
