import {
  definePolicy,
  field,
  InputError,
  type MachineModel,
  type Network,
  networkOf,
  type PlantControl,
  type Policy,
  parseInput,
  type Rule,
  type StockControl,
} from "@hedgeline/sim-core";
import * as z from "zod/mini";
import { perPlant } from "./authoring/per-plant.ts";
import {
  applySetting,
  checkNamed,
  checkSetting,
  levelSchema,
  type Setting,
  showSetting,
} from "./authoring/setting.ts";
import { fedBuffers, limitRules } from "./authoring/stock-limit.ts";

const kanbanOptions = z.strictObject({ cards: z.optional(z.unknown()) });
const conwipOptions = z.strictObject({ limit: field.nonNegative });
const baseStockOptions = z.strictObject({ levels: z.optional(z.unknown()) });

/** A flow machine holds no material. */
function holders(machines: readonly MachineModel[]): string[] {
  return machines.filter(({ kind }) => kind === "cycle").map(({ name }) => name);
}

/** What reaches a buffer that nothing draws from is finished with, and counts as having left. */
function isDrawn({ at }: Network, buffer: string): boolean {
  return at(buffer).takers.length + at(buffer).demands.length + at(buffer).spareFor.length > 0;
}

/** Some buffers, the lots being made for them, and every buffer and lot downstream of them. */
function echelon(network: Network, firsts: readonly string[]): { buffers: string[]; parts: string[] } {
  const buffers = new Set(firsts);
  const machines = new Set(firsts.flatMap((first) => network.at(first).feeders));
  for (const buffer of buffers) {
    for (const taker of network.at(buffer).takers) {
      machines.add(taker);
      for (const to of network.fedBy(taker)) if (isDrawn(network, to)) buffers.add(to);
    }
  }
  return { buffers: [...buffers], parts: [...buffers, ...holders([...machines])] };
}

/**
 * Each stage produces while its buffer, with the lots being made for it, holds fewer units than it has
 * `cards`: one number for every stage, or a number for each buffer named.
 */
export function kanban(options: { readonly cards: Setting }): Policy {
  const cards = checkSetting(field.limit, parseInput(kanbanOptions, options, "kanban").cards, "kanban.cards");
  const limitsOf = perPlant(({ model }) => {
    const network = networkOf(model);
    return applySetting(cards, fedBuffers(model), "kanban.cards")
      .filter(([name]) => typeof cards !== "number" || isDrawn(network, name))
      .map(([name, upTo]) => {
        const machines = network.at(name).feeders;
        return { machines, buffer: name, upTo, of: [name, ...holders(machines)] };
      });
  });
  return definePolicy((plant) => limitRules(plant, limitsOf(plant)), {
    cards: showSetting(cards, "unlimited"),
  });
}

/**
 * Echelon base stock. The machines that feed each buffer named produce while it and everything downstream of
 * it, less backlog, is below its level. So every stage hears of a demand at once.
 */
export function baseStock(options: { readonly levels: Readonly<Record<string, number>> }): Policy {
  const path = "baseStock.levels";
  const levels = checkNamed(levelSchema, parseInput(baseStockOptions, options, "baseStock").levels, path);
  const limitsOf = perPlant(({ model }) => {
    const network = networkOf(model);
    return applySetting(levels, fedBuffers(model), path).map(([name, upTo]) => ({
      machines: network.at(name).feeders,
      buffer: name,
      upTo,
      of: echelon(network, [name]).parts,
    }));
  });
  return definePolicy((plant) => limitRules(plant, limitsOf(plant)), {
    levels: showSetting(levels, "unlimited"),
  });
}

/** The machines that release material into the same first buffers, and what counts against their limit. */
interface Loop {
  readonly machines: readonly MachineModel[];
  readonly parts: readonly string[];
  /** Later buffers that may go into backlog. */
  readonly owing: readonly string[];
}

function loopsOf(network: Network): Loop[] {
  const releases = ({ from }: MachineModel): boolean =>
    from.every((name) => network.at(name).feeders.length === 0);
  const groups = new Map<string, { firsts: string[]; machines: MachineModel[] }>();
  for (const machine of network.downstream.filter(releases)) {
    const fed = network.fedBy(machine).sort();
    // A branch to a bin that nothing draws from is a way out.
    const drawn = fed.filter((name) => isDrawn(network, name));
    const firsts = drawn.length > 0 ? drawn : fed;
    const key = JSON.stringify(firsts);
    if (firsts.length > 0 && !groups.get(key)?.machines.push(machine))
      groups.set(key, { firsts, machines: [machine] });
  }
  return [...groups.values()].map(({ firsts, machines }) => {
    const { buffers, parts } = echelon(network, firsts);
    const owing = buffers.slice(1).filter((name) => network.at(name).buffer.backlogCost !== undefined);
    return { machines, parts, owing };
  });
}

function loopRules(plant: PlantControl, { machines, parts, owing }: Loop, upTo: number): Rule[] {
  // A total counts backlog as negative, which would free cards. So a buffer is left out while it is in backlog.
  const buffers = owing.map((name) => plant.buffer(name));
  const totals = new Map<string, { upTo: number; of: StockControl }>();
  const limitNow = (): { upTo: number; of: StockControl } => {
    let key = "";
    for (const buffer of buffers) key += buffer.isBelow(0) ? "-" : "+";
    let limit = totals.get(key);
    if (limit === undefined) {
      limit = { upTo, of: plant.total(parts.filter((name) => key[owing.indexOf(name)] !== "-")) };
      totals.set(key, limit);
    }
    return limit;
  };
  return machines.map(({ name, maxRate }) => {
    const machine = plant.machine(name);
    return () => machine.produce(maxRate, limitNow());
  });
}

/**
 * Constant work in process. Each first machine produces while all the material
 * downstream of it, finished stock included, is below `limit`. Backlog does not raise the limit. Jobs are let in
 * while fewer than `limit` are in the plant.
 */
export function conwip(options: { readonly limit: number }): Policy {
  const { limit } = parseInput(conwipOptions, options, "conwip");
  const loopsIn = perPlant(({ model }) => {
    const network = networkOf(model);
    const loops = loopsOf(network);
    if (loops.length > 0 || model.products.length > 0) return loops;
    throw new InputError(
      network.looping.size > 0
        ? "conwip needs a first machine that releases material, and here material comes straight into a loop. Write the work as a product's route."
        : "conwip needs a buffer that a machine feeds, and the plant has none",
    );
  });
  return definePolicy(
    (plant) => {
      // A fraction lets in one more, as it does for a machine that starts while the total is below it.
      if (plant.model.products.length > 0) plant.limitJobs(Math.ceil(limit));
      return loopsIn(plant).flatMap((loop) => loopRules(plant, loop, limit));
    },
    { limit },
  );
}
