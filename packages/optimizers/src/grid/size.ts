import { InputError } from "@hedgeline/sim-core";
import type { Mesh } from "./grid.ts";
import { axisSizes, type Fineness, type Layout } from "./layout.ts";
import { gearCount } from "./levels.ts";
import { timeSteps } from "./optimum.ts";
import { phaseCount } from "./phases.ts";
import type { Scales } from "./scales.ts";
import { type Shop, stagesOf } from "./shop.ts";

/** The largest grid that the solver starts on. An update of a state takes about 0.1 microseconds. */
export const GRID_LIMITS = { states: 3e6, levels: 5e7, updates: 6e8 } as const;

/** What solving on a grid would take. */
export interface Size {
  readonly states: number;
  /** Numbers in the policy's table. */
  readonly levels: number;
  /** Updates of a state, in one pass and in all. A state with many moves counts as several. */
  readonly passWork: number;
  readonly work: number;
}

/** Measured on a range of plants. */
const LONG_RUN_PASSES = 60;
const PASSES_PER_STEP = 7;

/** What customers add to an update, from the number of nodes that one can jump over. */
function jumpWork({ customers }: Shop, scales: Scales, nodes: number): number {
  if (!customers) return 0;
  const furthest = customers.size.ages.at(-1) as number;
  return 0.3 + 0.08 * nodes * Math.min(0.5, (0.1 * furthest) / scales.stock);
}

/** Estimates the size of a grid with these numbers of levels, without building it. */
export function sizeOf(
  shop: Shop,
  scales: Scales,
  [wip, stock]: readonly number[],
  { ageDensity, timeDensity }: Pick<Mesh, "ageDensity" | "timeDensity">,
): Size {
  const planes = stagesOf(shop).reduce((product, stage) => product * phaseCount(stage, ageDensity), 1);
  const states = planes * wip * stock;
  const [firstGears, lastGears] = [gearCount(shop.first), gearCount(shop.last)];
  const wearVaries = stagesOf(shop).some(({ modes }) =>
    modes.some(({ gears }) => gears[0].wear !== gears.at(-1)?.wear),
  );
  const stopping = stagesOf(shop).some(({ stopMode }) => stopMode !== undefined) ? 0.3 : 0;
  const passWork =
    states *
    ((wearVaries ? 1.3 : 0.85) +
      stopping +
      jumpWork(shop, scales, stock) +
      0.025 * (firstGears + 1) * (lastGears + 2));
  const isAverage = shop.objective.kind === "average";
  const steps = isAverage || states > GRID_LIMITS.states ? 1 : timeSteps(shop, scales, timeDensity).length;
  return {
    states,
    levels: steps * planes * (firstGears * (shop.isParallel ? 1 : stock) + lastGears * wip),
    passWork,
    work: passWork * (isAverage ? LONG_RUN_PASSES : PASSES_PER_STEP * steps),
  };
}

/** The size of `meshOf(layout, fineness)`. */
export function sizeAt(shop: Shop, scales: Scales, layout: Layout, { levels, ages, time }: Fineness): Size {
  const sizes = axisSizes(layout, levels);
  return sizeOf(shop, scales, sizes.length === 1 ? [1, ...sizes] : sizes, {
    ageDensity: ages,
    timeDensity: time,
  });
}

/** Refuses a grid past the limits. `subject` begins the message. */
export function checkSize({ states, levels, work }: Size, subject: string): void {
  const needs: [number, number, string][] = [
    [states, GRID_LIMITS.states, "states"],
    [levels, GRID_LIMITS.levels, "hedging levels in its policy"],
    [work, GRID_LIMITS.updates, "updates of a state"],
  ];
  for (const [count, limit, what] of needs) {
    if (count <= limit) continue;
    const shown = (value: number): string => Math.round(value).toLocaleString("en-US");
    throw new InputError(
      `${subject} needs ${shown(count)} ${what}, and the grid solver's limit is ${shown(limit)}. ` +
        "Give fewer gridPoints, modes or demand steps, or use tuned() to search by simulation.",
    );
  }
}
