import * as z from "zod/mini";
import { InputError, invalid } from "../errors/input-error.ts";
import { describeBuffer } from "./buffer.ts";
import { describeCrew } from "./crew.ts";
import { describeDemand } from "./demand.ts";
import { describeExit } from "./exit.ts";
import { checkJunction } from "./junction.ts";
import { PLANT_LIMITS } from "./limits.ts";
import { describeMachine, readMachine } from "./machine.ts";
import type { PlantModel, ProductModel, StepModel } from "./model.ts";
import { type Kind, Names, pathOf } from "./names.ts";
import { networkOf } from "./network.ts";
import { checkedLater, namedEntries, parseInput } from "./parse-input.ts";
import type { Plant } from "./plant.ts";
import { describeProduct } from "./product.ts";
import { checkQueues } from "./queue.ts";
import { describeShift } from "./shift.ts";
import { describeSource } from "./source.ts";
import { describeSupplier } from "./supplier.ts";

const KINDS: readonly Kind[] = [
  "machines",
  "buffers",
  "crews",
  "demands",
  "shifts",
  "suppliers",
  "sources",
  "products",
  "exits",
];
const plantSchema = z.strictObject(Object.fromEntries(KINDS.map((kind) => [kind, checkedLater])));

type Entries = Readonly<Record<Kind, readonly [name: string, value: unknown][]>>;

/** Lists the parts of each kind, and refuses too many before any is looked at closely. */
function entriesOf(plant: Plant): Entries {
  const given = parseInput(plantSchema, plant, "plant");
  const entries = Object.fromEntries(
    KINDS.map((kind) => [
      kind,
      given[kind] === undefined ? [] : namedEntries(given[kind], `plant.${kind}`, PLANT_LIMITS[kind]),
    ]),
  ) as Record<Kind, [string, unknown][]>;
  let machines = entries.machines.length;
  for (const [name, value] of entries.machines) {
    const count = (value as { count?: unknown } | null | undefined)?.count;
    machines += typeof count === "number" && count > 1 ? count - 1 : 0;
    if (machines > PLANT_LIMITS.machines) {
      const rule = `must keep the plant to at most ${PLANT_LIMITS.machines} machines`;
      throw invalid(`${pathOf("machines", name)}.count`, rule, count);
    }
  }
  const steps = entries.products.reduce((sum, [, value]) => {
    const route = (value as { route?: unknown } | null | undefined)?.route;
    return sum + (Array.isArray(route) ? route.length : 0);
  }, 0);
  if (steps > PLANT_LIMITS.steps) {
    throw invalid(
      "plant.products",
      `must have at most ${PLANT_LIMITS.steps} steps in all their routes`,
      steps,
    );
  }
  return entries;
}

function stepsByPlace(products: readonly ProductModel[]): Map<string | undefined, StepModel[]> {
  const steps = new Map<string | undefined, StepModel[]>();
  for (const step of products.flatMap(({ route }) => route)) {
    if (!steps.get(step.at)?.push(step)) steps.set(step.at, [step]);
  }
  return steps;
}

/**
 * Checks a plant and fills in its defaults, in time linear in its size. Throws an InputError that names the
 * first mistake by its path.
 */
export function describePlant(plant: Plant): PlantModel {
  const entries = entriesOf(plant);
  const { machines, demands, sources, suppliers } = entries;
  if (machines.length + demands.length + sources.length + suppliers.length === 0) {
    throw new InputError("plant.machines must have at least one machine");
  }
  const names = new Names();
  for (const kind of KINDS) for (const [name] of entries[kind]) names.add(kind, name);
  const each = <Part>(
    kind: Kind,
    describe: (name: string, value: unknown, path: string, names: Names) => Part,
  ): Part[] => entries[kind].map(([name, value]) => describe(name, value, pathOf(kind, name), names));

  const given = new Map(each("machines", (name, value, path) => [name, readMachine(value, path)] as const));
  const products = each("products", (...part) => describeProduct(...part, given));
  const steps = stepsByPlace(products);
  const shifts = new Map(each("shifts", describeShift).map((shift) => [shift.name, shift]));
  const model: PlantModel = {
    machines: [...given].flatMap(([name, machine]) =>
      describeMachine(name, machine, steps.get(name) ?? [], names),
    ),
    buffers: each("buffers", describeBuffer),
    crews: each("crews", (...part) => describeCrew(...part, shifts)),
    demands: each("demands", describeDemand),
    shifts: [...shifts.values()],
    suppliers: each("suppliers", describeSupplier),
    sources: each("sources", describeSource),
    products,
    exits: each("exits", describeExit),
  };
  checkQueues(model);
  const network = networkOf(model);
  for (const { name } of model.buffers) checkJunction(network.at(name));
  return model;
}
