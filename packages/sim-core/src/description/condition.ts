import * as z from "zod/mini";
import { invalid } from "../errors/input-error.ts";
import { binomialPmf } from "../random/index.ts";
import { PLANT_LIMITS } from "./limits.ts";
import { field, parseInput } from "./parse-input.ts";
import type { Condition } from "./plant.ts";
import { checkProbabilities } from "./probabilities.ts";

const matrix = z.array(z.array(field.probability)).check(z.minLength(1));
const conditionSchema = z.strictObject({
  afterCycle: matrix,
  afterMaintenance: z.optional(matrix),
  yield: z.optional(z.array(field.probability)),
  endValue: z.optional(z.array(field.finite)),
  initial: z.optional(field.count),
});

function checkLength<Item>(list: readonly Item[], size: number, path: string): readonly Item[] {
  if (list.length !== size)
    throw invalid(path, `must have ${size} entries, one for each condition`, list.length);
  return list;
}

function checkMatrix(rows: readonly (readonly number[])[], size: number, path: string): number[][] {
  return checkLength(rows, size, path).map((row, i) =>
    checkProbabilities(checkLength(row, size, `${path}[${i}]`), `${path}[${i}]`),
  );
}

/** Checks a machine's `condition` and fills in its defaults. */
export function describeCondition(value: unknown, path: string): Required<Condition> {
  const size = (value as Partial<Condition> | null)?.afterCycle?.length ?? 0;
  if (size > PLANT_LIMITS.conditions) {
    throw invalid(`${path}.afterCycle`, `must have at most ${PLANT_LIMITS.conditions} conditions`, size);
  }
  const given = parseInput(conditionSchema, value, path);
  const { initial = 0 } = given;
  if (initial >= size) throw invalid(`${path}.initial`, `must be a condition from 0 to ${size - 1}`, initial);
  const asNew = Array.from({ length: size }, (_, condition) => (condition === 0 ? 1 : 0));
  return {
    afterCycle: checkMatrix(given.afterCycle, size, `${path}.afterCycle`),
    afterMaintenance: given.afterMaintenance
      ? checkMatrix(given.afterMaintenance, size, `${path}.afterMaintenance`)
      : asNew.map(() => asNew),
    yield: checkLength(given.yield ?? asNew.map(() => 1), size, `${path}.yield`),
    endValue: checkLength(given.endValue ?? asNew.map(() => 0), size, `${path}.endValue`),
    initial,
  };
}

const wearOptions = z.strictObject({
  components: field.count.check(z.gte(1), z.lt(PLANT_LIMITS.conditions)),
  fail: field.probability,
  restore: field.probability,
});

/**
 * The matrices of a machine whose condition is its number of failed `components` (Singh, Song, Yano and
 * Moreno-Beltran). A cycle breaks each sound one with probability `fail`; a planned stop mends each failed
 * one with probability `restore`.
 */
export function componentWear(options: {
  readonly components: number;
  readonly fail: number;
  readonly restore: number;
}): { afterCycle: number[][]; afterMaintenance: number[][] } {
  const { components, fail, restore } = parseInput(wearOptions, options, "componentWear");
  const conditions = Array.from({ length: components + 1 }, (_, failed) => failed);
  return {
    afterCycle: conditions.map((failed) => {
      const broken = binomialPmf(components - failed, fail);
      return conditions.map((after) => (after < failed ? 0 : broken[after - failed]));
    }),
    afterMaintenance: conditions.map((failed) => {
      const mended = binomialPmf(failed, restore);
      return conditions.map((after) => (after > failed ? 0 : mended[failed - after]));
    }),
  };
}
