import * as z from "zod/mini";
import { invalid } from "../errors/input-error.ts";
import type { BufferModel } from "./model.ts";
import { checkedLater, field, parseInput } from "./parse-input.ts";
import { checkDelay } from "./quantity.ts";

const bufferSchema = z.strictObject({
  capacity: z.optional(field.limit),
  initial: z.optional(field.finite),
  holdingCost: z.optional(field.nonNegative),
  backlogCost: z.optional(field.nonNegative),
  delay: checkedLater,
});

/** Checks one buffer by itself, and fills in its defaults. */
export function describeBuffer(name: string, value: unknown, path: string): BufferModel {
  const {
    capacity = Infinity,
    initial = 0,
    holdingCost = 0,
    backlogCost,
    delay,
  } = parseInput(bufferSchema, value, path);
  if (initial > capacity)
    throw invalid(`${path}.initial`, `must be at most the capacity (${capacity})`, initial);
  if (initial < 0 && backlogCost === undefined) {
    throw invalid(`${path}.initial`, "must be at least 0 in a buffer without backlogCost", initial);
  }
  return { name, capacity, initial, holdingCost, backlogCost, delay: checkDelay(delay, `${path}.delay`) };
}
