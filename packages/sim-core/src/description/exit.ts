import * as z from "zod/mini";
import type { ExitModel } from "./model.ts";
import { field, parseInput } from "./parse-input.ts";

const exitSchema = z.strictObject({
  price: z.optional(field.nonNegative),
  cost: z.optional(field.nonNegative),
});

/** Checks one exit, and fills in its defaults. */
export function describeExit(name: string, value: unknown, path: string): ExitModel {
  const { price = 0, cost = 0 } = parseInput(exitSchema, value, path);
  return { name, price, cost };
}
