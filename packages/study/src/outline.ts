import type { PlantModel } from "@hedgeline/sim-core";

/** Enough of a plant to draw it. */
export interface PlantOutline {
  readonly machines: readonly {
    readonly name: string;
    readonly kind: "flow" | "cycle" | "plain";
    readonly maxRate: number;
    readonly from: readonly string[];
    readonly to?: string;
    readonly crew?: string;
  }[];
  /** `capacity` is absent when unlimited. */
  readonly buffers: readonly { readonly name: string; readonly capacity?: number }[];
  readonly crews: readonly { readonly name: string; readonly size: number }[];
  readonly demands: readonly { readonly name: string; readonly from: string }[];
}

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
