import * as z from "zod/mini";
import { didYouMean, InputError } from "../errors/input-error.ts";
import { describeBuffer } from "./buffer.ts";
import { describeDemand } from "./demand.ts";
import { PLANT_LIMITS } from "./limits.ts";
import { describeMachine } from "./machine.ts";
import type { CrewModel, PlantModel } from "./model.ts";
import { type Junction, networkOf } from "./network.ts";
import { field, memberPath, namedEntries, parseInput } from "./parse-input.ts";
import type { Plant } from "./plant.ts";

type Kind = "machines" | "buffers" | "crews" | "demands";

const KINDS: readonly Kind[] = ["machines", "buffers", "crews", "demands"];
const parts = z.optional(z.unknown());
const plantSchema = z.strictObject({ machines: parts, buffers: parts, crews: parts, demands: parts });
const crewSchema = z.strictObject({ size: field.count });

const pathOf = (kind: Kind, name: string): string => memberPath(`plant.${kind}`, name);
const singular = (kind: Kind): string => kind.slice(0, -1);

function describeCrew(name: string, value: unknown, path: string): CrewModel {
  return { name, ...parseInput(crewSchema, value, path), shifts: [], atShiftEnd: "pause" };
}

/** Every name means one part, and every reference finds a part of the right kind. */
function checkNames(model: PlantModel): void {
  const kinds = new Map<string, Kind>();
  for (const kind of KINDS) {
    for (const { name } of model[kind]) {
      const taken = kinds.get(name);
      if (taken) {
        throw new InputError(
          `${pathOf(kind, name)} has the name of a ${singular(taken)}. Give each part its own name.`,
        );
      }
      kinds.set(name, kind);
    }
  }
  const refer = (path: string, name: string | undefined, kind: Kind): void => {
    if (name === undefined || kinds.get(name) === kind) return;
    const actual = kinds.get(name);
    const known = model[kind].map((part) => part.name);
    const hint = known.length > 0 ? didYouMean(name, known) : `Add it to plant.${kind}.`;
    const got = actual ? `the ${singular(actual)} "${name}"` : `"${name}"`;
    throw new InputError(`${path} must name a ${singular(kind)}, got ${got}. ${hint}`);
  };
  for (const machine of model.machines) {
    const path = pathOf("machines", machine.name);
    for (const input of machine.from) refer(`${path}.from`, input, "buffers");
    refer(`${path}.to`, machine.to, "buffers");
    refer(`${path}.crew`, machine.crew, "crews");
  }
  for (const demand of model.demands) refer(`${pathOf("demands", demand.name)}.from`, demand.from, "buffers");
}

function checkJunction({ buffer, feeders, takers, demands }: Junction): void {
  const path = pathOf("buffers", buffer.name);
  for (const demand of demands) {
    if (demand.kind !== "order" && demand.lostSaleCost > 0 && buffer.backlogCost !== undefined) {
      throw new InputError(
        `${pathOf("demands", demand.name)}.lostSaleCost has no effect: ${path} has a backlogCost, so unmet demand waits. Remove one of them.`,
      );
    }
  }
  // A blocked cycle machine's finished lot can be taken too, which is how a capacity of 0 works.
  const room = feeders.reduce((sum, { kind, lot }) => sum + (kind === "cycle" ? lot : 0), buffer.capacity);
  for (const { name, kind, lot } of takers) {
    if (kind === "cycle" && lot > room * (1 + 1e-12)) {
      throw new InputError(
        `${pathOf("machines", name)} can never start: it takes a lot of ${lot}, but "${buffer.name}" and the machines that feed it hold at most ${room}. Raise ${path}.capacity.`,
      );
    }
  }
}

/**
 * Checks a plant and fills in its defaults, in time linear in its size. Throws an InputError that names the
 * first mistake by its path.
 */
export function describePlant(plant: Plant): PlantModel {
  const given = parseInput(plantSchema, plant, "plant");
  const entriesOf = (kind: Kind): [string, unknown][] =>
    given[kind] === undefined ? [] : namedEntries(given[kind], `plant.${kind}`, PLANT_LIMITS[kind]);
  const describeAll = <Part>(
    kind: Kind,
    describe: (name: string, value: unknown, path: string) => Part,
  ): Part[] => entriesOf(kind).map(([name, value]) => describe(name, value, pathOf(kind, name)));

  const model: PlantModel = {
    machines: describeAll("machines", describeMachine),
    buffers: describeAll("buffers", describeBuffer),
    crews: describeAll("crews", describeCrew),
    demands: describeAll("demands", describeDemand),
    shifts: [],
    suppliers: [],
    sources: [],
    products: [],
    exits: [],
  };
  if (model.machines.length === 0) throw new InputError("plant.machines must have at least one machine");
  checkNames(model);
  const network = networkOf(model);
  for (const { name } of model.buffers) checkJunction(network.at(name));
  return model;
}
