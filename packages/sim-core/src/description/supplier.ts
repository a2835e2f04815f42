import * as z from "zod/mini";
import type { SupplierModel } from "./model.ts";
import type { Names } from "./names.ts";
import { checkedLater, field, parseInput } from "./parse-input.ts";
import { checkAmount } from "./quantity.ts";

const supplierSchema = z.strictObject({
  to: z.string("must be the name of a buffer"),
  leadTime: checkedLater,
  orderCost: z.optional(field.nonNegative),
  unitCost: z.optional(field.nonNegative),
});

/** Checks one supplier, and fills in its defaults. */
export function describeSupplier(name: string, value: unknown, path: string, names: Names): SupplierModel {
  const { to, leadTime, orderCost = 0, unitCost = 0 } = parseInput(supplierSchema, value, path);
  return {
    name,
    to: names.refer(to, `${path}.to`, "buffers"),
    leadTime: checkAmount(leadTime, `${path}.leadTime`),
    orderCost,
    unitCost,
  };
}
