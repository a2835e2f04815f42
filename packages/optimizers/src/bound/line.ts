import {
  type BufferModel,
  type MachineModel,
  mostThroughput,
  mostYield,
  type PlantModel,
} from "@hedgeline/sim-core";
import { isMemoryless } from "../contract/memoryless.ts";

/** Machines side by side, and the buffer that they fill. */
export interface Stage {
  readonly machines: readonly MachineModel[];
  readonly buffer?: BufferModel;
}

/** The plant as stages one after another, with demand only on the last, or nothing if it has another shape. */
export function lineOf({ machines, buffers, demands, suppliers }: PlantModel): Stage[] | undefined {
  const takers = new Map<string | undefined, MachineModel[]>();
  for (const machine of machines) {
    const { from, operations } = machine;
    if (from.length > 1 || operations[0].inputs.some(({ ratio }) => ratio !== 1)) return undefined;
    takers.set(from.at(0), [...(takers.get(from.at(0)) ?? []), machine]);
  }
  const named = new Map(buffers.map((buffer) => [buffer.name, buffer]));
  const stages: Stage[] = [];
  for (let stage = takers.get(undefined); stage; ) {
    const { to } = stage[0];
    if (stage.some((machine) => machine.to !== to)) return undefined;
    stages.push({ machines: stage, buffer: to === undefined ? undefined : named.get(to) });
    stage = to === undefined ? undefined : takers.get(to);
  }
  const isWhole =
    stages.flatMap((stage) => stage.machines).length === machines.length && suppliers.length === 0;
  return isWhole && demands.every(({ from }) => from === stages.at(-1)?.buffer?.name) ? stages : undefined;
}

/** No policy gets more good units per time from this machine in the long run. */
export function mostOutput(machine: MachineModel): number {
  const { causes, maxRate } = machine;
  const rates = causes.map((cause) => {
    const { modes, life, repair, failureRate, ageing, maintenance } = cause;
    return mostThroughput(
      { ...machine, modes, life, repair, failureRate, ageing, maintenance, causes: [cause] },
      true,
    );
  });
  // Repairs never overlap, so the time that they take for each unit adds up. Planned stops might overlap them.
  const onlyFails = causes.every(
    ({ life, ageing }) => typeof ageing !== "function" && (!life || isMemoryless(life)),
  );
  const perUnit = rates.reduce((sum, rate) => sum + 1 / rate - 1 / maxRate, 1 / maxRate);
  return mostYield(machine) * (onlyFails ? 1 / perUnit : Math.min(...rates));
}

export const outputOf = ({ machines }: Stage): number =>
  machines.reduce((sum, machine) => sum + mostOutput(machine), 0);

/** The machines of some stages by name, a group once. */
export function namesOf(stages: readonly Stage[]): string {
  const names = [
    ...new Set(
      stages.flatMap(({ machines }) => machines.map(({ name }) => `"${name.replace(/#\d+$/, "")}"`)),
    ),
  ];
  return names.length > 4 ? `${names[0]} to ${names.at(-1)}` : names.join(", ");
}
