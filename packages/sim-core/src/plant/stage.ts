import type { StageModel } from "../description/model.ts";
import type { Draws, Stream } from "../random/index.ts";
import type { Crew } from "./crew.ts";
import type { Fittings } from "./fittings.ts";
import type { Shop } from "./shop.ts";

/** The time of a stage that this cycle does not have. */
export const SKIPPED = -1;

/** A part of a cycle, and its randomness. */
export class Stage {
  readonly operator: Crew | null;
  readonly times: Draws;
  private readonly chance: number;
  /** Null for a stage that every cycle has. */
  private readonly luck: Stream | null;

  constructor({ time, operator, chance }: StageModel, path: string, shop: Shop, fittings: Fittings) {
    this.operator = fittings.crew(operator);
    this.times = shop.random.draws(time, path);
    this.chance = chance;
    this.luck = chance < 1 ? shop.random.stream(`${path}.chance`) : null;
  }

  /** Its time in the next cycle, or SKIPPED. */
  draw(): number {
    const time = this.times.next();
    return this.luck === null || this.luck.uniform() < this.chance ? time : SKIPPED;
  }
}

/** The stages of the operation or step at `path`. */
export function stagesOf(
  models: readonly StageModel[],
  path: string,
  shop: Shop,
  fittings: Fittings,
): Stage[] {
  const pathOf = (i: number): string => (models.length === 1 ? `${path}.cycle` : `${path}.stages.${i}`);
  return models.map((model, i) => new Stage(model, pathOf(i), shop, fittings));
}
