import type { SolveOptions } from "../contract/solver.ts";
import { type PlacedEdges, placeEdges } from "./edges.ts";
import { type Limit, levelsInLimit, limitOf } from "./extrapolation.ts";
import { densityOf, type Fineness, type Layout, layoutOf } from "./layout.ts";
import type { LevelSlice } from "./levels.ts";
import type { Optimum } from "./optimum.ts";
import { type Scales, scalesOf } from "./scales.ts";
import type { Shop } from "./shop.ts";
import { checkSize, GRID_LIMITS, type Size, sizeAt } from "./size.ts";
import { declined, Solves } from "./solves.ts";
import { shareBeyond } from "./tails.ts";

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

/** The most by which the work grows from one grid to the next. */
const GROWTH = 12;
/** How many times the allowed work a plant gets if its error would otherwise stay above `SLACK`. */
const OVERTIME = 4;
/** Relative errors above which a plant gets more work, the user is warned, and the solver declines. */
const SLACK = 0.025;
const ROUGH = 0.05;
const USELESS = 0.5;

const SOURCES = ["levels", "ages", "time"] as const;

const inPercent = (share: number): string => `${Number((100 * share).toPrecision(2))}%`;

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
  // With two buffers, ages and time are also solved half again as fine as this.
  const scale = layout.spans.length === 2 ? factor / 1.5 : factor;
  return { levels: pilot.levels, ages: 1.5 * scale * pilot.ages, time: scale * pilot.time };
}

/** The outcome of one grid. `error` includes the iteration's, and not the edges'. */
interface Round {
  readonly limit: Limit;
  readonly error: number;
  readonly stopReason: string;
}

/** Refines from `start` until the error is small, the work allowed is used, or a finer grid does worse. */
function lastRound(solves: Solves, layout: Layout, start: Fineness, size: (of: Fineness) => Size): Round {
  const { target, budget, mostAges } = solves.plan;
  let fineness = start;
  let previous: Round | undefined;
  for (;;) {
    const limit = limitOf(solves, layout, fineness, previous?.limit.half);
    const { cost, errors, iterationError } = limit;
    if (previous && iterationError > previous.error / 2) {
      return { ...previous, stopReason: "on a finer grid the iteration settles too slowly" };
    }
    solves.sizeBy(cost);
    const goal = target / solves.share(1);
    const measured = errors.levels + errors.ages + errors.time;
    // Grids can agree by chance; then the extrapolated cost still moves.
    const drift = previous ? Math.abs(cost - previous.limit.cost) / 2 : 0;
    const gridError = Math.max(measured, drift, goal / 3);
    const isSmall = gridError <= goal;
    const reason = isSmall
      ? `the error from the grid is below ${inPercent(target)}`
      : "a finer grid would take too long";
    const stopReason = layout.points ? "the grid has the points asked for" : reason;
    const round = { limit, error: gridError + iterationError, stopReason };
    const { work } = size(fineness);
    // A level that falls between nodes adds an error that extrapolation misses, so a cheap grid is never the last.
    if (layout.points || (isSmall && previous && 50 * work > budget)) return round;

    const needsMore = 2 * work > budget && solves.share(gridError) > SLACK && !solves.isNegligible(gridError);
    const most = needsMore ? OVERTIME * budget : budget;
    // The grid before the last is kept small, so that most of the work goes into the last.
    const allowed = work * GROWTH >= most ? most : Math.min(work * GROWTH, most / (GROWTH / 2));
    fineness = finer(fineness, errors, Math.min(0.7 * goal, measured / 2), (of) => {
      const next = size(of);
      const fitsMemory = next.states <= GRID_LIMITS.states / 2 && next.levels <= GRID_LIMITS.levels / 5;
      return next.work <= allowed && fitsMemory && of.ages <= mostAges && of.levels <= 1e4 && of.time <= 200;
    });
    if (size(fineness).work <= 1.3 * work) return round;
    previous = round;
  }
}

function edgeWarning({ spans }: Layout, { edge }: PlacedEdges["effects"][number], share: number): string {
  const { name, [edge.side]: level } = spans[edge.span];
  return (
    `The edge of the grid matters: it stops "${name}" at ${Number(level.toPrecision(4))}, and moving it out ` +
    `changes the cost by ${inPercent(share)}. Give a wider gridRange.`
  );
}

/** Solves a shop on the user's grid or its own, and declines if the answer would mean nothing. */
export function refine(shop: Shop, options: SolveOptions): Refined {
  const scales = scalesOf(shop);
  const solves = new Solves(shop, scales);
  const { pilot, target } = solves.plan;
  const { spans, points } = layoutOf(shop, scales, options);
  const start = firstFineness({ spans, points }, pilot);
  checkSize(
    sizeAt(shop, scales, { spans, points }, start),
    points ? `A grid of ${points} points along each buffer` : "The coarsest useful grid for this plant",
  );

  const matters = (effect: number): boolean => solves.share(effect) > target / 2;
  const edges = placeEdges(solves, { spans }, { ...pilot, ages: pilot.ages / 2 }, matters);
  const layout = { ...edges.layout, points };

  const { limit, error, stopReason } = lastRound(solves, layout, start, (of) =>
    sizeAt(shop, scales, layout, of),
  );
  const { finest, cost } = limit;
  solves.sizeBy(cost);
  // Moving an edge shows little of a setback that goes far beyond it, so that is counted from its moments.
  const depth = -layout.spans[layout.spans.length - 1].least;
  const unseen = depth < scales.countedDepth ? Math.min(0.99, shareBeyond(shop, depth)) : 0;
  const effects = edges.effects.map(({ edge, effect }) => ({
    edge,
    effect: edge.side === "least" ? Math.max(effect, (Math.abs(cost) * unseen) / (1 - unseen)) : effect,
  }));
  const edgeError = effects.reduce((sum, { effect }) => sum + 1.5 * effect, 0);
  const warnings = effects
    .filter(({ edge, effect }) =>
      layout.spans[edge.span].given ? matters(effect) : solves.share(effect) > SLACK,
    )
    .map((felt) => edgeWarning(layout, felt, solves.share(felt.effect)));
  const doubt = options.gridRange ? error : error + edgeError;
  const mayBeOff = `the cost may be off by ${inPercent(solves.share(doubt))}`;
  if (solves.isNegligible(doubt)) {
    if (solves.share(doubt) > USELESS)
      warnings.push("The cost is too near 0 for the grid to give any of its figures.");
  } else if (solves.share(doubt) > USELESS && !points) {
    throw declined(
      `on the finest grid that it can afford ${mayBeOff}, as happens when demand is close to capacity`,
    );
  } else if (solves.share(doubt) > ROUGH) {
    warnings.push(
      `The grid is coarse for this plant: ${mayBeOff}. Simulate the policy to see its cost, or give more gridPoints.`,
    );
  }
  return {
    finest,
    scales,
    cost,
    slices: levelsInLimit(limit),
    error: error + edgeError,
    warnings,
    stopReason,
  };
}
