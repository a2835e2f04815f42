import { type Solution, type SolveOptions, solveProblem } from "@hedgeline/optimizers";
import {
  type Distribution,
  describePlant,
  discountedCost,
  exponential,
  gamma,
  lognormal,
  type RateStep,
  weibull,
} from "@hedgeline/sim-core";
import type { ReproducedFigure, Reproduction } from "./reproduction.ts";

interface Case {
  readonly life: Distribution;
  readonly repair: Distribution;
  readonly demand: number | readonly RateStep[];
}

const PAPERS_DISCOUNT = 0.65;
const MILD_DISCOUNT = 0.001;
/** Enough for two figures of the cost, in a fraction of the time that the solver's own grid takes. */
const QUICK: SolveOptions = { gridPoints: 21 };

function solveCase({ life, repair, demand }: Case, discount: number, options: SolveOptions): Solution {
  const reliability = { life, repair, ageing: "calendar" } as const;
  const model = describePlant({
    machines: {
      first: { maxRate: 0.25, to: "wip", ...reliability },
      second: { maxRate: 0.225, from: "wip", to: "stock", ...reliability },
    },
    buffers: { wip: { capacity: 20, holdingCost: 0.5 }, stock: { holdingCost: 1, backlogCost: 2 } },
    demands: { customers: { from: "stock", rate: demand } },
  });
  return solveProblem({ model, objective: discountedCost({ rate: discount, horizon: 500 }) }, options)
    .solution;
}

const shown = (...levels: number[]): string =>
  `(${levels.map((level) => Number(level.toFixed(3))).join(", ")})`;

/** The hedging point as equation 38 defines it: the node at which the value is least. */
function cheapestNode({ parameters }: Solution): string {
  const { buffers } = parameters.grid as { buffers: Record<string, { cheapest: number }> };
  return shown(buffers.wip.cheapest, buffers.stock.cheapest);
}

function gridFigures(): ReproducedFigure[] {
  const markov = { life: exponential({ mean: 100 }), repair: exponential({ mean: 10 }), demand: 0.145 };
  const notes = { 21: "this grid contains 0", 22: "0.952 is this grid's first node above 0" };
  return Object.entries(notes).map(([points, note]) => {
    const options = { gridPoints: Number(points), gridRange: { wip: [0, 20], stock: [-20, 20] } } as const;
    return {
      label: `Hedging point, exponential times, ${points} points over [-20, 20]`,
      published: shown(0, 0.95),
      ours: cheapestNode(solveCase(markov, PAPERS_DISCOUNT, options)),
      note,
    };
  });
}

const repair = weibull({ mean: 10, cv: 0.93 });
const A = { life: lognormal({ logMean: 4.3, logSd: 0.8 }), repair, demand: 0.145 };
const B = { ...A, life: gamma({ shape: 3.15, scale: 1 / 0.0315 }) };
const VARYING = [
  { start: 0, rate: 0.125 },
  { start: 200, rate: 0.145 },
  { start: 300, rate: 0.175 },
];
const CASES: Record<string, Case> = { "case A": A, "case B": B, "varying demand": { ...A, demand: VARYING } };

/** The figures that the paper prints too. */
export function hedgingPoints(): ReproducedFigure[] {
  const ofCases = Object.entries(CASES).map(([name, plant]) => {
    const { parameters } = solveCase(plant, PAPERS_DISCOUNT, { gridPoints: 9 });
    const { wip, stock } = parameters.levels as Record<string, number>;
    return {
      label: `Hedging point, ${name}`,
      published: shown(0, 0.95),
      ours: shown(wip, stock),
      note: `at a discount rate of ${PAPERS_DISCOUNT} no stock pays`,
    };
  });
  return [...gridFigures(), ...ofCases];
}

function leastCost(name: string, plant: Case): ReproducedFigure {
  const { cost, errorBound } = solveCase(plant, MILD_DISCOUNT, QUICK);
  return {
    label: `Least cost at a discount rate of ${MILD_DISCOUNT}, ${name}`,
    ours: Math.round(cost),
    note: `to within ${Math.ceil(errorBound)}, with each machine's age in the state`,
  };
}

function run(): ReproducedFigure[] {
  return [
    { label: "Mean life, case A", published: 100, ours: A.life.mean, note: "the paper rounds" },
    { label: "Mean life, case B", published: 100, ours: B.life.mean },
    {
      label: "Mean repair from table 1's Weibull",
      published: 10,
      ours: weibull({ shape: 1.08, scale: 1 / 0.009 }).mean,
      note: "its rate 0.009 is a misprint; we use the stated mean 10 and cv 0.93",
    },
    ...hedgingPoints(),
    ...Object.entries(CASES).map(([name, plant]) => leastCost(name, plant)),
  ];
}

/** Cases A and B and the varying demand, and the grid that explains the published hedging point. */
export const diep: Reproduction = {
  name: "diep",
  source: "Diep, Kenné and Dao 2010: a two-machine flow shop with a finite buffer",
  run,
};
