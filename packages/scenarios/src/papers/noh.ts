import { replacementCost, solveProblem } from "@hedgeline/optimizers";
import { averageCost, describePlant, exponential, type Problem, phaseType } from "@hedgeline/sim-core";
import type { ReproducedFigure, Reproduction } from "./reproduction.ts";

/** From tables 6.1 and 6.2. */
const PUBLISHED_COSTS: readonly (readonly [age: number, cost: number, note?: string])[] = [
  [3.11, 85.29537],
  [4, 82.7],
  [4.41, 82.48437],
  [4.42, 82.48432],
  [4.43, 82.48448],
  [4.44, 82.48456, "a misprint of 82.48486"],
  [5.44, 83.3405],
  [6, 84.26],
  [8, 88.25],
  [10, 91.91],
  [12, 94.75],
  [14, 96.81],
  [16, 98.26],
  [18, 99.26],
];

function twoMachines(): Problem {
  const machine = {
    life: phaseType({
      start: [1, 0, 0],
      rates: [
        [-0.2, 0.18, 0],
        [0, -0.4, 0.36],
        [0, 0, -0.5],
      ],
    }),
    repair: exponential({ rate: 2 }),
    crew: "fitters",
    costs: { failure: 450, maintenance: 70, downtime: 50 },
  };
  return {
    model: describePlant({ machines: { first: machine, second: machine }, crews: { fitters: { size: 1 } } }),
    objective: averageCost({ horizon: 1e5 }),
  };
}

function run(): ReproducedFigure[] {
  const problem = twoMachines();
  const { solution } = solveProblem(problem);
  return [
    {
      label: "Best age",
      published: 4.4174,
      ours: solution.parameters.age as number,
      note: "the paper's ages are 0.0002 apart",
    },
    {
      label: "Least cost",
      published: 82.48431867,
      ours: solution.cost,
      note: "with planned cost 70 and failure cost 450, which the paper prints the other way round",
    },
    {
      label: "Certified error",
      published: 0.02751,
      ours: solution.errorBound,
      note: "our own bounds, taken further",
    },
    ...PUBLISHED_COSTS.map(([age, published, note]) => ({
      label: `Cost at age ${age}`,
      published,
      ours: replacementCost(problem, age),
      ...(note && { note }),
    })),
    { label: "Cost of never replacing", ours: replacementCost(problem, Infinity) },
  ];
}

/** The numerical example: its optimum and its tables of cost against age. */
export const noh: Reproduction = {
  name: "noh",
  source: "Noh: age replacement for two machines and one repairman",
  run,
};
