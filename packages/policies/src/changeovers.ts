import {
  type BufferControl,
  definePolicy,
  didYouMean,
  field,
  InputError,
  type MachineModel,
  type PlantControl,
  type PlantModel,
  type Policy,
  parseInput,
  type Rule,
} from "@hedgeline/sim-core";
import * as z from "zod/mini";
import { perPlant } from "./authoring/per-plant.ts";
import {
  applySetting,
  type Candidates,
  checkSetting,
  type Setting,
  showOptions,
} from "./authoring/setting.ts";

const setting = z.optional(z.unknown());
const clearingOptions = z.strictObject({ levels: setting });
const corridorOptions = z.strictObject({ levels: setting, width: setting });
const cyclicOptions = z.strictObject({
  levels: setting,
  order: z.optional(z.array(z.string("must be the name of a buffer")).check(z.minLength(1))),
});

/** An operation, and the buffer that it fills up to a level. */
interface Run {
  readonly operation: string;
  readonly buffer: string;
  readonly upTo: number;
  /** It is worth a change only below this. */
  readonly from: number;
}

/** A machine, and its runs in the order in which it considers them. */
type Plan = readonly [MachineModel, readonly Run[]];

/** A run, with what a rule asks and commands. */
type LiveRun = Run & { readonly of: BufferControl };

/** The buffers that machines with several operations fill. */
function filledInTurn({ machines, buffers }: PlantModel): Candidates {
  const places = new Set(
    machines.flatMap(({ operations }) =>
      operations.length > 1 ? operations.flatMap(({ outputs }) => outputs.map(({ to }) => to)) : [],
    ),
  );
  const names = buffers.map(({ name }) => name).filter((name) => places.has(name));
  return { names, description: "a buffer that a machine with several operations fills" };
}

function plansOf(model: PlantModel, policy: string, levels: Setting, width: Setting = 0): Plan[] {
  const candidates = filledInTurn(model);
  const targets = new Map(applySetting(levels, candidates, `${policy}.levels`));
  const widths = new Map(applySetting(width, candidates, `${policy}.width`));
  const capacities = new Map(model.buffers.map(({ name, capacity }) => [name, capacity]));
  const isManaged = ({ operations }: MachineModel): boolean =>
    operations.length > 1 && operations.some(({ outputs }) => outputs.some(({ to }) => targets.has(to)));
  return model.machines.filter(isManaged).map((machine) => {
    const shown = `"${machine.group ?? machine.name}"`;
    if (
      machine.kind === "flow" &&
      (typeof machine.setup === "function" ? 1 : (machine.setup?.mean ?? 0)) === 0
    ) {
      throw new InputError(
        `${policy} needs a setup that takes time on ${shown}, or its runs would shrink to nothing`,
      );
    }
    const runs = machine.operations.map(({ name, outputs }): Run => {
      const [main] = outputs.filter(({ to }) => targets.has(to)).sort((a, b) => b.share - a.share);
      if (!main) {
        const buffer = outputs.find(({ to }) => capacities.has(to))?.to;
        const fix = buffer === undefined ? "It fills no buffer, so give it one." : `Add one for "${buffer}".`;
        throw new InputError(`${policy}.levels has no level for the operation "${name}" of ${shown}. ${fix}`);
      }
      // A level beyond the capacity would never be reached.
      const upTo = Math.min(targets.get(main.to) as number, capacities.get(main.to) as number);
      return { operation: name, buffer: main.to, upTo, from: upTo - (widths.get(main.to) ?? 0) };
    });
    return [machine, runs];
  });
}

/** Picks the run that follows the one at `position`, from those that are worth a change. */
type Successor = (runs: readonly LiveRun[], position: number) => number;

function changeoverRule(plant: PlantControl, [{ name, maxRate }, plan]: Plan, successor: Successor): Rule {
  const machine = plant.machine(name);
  const runs = plan.map((run) => ({ ...run, of: plant.buffer(run.buffer) }));
  const limits = runs.map(({ upTo, of }) => ({ upTo, of }));
  let position = 0;
  return () => {
    if (!runs[position].of.isBelow(runs[position].upTo)) position = successor(runs, position);
    const { operation, of, upTo } = runs[position];
    machine.switchTo(operation);
    machine.produce(maxRate, limits[position]);
    // Asked of the new run too, so that the rule wakes at its end.
    of.isBelow(upTo);
  };
}

/** Shortfalls that differ by less than this share are equal, and go in the order of the operations. */
const TIE = 1e-9;

const furthestBelow: Successor = (runs, position) => {
  let best = position;
  let most = -Infinity;
  for (const [i, { of, from, upTo }] of runs.entries()) {
    if (i === position || !of.isBelow(from) || upTo - of.level <= most) continue;
    best = i;
    most = (upTo - of.level) * (1 + TIE);
  }
  return best;
};

const nextInOrder: Successor = (runs, position) => {
  for (let ahead = 1; ahead < runs.length; ahead++) {
    const next = (position + ahead) % runs.length;
    if (runs[next].of.isBelow(runs[next].from)) return next;
  }
  return position;
};

function changeoverPolicy(
  plans: (model: PlantModel) => Plan[],
  successor: Successor,
  parameters: Policy["parameters"],
): Policy {
  const plansIn = perPlant(({ model }) => plans(model));
  return definePolicy(
    (plant) => plansIn(plant).map((plan) => changeoverRule(plant, plan, successor)),
    showOptions(parameters),
  );
}

/**
 * Makes one thing until its buffer reaches its level, and then changes to the one furthest below its own. While none
 * is below, it holds the level. `levels` is one number for every buffer, or a number for each.
 */
export function clearing(options: { readonly levels: Setting }): Policy {
  const levels = checkSetting(
    field.finite,
    parseInput(clearingOptions, options, "clearing").levels,
    "clearing.levels",
  );
  return changeoverPolicy((model) => plansOf(model, "clearing", levels), furthestBelow, { levels });
}

/**
 * Like `clearing`, but a shortfall of up to `width` is not worth a change: the machine holds its buffer at its level
 * until another has fallen further than that below its own.
 */
export function hedgingCorridor(options: { readonly levels: Setting; readonly width: Setting }): Policy {
  const given = parseInput(corridorOptions, options, "hedgingCorridor");
  const levels = checkSetting(field.finite, given.levels, "hedgingCorridor.levels");
  const width = checkSetting(field.nonNegative, given.width, "hedgingCorridor.width");
  return changeoverPolicy((model) => plansOf(model, "hedgingCorridor", levels, width), furthestBelow, {
    levels,
    width,
  });
}

function inOrder(plans: readonly Plan[], order: readonly string[]): Plan[] {
  const buffers = [...new Set(plans.flatMap(([, runs]) => runs.map(({ buffer }) => buffer)))];
  const unknown = order.find((name) => !buffers.includes(name));
  if (unknown !== undefined) {
    throw new InputError(
      `cyclic.order must name buffers that have levels, got "${unknown}". ${didYouMean(unknown, buffers)}`,
    );
  }
  const missing = buffers.find((name) => !order.includes(name));
  if (missing !== undefined)
    throw new InputError(`cyclic.order leaves out "${missing}", which would never be made`);
  return plans.map(([machine, runs]) => [
    machine,
    order.flatMap((name) => runs.filter(({ buffer }) => buffer === name)),
  ]);
}

/**
 * Fills each buffer to its level in a fixed `order`, round and round, and passes over one that is not below its level.
 * A buffer may come twice in a round. Default: the order of the machine's operations.
 */
export function cyclic(options: { readonly levels: Setting; readonly order?: readonly string[] }): Policy {
  const { order, ...given } = parseInput(cyclicOptions, options, "cyclic");
  const levels = checkSetting(field.finite, given.levels, "cyclic.levels");
  const plans = (model: PlantModel): Plan[] => {
    const asDescribed = plansOf(model, "cyclic", levels);
    return order ? inOrder(asDescribed, order) : asDescribed;
  };
  return changeoverPolicy(plans, nextInOrder, { levels, order });
}
