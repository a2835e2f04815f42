import { InputError } from "@hedgeline/sim-core";
import type { SolveOptions } from "../solver.ts";
import { placeEdges } from "./edges.ts";
import { type Limit, levelsInLimit, limitOf, type SolveOn } from "./extrapolation.ts";
import { densityOf, type Fineness, type Layout, layoutOf } from "./layout.ts";
import type { LevelSlice } from "./levels.ts";
import { type Optimum, optimumOn } from "./optimum.ts";
import { type Scales, scalesOf } from "./scales.ts";
import type { Shop } from "./shop.ts";
import { checkSize, GRID_LIMITS, type Size, sizeAt, sizeOf } from "./size.ts";

/** What refining says about the true optimum. */
export interface Refined {
  readonly finest: Optimum;
  readonly scales: Scales;
  /** The cost and the hedging levels, extrapolated to cells of no width. */
  readonly cost: number;
  readonly slices: readonly LevelSlice[];
  readonly error: number;
  readonly stopReason: string;
  readonly warnings: readonly string[];
}

/** By the number of machines: the first grid, the relative error to reach, and the work allowed for one grid. */
const PLANS = {
  one: { pilot: { levels: 24, ages: 12, time: 4 }, target: 5e-4, budget: 1.5e7 },
  two: { pilot: { levels: 6, ages: 5, time: 2 }, target: 2e-3, budget: 5e7 },
};
/** The most by which the work grows from one grid to the next. */
const GROWTH = 12;
/** Relative errors above which the user is warned, and the solver declines. */
const ROUGH = 0.05;
const USELESS = 0.5;

const SOURCES = ["levels", "ages", "time"] as const;

const inPercent = (share: number): string => `${Number((100 * share).toPrecision(2))}%`;

/** Solves one shop on any mesh, as precisely as the size of its cost calls for. */
class Solves {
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
    const unitCost = Math.min(holdingCost, backlogCost) || holdingCost + backlogCost || 1;
    this.plan = shop.first ? PLANS.two : PLANS.one;
    this.time = shop.objective.kind === "average" ? 1 : scales.duration;
    this.magnitude = 0.1 * unitCost * scales.stock * this.time;
    this.leastMagnitude = 1e-3 * this.magnitude;
  }

  share(error: number): number {
    return error / this.magnitude;
  }

  /** True for an error far below the cost of an outage, in a plant that is unlikely to have one. */
  isNegligible(error: number): boolean {
    return error < 30 * this.leastMagnitude;
  }

  sizeBy(cost: number): void {
    this.magnitude = Math.max(Math.abs(cost), this.leastMagnitude);
  }

  readonly on: SolveOn = (mesh, guess) => {
    const { shop, scales, plan } = this;
    const size = sizeOf(shop, scales, [mesh.wip.length, mesh.stock.length], mesh);
    checkSize(size, "The grid that this plant needs");
    const accuracy = shop.objective.kind === "average" ? 0.002 : 0.15;
    const tolerance = (accuracy * plan.target * this.magnitude) / this.time;
    const mostPasses = Math.min(3000, Math.max(300, Math.round((1.5 * plan.budget) / size.passWork)));
    const optimum = optimumOn(shop, mesh, scales, { tolerance, mostPasses }, guess);
    if (!Number.isFinite(optimum.cost)) throw declined("its iteration does not converge");
    this.sizeBy(optimum.cost);
    return optimum;
  };
}

function declined(reason: string): InputError {
  return new InputError(
    `The grid solver cannot solve this plant: ${reason}. Use tuned() to search by simulation.`,
  );
}

/** Refines whatever has the largest error, until the errors should add up to `goal` or no more `fits`. */
function finer(
  start: Fineness,
  errors: Limit["errors"],
  goal: number,
  fits: (fineness: Fineness) => boolean,
): Fineness {
  const step = 1.05;
  const largest = Math.max(...Object.values(errors));
  // An error that is small by chance must not leave its source coarse.
  const expected = SOURCES.map((source) => (errors[source] > 0 ? Math.max(errors[source], largest / 10) : 0));
  let fineness = start;
  while (expected[0] + expected[1] + expected[2] > goal) {
    const worst = expected.indexOf(Math.max(...expected));
    const next = { ...fineness, [SOURCES[worst]]: step * fineness[SOURCES[worst]] };
    if (!fits(next)) break;
    fineness = next;
    expected[worst] /= step ** 2;
  }
  return fineness;
}

function firstFineness(layout: Layout, pilot: Fineness): Fineness {
  if (layout.points === undefined) return pilot;
  const factor = Math.sqrt(Math.max(1, densityOf(layout, layout.points) / pilot.levels));
  return { levels: pilot.levels, ages: 1.5 * factor * pilot.ages, time: factor * pilot.time };
}

/** Solves a shop on the user's grid, or refines until the error is small or the work allowed is used. */
export function refine(shop: Shop, options: SolveOptions): Refined {
  const scales = scalesOf(shop);
  const solves = new Solves(shop, scales);
  const { pilot, target, budget } = solves.plan;
  const { spans, points } = layoutOf(shop, scales, options);
  let fineness = firstFineness({ spans, points }, pilot);
  checkSize(
    sizeAt(shop, scales, { spans, points }, fineness),
    points ? `A grid of ${points} points along each buffer` : "The coarsest useful grid for this plant",
  );

  const matters = (effect: number): boolean => solves.share(effect) > target / 2;
  const edges = placeEdges(solves.on, { spans }, { ...pilot, ages: pilot.ages / 2 }, matters);
  const layout = { ...edges.layout, points };
  const size = (of: Fineness): Size => sizeAt(shop, scales, layout, of);
  const edgeError = edges.effects.reduce((sum, { effect }) => sum + 1.5 * effect, 0);
  const warnings = edges.effects
    .filter(({ effect }) => matters(effect))
    .map(({ edge, effect }) => {
      const { name, [edge.side]: level } = layout.spans[edge.span];
      return (
        `The edge of the grid matters: it stops "${name}" at ${Number(level.toPrecision(4))}, and moving it out ` +
        `changes the cost by ${inPercent(solves.share(effect))}. Give a wider gridRange.`
      );
    });

  let previous: Limit | undefined;
  for (;;) {
    const limit = limitOf(solves.on, layout, fineness, previous?.half);
    const { finest, cost, errors, iterationError } = limit;
    solves.sizeBy(cost);
    const goal = target / solves.share(1);
    // Grids can agree by chance; then the extrapolated cost still moves.
    const drift = Math.abs(cost - (previous ?? limit).cost) / 2;
    const gridError = Math.max(errors.levels + errors.ages + errors.time, drift, goal / 3);
    const isSmall = gridError <= goal && previous !== undefined;
    const { work } = size(fineness);
    // The grid before the last is kept small, so that most of the work goes into the last.
    const allowed = work * GROWTH >= budget ? budget : Math.min(work * GROWTH, budget / (GROWTH / 2));
    const fits = (of: Fineness): boolean => {
      const next = size(of);
      return (
        next.work <= allowed &&
        next.levels <= GRID_LIMITS.levels / 10 &&
        of.ages <= 2000 &&
        of.levels <= 1e4 &&
        of.time <= 200
      );
    };
    const next =
      isSmall || points
        ? fineness
        : finer(
            fineness,
            errors,
            Math.min(0.7 * goal, (errors.levels + errors.ages + errors.time) / 2),
            fits,
          );
    if (size(next).work > 1.3 * work) {
      fineness = next;
      previous = limit;
      continue;
    }
    const error = gridError + iterationError + edgeError;
    const share = solves.share(options.gridRange ? error - edgeError : error);
    if (solves.share(iterationError) > ROUGH) throw declined("its iteration does not converge");
    if (share > USELESS && !points && !solves.isNegligible(error))
      throw declined(`on the finest grid it can afford, the cost may be off by ${inPercent(share)}`);
    if (share > ROUGH) {
      warnings.push(
        `The grid is coarse for this plant: the cost may be off by ${inPercent(share)}. ` +
          "Simulate the policy to see its cost, or give more gridPoints.",
      );
    }
    const reason =
      gridError <= goal
        ? `the error from the grid is below ${inPercent(target)}`
        : "a finer grid would take too long";
    const stopReason = points ? "the grid has the points asked for" : reason;
    return { finest, scales, cost, slices: levelsInLimit(limit), error, warnings, stopReason };
  }
}
