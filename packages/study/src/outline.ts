import type { PlantModel } from "@hedgeline/sim-core";
import type { PlantOutline } from "./results.ts";

/** What results keep of a plant. */
export function outlineOf({ machines, buffers, crews, demands }: PlantModel): PlantOutline {
  return {
    machines: machines.map(({ name, kind, maxRate, from, to, crew }) => ({
      name,
      kind,
      maxRate,
      from,
      to,
      crew,
    })),
    buffers: buffers.map(({ name, capacity }) => (capacity === Infinity ? { name } : { name, capacity })),
    crews: crews.map(({ name, size }) => ({ name, size })),
    demands: demands.map(({ name, from }) => ({ name, from })),
  };
}
