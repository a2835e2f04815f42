import {
  type CauseModel,
  didYouMean,
  InputError,
  type MachineModel,
  type PlantModel,
} from "@hedgeline/sim-core";
import { type Change, type Lever, type LeverChoice, wordsFor } from "./lever.ts";

const MOST_LEVERS = 2000;

/** The most that passes in or out of a buffer at once, or 0 if it holds only fluid. */
function largestLot({ machines, sources, demands }: PlantModel, buffer: string): number {
  let largest = 0;
  for (const { operations } of machines) {
    for (const { stages, lot, inputs, outputs } of operations) {
      if (stages.length === 0) continue;
      if (outputs.some(({ to }) => to === buffer)) largest = Math.max(largest, lot);
      for (const input of inputs) if (input.buffer === buffer) largest = Math.max(largest, lot * input.ratio);
    }
  }
  const isCounted =
    sources.some(({ to }) => to === buffer) ||
    demands.some(({ from, kind }) => from === buffer && kind === "arrivals");
  return largest || Number(isCounted);
}

/** A tenth more, rounded up to whole lots, since less than a lot may hold nothing. No space at all becomes 1. */
export function moreSpace(model: PlantModel, subject: string, space: number, steps: number = 1): number {
  const isBuffer = model.buffers.some(({ name }) => name === subject);
  const lot = isBuffer ? largestLot(model, subject) : 1;
  const more = lot > 0 ? lot * Math.max(1, Math.ceil(space / 10 / lot - 1e-9)) : space / 10 || 1;
  return Number((space + steps * more).toPrecision(12));
}

function causeLevers({ modes, repair, maintenance }: CauseModel): Lever[] {
  const stops = modes.filter(({ capacity }) => capacity === 0);
  const levers: Lever[] = [];
  if (modes.some(({ capacity }) => capacity < 1) && modes.some(({ capacity }) => capacity > 0))
    levers.push("life");
  if (stops.some(({ sojourn }) => sojourn.mean > 0)) levers.push("repair");
  if (maintenance !== undefined && maintenance !== repair && maintenance.mean > 0) levers.push("maintenance");
  return levers;
}

/** Every lever of a plant, in the order of its parts. A group of like machines is changed as one. */
export function leversOf(model: PlantModel): LeverChoice[] {
  const options: LeverChoice[] = [];
  const add = (subject: string, lever: Lever, which: Pick<Change, "cause" | "shift"> = {}): void => {
    options.push({ subject, lever, ...which, description: wordsFor({ subject, lever, ...which }) });
  };
  const addSpace = (subject: string, space: number): void => {
    if (space === Infinity) return;
    const description = `space for ${moreSpace(model, subject, space)} in place of ${space}`;
    options.push({ subject, lever: "space", description });
  };

  const machines = new Map<string, MachineModel>();
  for (const machine of model.machines) machines.set(machine.group ?? machine.name, machine);
  const spares = new Set<string | undefined>();
  for (const [name, { kind, causes, setup, queue = Infinity }] of machines) {
    if (kind !== "plain") add(name, "speed");
    for (const cause of causes) {
      for (const lever of causeLevers(cause)) add(name, lever, cause.name ? { cause: cause.name } : {});
      spares.add(cause.spare);
    }
    if (typeof setup === "function" || (setup !== undefined && setup.mean > 0)) add(name, "setup");
    addSpace(name, queue);
  }
  for (const { name, capacity } of model.buffers) {
    if (spares.has(name)) add(name, "spare");
    else addSpace(name, capacity);
  }
  for (const { name, shifts } of model.crews) {
    if (shifts.length <= 1) add(name, "crew");
    else for (const { shift } of shifts) add(name, "crew", { shift });
  }
  for (const { name, leadTime } of model.suppliers) if (leadTime.mean > 0) add(name, "leadTime");
  return options;
}

/** The levers of the parts named, or of all. */
export function chosenLevers(model: PlantModel, subjects?: readonly string[]): LeverChoice[] {
  const all = leversOf(model);
  const names = new Set(all.map(({ subject }) => subject));
  for (const name of subjects ?? []) {
    if (names.has(name)) continue;
    throw new InputError(
      `subjects: the plant has no part "${name}" with a lever. ${didYouMean(name, [...names])}`,
    );
  }
  const chosen = all.filter(({ subject }) => subjects?.includes(subject) ?? true);
  if (chosen.length <= MOST_LEVERS) return chosen;
  throw new InputError(
    `The plant has ${chosen.length} levers, and at most ${MOST_LEVERS} are tried. Name the parts to try as subjects.`,
  );
}
