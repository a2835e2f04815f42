import {
  definePolicy,
  didYouMean,
  field,
  InputError,
  invalid,
  networkOf,
  type PlantModel,
  type Policy,
  parseInput,
} from "@hedgeline/sim-core";
import * as z from "zod/mini";
import { perPlant } from "./authoring/per-plant.ts";
import { showOptions } from "./authoring/setting.ts";

const optionsSchema = z.strictObject({
  supplier: z.optional(z.string("must be the name of a supplier")),
  below: field.finite,
  upTo: z.optional(field.finite),
  quantity: z.optional(field.positive),
  every: z.optional(field.positive),
});

function supplierIn(
  model: PlantModel,
  { supplier, below, upTo, every }: z.output<typeof optionsSchema>,
): string {
  const names = model.suppliers.map(({ name }) => name);
  if (names.length === 0) throw new InputError("reorder needs a supplier, and the plant has none");
  const found = model.suppliers.find(({ name }) => name === (supplier ?? (names.length === 1 && name)));
  if (!found) {
    const { message } = invalid("reorder.supplier", "must name a supplier", supplier);
    throw new InputError(`${message}. ${didYouMean(supplier ?? "", names)}`);
  }
  const { takers, demands } = networkOf(model).at(found.to);
  const flow = [...takers, ...demands].find(({ kind }) => ["flow", "schedule", "switching"].includes(kind));
  if (flow && upTo === below && every === undefined) {
    throw new InputError(
      `reorder would order without pause, as "${flow.name}" draws a steady flow from "${found.to}". Set upTo above below, or give every.`,
    );
  }
  return found.name;
}

/**
 * When a supplier's position is below `below`, orders up to `upTo`, or as many lots of `quantity` as lift it out.
 * The position is the level of its buffer, plus what is on order, less machines that wait for a spare. With `every`,
 * it looks only at time 0 and at each multiple. `supplier` may be left out where there is one.
 */
export function reorder(
  options: { readonly supplier?: string; readonly below: number; readonly every?: number } & (
    | { readonly upTo: number }
    | { readonly quantity: number }
  ),
): Policy {
  const given = parseInput(optionsSchema, options, "reorder");
  const { below, upTo, quantity = 0, every } = given;
  if ((upTo === undefined) === (quantity === 0)) {
    throw new InputError("reorder takes either { below: 20, upTo: 60 } or { below: 20, quantity: 40 }");
  }
  if (upTo !== undefined && upTo < below)
    throw invalid("reorder.upTo", `must be at least below (${below})`, upTo);
  const nameIn = perPlant(({ model }) => supplierIn(model, given));
  // Less a little, so that rounding does not add a lot.
  const lotsAt = (level: number): number => Math.max(1, Math.ceil((below - level) / quantity - 1e-9));
  return definePolicy((plant) => {
    const supplier = plant.supplier(nameIn(plant));
    const { position } = supplier;
    const look = (): void => {
      if (!position.isBelow(below)) return;
      supplier.order(
        upTo === undefined ? quantity * lotsAt(position.level) : Math.max(0, upTo - position.level),
      );
    };
    if (every === undefined) return look;
    let reviewed = -1;
    return () => {
      const review = plant.reviewEvery(every);
      if (review > reviewed) look();
      reviewed = review;
    };
  }, showOptions(given));
}
