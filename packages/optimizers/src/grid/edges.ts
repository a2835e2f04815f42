import { type Edge, extended, type Fineness, type Layout, meshOf, openEdges, widened } from "./layout.ts";
import type { Solves } from "./solves.ts";

const MOST_WIDENINGS = 8;

/** A layout, and how much moving each of its open edges out changes the cost. */
export interface PlacedEdges {
  readonly layout: Layout;
  readonly effects: readonly { readonly edge: Edge; readonly effect: number }[];
}

/** Moves edges out until the cost no longer feels them. Edges that the user chose stay. */
export function placeEdges(
  solves: Solves,
  start: Layout,
  fineness: Fineness,
  matters: (effect: number) => boolean,
): PlacedEdges {
  let layout = start;
  for (let round = 0; ; round++) {
    const base = solves.on(meshOf(layout, fineness));
    const effects = openEdges(layout).map((edge) => {
      const wider = solves.on(extended(base.grid.mesh, widened(layout, [edge])), base);
      const noise = wider.iterationError + base.iterationError;
      return { edge, effect: Math.max(0, Math.abs(wider.cost - base.cost) - noise) };
    });
    const movable = effects.filter(({ edge, effect }) => matters(effect) && !layout.spans[edge.span].given);
    if (movable.length === 0 || round === MOST_WIDENINGS) return { layout, effects };
    layout = widened(
      layout,
      movable.map(({ edge }) => edge),
    );
  }
}
