import * as z from "zod/mini";
import { InputError, invalid } from "../errors/input-error.ts";
import type { Distribution } from "../random/distribution.ts";
import { describeBranch } from "./branch.ts";
import { PLANT_LIMITS } from "./limits.ts";
import type { ArrivalsModel, SourceModel } from "./model.ts";
import type { Names } from "./names.ts";
import { checkedLater, field, nameOf, parseInput } from "./parse-input.ts";
import type { Arrival } from "./plant.ts";
import { checkAmount, checkInterval } from "./quantity.ts";
import { describeSchedule } from "./schedule.ts";

const sourceSchema = z.strictObject({
  arrivals: checkedLater,
  size: checkedLater,
  to: nameOf("a buffer"),
  product: checkedLater,
  shift: nameOf("a shift"),
});
const scheduleSchema = z.strictObject({ period: z.optional(field.positive), rates: checkedLater });
const listSchema = z.array(
  z.strictObject({
    time: field.nonNegative,
    size: z.optional(field.nonNegative),
    product: nameOf("a product"),
    due: z.optional(field.finite),
    priority: z.optional(field.finite),
  }),
);

type Given = z.output<typeof sourceSchema>;

/** Where a distribution is asked whether it gives whole numbers. */
const PROBES = [0.0013, 0.137, 0.371, 0.619, 0.883, 0.9987];

function checkJobs(sizes: readonly number[], path: string): void {
  for (const size of sizes) {
    if (!Number.isInteger(size)) throw invalid(path, "must be a whole number of jobs", size);
    if (size > PLANT_LIMITS.jobs) throw invalid(path, `must be at most ${PLANT_LIMITS.jobs} jobs`, size);
  }
}

function describeList(value: readonly unknown[], source: Given, path: string, names: Names): Arrival[] {
  if (value.length > PLANT_LIMITS.arrivals) {
    throw invalid(path, `must have at most ${PLANT_LIMITS.arrivals} entries`, value.length);
  }
  const list = parseInput(listSchema, value, path);
  for (const [i, arrival] of list.entries()) {
    if (source.to !== undefined) {
      const key = (["product", "due", "priority"] as const).find((each) => arrival[each] !== undefined);
      if (key)
        throw new InputError(`${path}[${i}].${key} is for jobs, but this source brings material to a buffer`);
    } else if ((arrival.product ?? source.product) === undefined) {
      throw new InputError(
        `${path}[${i}] needs a product. Or give the source one, or a buffer to bring it to.`,
      );
    } else {
      names.refer(arrival.product, `${path}[${i}].product`, "products");
      checkJobs([arrival.size ?? 1], `${path}[${i}].size`);
    }
  }
  return list.sort((a, b) => a.time - b.time);
}

function describeArrivals(source: Given, path: string, names: Names): ArrivalsModel {
  const { arrivals } = source;
  const here = `${path}.arrivals`;
  if (arrivals === undefined) {
    const key = (["to", "shift", "size"] as const).find((each) => source[each] !== undefined);
    if (key === undefined) return { kind: "endless" };
    const fix = key === "to" ? " For unlimited raw material, leave out the machine's from." : "";
    throw new InputError(
      `${path}.${key} needs a source with arrivals, such as exponential({ mean: 5 }).${fix}`,
    );
  }
  if (Array.isArray(arrivals)) {
    if (source.shift !== undefined) {
      throw new InputError(
        `${path}.shift has no effect on a list of arrivals, which come at their own times`,
      );
    }
    return { kind: "list", list: describeList(arrivals, source, here, names) };
  }
  if (typeof arrivals === "object" && arrivals !== null && ("rates" in arrivals || "period" in arrivals)) {
    const { period = Infinity, rates } = parseInput(scheduleSchema, arrivals, here);
    return { kind: "schedule", period, steps: describeSchedule(rates, `${here}.rates`, period) };
  }
  return { kind: "gaps", gaps: checkInterval(arrivals, here) };
}

/** Checks one source, and fills in its defaults. */
export function describeSource(name: string, value: unknown, path: string, names: Names): SourceModel {
  const given = parseInput(sourceSchema, value, path);
  if (given.to !== undefined && given.product !== undefined) {
    throw new InputError(
      `${path} has both to and product. Keep to for material, or product for jobs on a route.`,
    );
  }
  if ((given.to ?? given.product) === undefined && !Array.isArray(given.arrivals)) {
    throw new InputError(
      `${path} needs a buffer to bring material to, as in to: "stock", or a product for jobs`,
    );
  }
  const size: Distribution = checkAmount(given.size ?? 1, `${path}.size`);
  if (given.to === undefined)
    checkJobs(
      PROBES.map((p) => size.quantile(p)),
      `${path}.size`,
    );
  const here = `${path}.product`;
  return {
    name,
    arrivals: describeArrivals(given, path, names),
    size,
    to: names.refer(given.to, `${path}.to`, "buffers"),
    products: describeBranch(given.product, here, "product", (product) =>
      names.refer(product, here, "products"),
    ),
    shift: names.refer(given.shift, `${path}.shift`, "shifts"),
  };
}
