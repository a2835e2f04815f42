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
import { perPlant } from "./per-plant.ts";
import { applySetting, checkNamed, checkSetting, levelSchema, type Setting, showSetting } from "./setting.ts";
import { fedBuffers, limitRules } from "./stock-limit.ts";

const kanbanOptions = z.strictObject({ cards: z.optional(z.unknown()) });
const conwipOptions = z.strictObject({ limit: field.nonNegative });
const baseStockOptions = z.strictObject({ levels: z.optional(z.unknown()) });

/** A flow machine holds no material. */
function holders(machines: readonly MachineModel[]): string[] {
  return machines.filter(({ kind }) => kind === "cycle").map(({ name }) => name);
}

/** What reaches a buffer that nothing draws from is finished with, and counts as having left. */
function isDrawn({ at }: Network, buffer: string): boolean {
  return at(buffer).takers.length + at(buffer).demands.length > 0;
}

/** A buffer, the lots being made for it, and every buffer and lot downstream of it. */
function echelon(network: Network, first: string): { buffers: string[]; parts: string[] } {
  const buffers = new Set([first]);
  const machines = new Set(network.at(first).feeders);
  for (const buffer of buffers) {
    for (const taker of network.at(buffer).takers) {
      machines.add(taker);
      if (taker.to !== undefined && isDrawn(network, taker.to)) buffers.add(taker.to);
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
        return { machines, upTo, of: [name, ...holders(machines)] };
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
      upTo,
      of: echelon(network, name).parts,
    }));
  });
  return definePolicy((plant) => limitRules(plant, limitsOf(plant)), {
    levels: showSetting(levels, "unlimited"),
  });
}

/** The machines that release material into one first buffer, and what counts against their limit. */
interface Loop {
  readonly machines: readonly MachineModel[];
  readonly parts: readonly string[];
  /** Later buffers that may go into backlog. */
  readonly owing: readonly string[];
}

function loopsOf(network: Network): Loop[] {
  const releases = ({ from }: MachineModel): boolean =>
    from.every((name) => network.at(name).feeders.length === 0);
  const firsts = new Set(network.downstream.filter(releases).flatMap(({ to }) => to ?? []));
  if (firsts.size === 0)
    throw new InputError("conwip needs a buffer that a machine feeds, and the plant has none");
  return [...firsts].map((first) => {
    const { buffers, parts } = echelon(network, first);
    const owing = buffers.slice(1).filter((name) => network.at(name).buffer.backlogCost !== undefined);
    return { machines: network.at(first).feeders.filter(releases), parts, owing };
  });
}

function loopRules(plant: PlantControl, { machines, parts, owing }: Loop, upTo: number): Rule[] {
  if (owing.length === 0) return limitRules(plant, [{ machines, upTo, of: parts }]);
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
 * downstream of it, finished stock included, is below `limit`. Backlog does not raise the limit.
 */
export function conwip(options: { readonly limit: number }): Policy {
  const { limit } = parseInput(conwipOptions, options, "conwip");
  const loops = perPlant(({ model }) => loopsOf(networkOf(model)));
  return definePolicy((plant) => loops(plant).flatMap((loop) => loopRules(plant, loop, limit)), { limit });
}
