import * as z from "zod/mini";
import { InputError, invalid } from "../errors/input-error.ts";
import type { DemandModel } from "./model.ts";
import { describeDemandModes } from "./modes.ts";
import type { Names } from "./names.ts";
import { checkedLater, field, nameOf, parseInput } from "./parse-input.ts";
import { checkAmount, checkInterval } from "./quantity.ts";
import { describeSchedule } from "./schedule.ts";

const cost = z.optional(field.nonNegative);
const demandSchema = z.strictObject({
  from: z.string("must be the name of a buffer"),
  rate: checkedLater,
  arrivals: checkedLater,
  size: checkedLater,
  due: z.optional(field.nonNegative),
  quantity: checkedLater,
  price: cost,
  lostSaleCost: cost,
  salvage: z.optional(field.finite),
  shortageCost: cost,
  surplusCost: cost,
  shift: nameOf("a shift"),
});
const switching = z.strictObject({ modes: checkedLater });

type Given = z.output<typeof demandSchema>;
type Form = "rate" | "arrivals" | "due";

/** The fields that only some forms of demand have. */
const FORMS_WITH: readonly [keyof Given, readonly Form[]][] = [
  ["size", ["arrivals"]],
  ["quantity", ["due"]],
  ["salvage", ["due"]],
  ["shortageCost", ["due"]],
  ["surplusCost", ["due"]],
  ["lostSaleCost", ["rate", "arrivals"]],
];

function formOf(given: Given, path: string): Form {
  const [form, otherForm] = (["rate", "arrivals", "due"] as const).filter((key) => given[key] !== undefined);
  if (form === undefined)
    throw new InputError(`${path} needs a rate, arrivals, or a due time with a quantity`);
  if (otherForm) throw new InputError(`${path} has both ${form} and ${otherForm}. Make them two demands.`);
  for (const [key, forms] of FORMS_WITH) {
    if (given[key] === undefined || forms.includes(form)) continue;
    const own = FORMS_WITH.filter(([, having]) => having.includes(form)).map(([name]) => name);
    throw new InputError(
      `${path}.${key} has no effect on a demand with ${form}, which takes price, ${own.join(", ")}`,
    );
  }
  return form;
}

/** Checks one demand, and fills in its defaults. */
export function describeDemand(name: string, value: unknown, path: string, names: Names): DemandModel {
  const given = parseInput(demandSchema, value, path);
  const form = formOf(given, path);
  const {
    from,
    rate,
    due = 0,
    price = 0,
    lostSaleCost = 0,
    salvage,
    shortageCost = 0,
    surplusCost = 0,
  } = given;
  names.refer(from, `${path}.from`, "buffers");
  if (form === "due") {
    if (given.shift !== undefined)
      throw new InputError(`${path}.shift has no effect on an order, which falls due at its own time`);
    const quantity = checkAmount(given.quantity, `${path}.quantity`);
    return { name, from, price, kind: "order", due, quantity, salvage, shortageCost, surplusCost };
  }
  const shared = {
    name,
    from,
    price,
    lostSaleCost,
    shift: names.refer(given.shift, `${path}.shift`, "shifts"),
  };
  if (form === "arrivals") {
    const arrivals = checkInterval(given.arrivals, `${path}.arrivals`);
    return { ...shared, kind: "arrivals", arrivals, size: checkAmount(given.size ?? 1, `${path}.size`) };
  }
  const here = `${path}.rate`;
  if (typeof rate === "number") {
    return {
      ...shared,
      kind: "schedule",
      steps: [{ start: 0, rate: parseInput(field.nonNegative, rate, here) }],
    };
  }
  if (Array.isArray(rate)) return { ...shared, kind: "schedule", steps: describeSchedule(rate, here) };
  if (typeof rate !== "object" || rate === null) {
    throw invalid(here, "must be a number, a list of { start, rate }, or { modes }", rate);
  }
  if ("sample" in rate) {
    throw new InputError(
      `${here} cannot be a distribution. For random demand, give arrivals or rate: { modes }.`,
    );
  }
  const modes = describeDemandModes(parseInput(switching, rate, here).modes, `${here}.modes`);
  return { ...shared, kind: "switching", modes };
}
