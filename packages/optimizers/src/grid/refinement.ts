import { InputError } from "@hedgeline/sim-core";
import type { SolveOptions } from "../solver.ts";
import type { Mesh } from "./grid.ts";
import { extended, type Layout, layoutOf, meshOf, openEdges, widened } from "./layout.ts";
import { type Optimum, optimumOn } from "./optimum.ts";
import { type Scales, scalesOf } from "./scales.ts";
import type { Shop } from "./shop.ts";
import { checkSize, sizeAt, sizeOf } from "./size.ts";

/** The finest grid's policy, and what refining says about the true optimum. */
export interface Refined {
  readonly finest: Optimum;
  readonly scales: Scales;
  /** Extrapolated to cells of no width. */
  readonly cost: number;
  readonly error: number;
  readonly stopReason: string;
  readonly warnings: readonly string[];
}

/** Of the cell widths of the two grids that are compared. */
const RATIO = 1.5;
const MOST_WIDENINGS = 4;
/** By the number of machines: the first density, the relative error to reach, and the work allowed for one grid. */
const PLANS = {
  one: { pilot: 8, target: 3e-4, budget: 1.2e7 },
  two: { pilot: 3, target: 2e-3, budget: 4e7 },
};

const inPercent = (share: number): string => `${Number((100 * share).toPrecision(2))}%`;

/** Solves one shop on ever finer grids. */
class Refinement {
  readonly warnings: string[] = [];
  readonly plan: (typeof PLANS)["one"];
  /** The size of the cost, against which errors count as small. */
  private magnitude: number;
  private readonly leastMagnitude: number;
  private readonly time: number;

  constructor(
    private readonly shop: Shop,
    private readonly scales: Scales,
  ) {
    const { holdingCost, backlogCost = shop.lostSaleCost / scales.outageTime } = shop.last.buffer;
    this.plan = shop.first ? PLANS.two : PLANS.one;
    this.time = shop.objective.kind === "average" ? 1 : scales.duration;
    this.magnitude =
      (Math.min(holdingCost, backlogCost) || holdingCost + backlogCost || 1) * scales.stock * this.time;
    this.leastMagnitude = 1e-4 * this.magnitude;
  }

  share(error: number): number {
    return error / this.magnitude;
  }

  solve(mesh: Mesh, guess?: Optimum): Optimum {
    const { shop, scales, plan } = this;
    const size = sizeOf(shop, scales, [mesh.wip.length, mesh.stock.length], mesh);
    checkSize(size, "The grid that this plant needs");
    const accuracy = shop.objective.kind === "average" ? 0.005 : 0.15;
    const tolerance = (accuracy * plan.target * this.magnitude) / this.time;
    const mostPasses = Math.min(3000, Math.max(300, Math.round((1.5 * plan.budget) / size.passWork)));
    const optimum = optimumOn(shop, mesh, scales, { tolerance, mostPasses }, guess);
    if (!Number.isFinite(optimum.cost)) {
      throw new InputError(
        "The grid solver did not converge on this plant. Use tuned() to search by simulation.",
      );
    }
    this.magnitude = Math.max(Math.abs(optimum.cost), this.leastMagnitude);
    return optimum;
  }

  /** Moves edges out until the cost no longer feels them, or reports what the user's edges do to it. */
  placeEdges(start: Layout, density: number): { layout: Layout; pilot: Optimum; error: number } {
    const matters = (error: number): boolean => this.share(error) > this.plan.target / 2;
    let layout = start;
    let pilot = this.solve(meshOf(layout, density));
    for (let round = 0; ; round++) {
      const base = pilot;
      const effects = openEdges(layout).map((edge) => {
        const wider = this.solve(extended(base.grid.mesh, widened(layout, [edge])), base);
        const noise = wider.iterationError + base.iterationError;
        return { edge, effect: Math.max(0, Math.abs(wider.cost - base.cost) - noise) };
      });
      const felt = effects.filter(({ effect }) => matters(effect));
      const movable = felt.map(({ edge }) => edge).filter(({ span }) => !layout.spans[span].given);
      if (movable.length > 0 && round < MOST_WIDENINGS) {
        layout = widened(layout, movable);
        pilot = this.solve(meshOf(layout, density));
        continue;
      }
      for (const { edge, effect } of felt) {
        const { name, [edge.side]: level } = layout.spans[edge.span];
        this.warnings.push(
          `The edge of the grid matters: it stops "${name}" at ${Number(level.toPrecision(4))}, and moving it out ` +
            `changes the cost by ${inPercent(this.share(effect))}. Give a wider gridRange.`,
        );
      }
      return { layout, pilot, error: effects.reduce((sum, { effect }) => sum + 1.5 * effect, 0) };
    }
  }

  /**
   * Refines ages first, then levels and time, because their errors often have opposite signs and would hide each
   * other. Each change is extrapolated as of second order, but counted in the error as if of first.
   */
  step(coarse: Optimum, mesh: Mesh, ratio: number): { finest: Optimum; cost: number; error: number } {
    const { firstPhases, lastPhases } = coarse.grid;
    const hasAges = [firstPhases, lastPhases].some((phases) => phases.some(({ mode }, i) => mode !== i));
    const middle = hasAges
      ? this.solve({ ...coarse.grid.mesh, ageDensity: mesh.ageDensity }, coarse)
      : coarse;
    const finest = this.solve(mesh, middle);
    const changes = Math.abs(middle.cost - coarse.cost) + Math.abs(finest.cost - middle.cost);
    return {
      finest,
      cost: finest.cost + (finest.cost - coarse.cost) / (ratio ** 2 - 1),
      error:
        Math.max(changes / (ratio - 1) / 1.5, (this.plan.target * this.magnitude) / 3) +
        finest.iterationError,
    };
  }
}

/** The densest grid whose work is within `budget`. */
function densityFor(shop: Shop, scales: Scales, layout: Layout, from: number, budget: number): number {
  let density = from;
  while (density < 400 && sizeAt(shop, scales, layout, 1.05 * density).work <= budget) density *= 1.05;
  return density;
}

/** Solves a shop on the user's grid, or refines until the error is small or the work allowed is used. */
export function refine(shop: Shop, options: SolveOptions): Refined {
  const scales = scalesOf(shop);
  const refinement = new Refinement(shop, scales);
  const { plan, warnings } = refinement;
  const start = layoutOf(shop, scales, options);
  const isGiven = start.points !== undefined;
  if (isGiven)
    checkSize(sizeAt(shop, scales, start, 1), `A grid of ${start.points} points along each buffer`);
  else checkSize(sizeAt(shop, scales, start, RATIO * plan.pilot), "The coarsest useful grid for this plant");

  const edges = refinement.placeEdges({ spans: start.spans }, plan.pilot);
  const layout = { ...edges.layout, points: start.points };
  const most = isGiven ? 1 : densityFor(shop, scales, layout, RATIO * plan.pilot, plan.budget);
  // Each density tried is RATIO times the last, and the last is `most`.
  let density = most / RATIO;
  while (!isGiven && !shop.first && density / RATIO >= plan.pilot) density /= RATIO;
  let coarse = refinement.solve(meshOf(layout, density), edges.pilot);
  let previous: number | undefined;
  for (;;) {
    density *= RATIO;
    const { finest, cost, error: stepError } = refinement.step(coarse, meshOf(layout, density), RATIO);
    // Two grids can agree by chance; then the extrapolated cost still moves.
    const error = Math.max(stepError, Math.abs(cost - (previous ?? cost))) + edges.error;
    const isSmall = refinement.share(error) <= plan.target;
    if ((isSmall && previous !== undefined) || density * 1.01 >= most) {
      if (refinement.share(error) > 0.05) {
        warnings.push(
          `The grid is coarse for this plant: the cost may be off by ${inPercent(refinement.share(error))}. ` +
            "Simulate the policy to see its cost, or give more gridPoints.",
        );
      }
      const reason = isSmall
        ? `the estimated error is below ${inPercent(plan.target)}`
        : "a finer grid would take too long";
      return {
        finest,
        scales,
        cost,
        error,
        warnings,
        stopReason: isGiven ? "the grid has the points asked for" : reason,
      };
    }
    previous = cost;
    coarse = finest;
  }
}
