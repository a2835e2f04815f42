import { solveProblem } from "@hedgeline/optimizers";
import { averageCost, describePlant, exponential, type Plant } from "@hedgeline/sim-core";
import type { ReproducedFigure, Reproduction } from "./reproduction.ts";

interface Example {
  readonly speeds: readonly number[];
  readonly failureRates: readonly number[];
  readonly repairRate: number;
  readonly demand: number;
  readonly backlogCost: number;
  readonly published: {
    readonly rates: readonly number[];
    readonly thresholds: readonly number[];
    readonly cost: number;
  };
}

/** Section 5 of the report. Holding costs 1 throughout. */
const EXAMPLES: readonly Example[] = [
  {
    speeds: [5, 20, 25, 40, 50],
    failureRates: [0.002, 0.003, 0.008, 0.01, 0.02],
    repairRate: 0.5,
    demand: 1,
    backlogCost: 1000,
    published: { rates: [5, 20, 40, 50], thresholds: [2.81, 1.55, -0.02, -0.131], cost: 4.8 },
  },
  {
    speeds: [7, 8, 9, 10],
    failureRates: [0.05, 0.08, 0.09, 0.13],
    repairRate: 0.2,
    demand: 6,
    backlogCost: 10,
    published: { rates: [7, 9], thresholds: [691.15, 630.26], cost: 715.15 },
  },
  {
    speeds: [7, 10, 13, 15],
    failureRates: [0.05, 0.07, 0.09, 0.13],
    repairRate: 1,
    demand: 10,
    backlogCost: 1,
    published: { rates: [13, 15], thresholds: [0, -1.51], cost: 2.98 },
  },
  {
    speeds: [4, 6, 7, 8, 9, 10],
    failureRates: [0.01, 0.02, 0.05, 0.08, 0.09, 0.13],
    repairRate: 0.2,
    demand: 6,
    backlogCost: 10,
    published: { rates: [9], thresholds: [633.1], cost: 708.1 },
  },
  {
    speeds: [6, 7, 8, 9, 10],
    failureRates: [0.02, 0.05, 0.08, 0.09, 0.13],
    repairRate: 0.2,
    demand: 6,
    backlogCost: 10,
    published: { rates: [9], thresholds: [633.1], cost: 708.1 },
  },
];

function plantOf({ speeds, failureRates, repairRate, demand, backlogCost }: Example): Plant {
  return {
    machines: {
      mill: {
        maxRate: Math.max(...speeds),
        to: "stock",
        failureRate: speeds.map((upTo, i) => ({ upTo, rate: failureRates[i] })),
        repair: exponential({ rate: repairRate }),
      },
    },
    buffers: { stock: { holdingCost: 1, backlogCost } },
    demands: { customers: { from: "stock", rate: demand } },
  };
}

function figuresOf(example: Example, index: number): ReproducedFigure[] {
  const { solution } = solveProblem({
    model: describePlant(plantOf(example)),
    objective: averageCost({ horizon: 1e6 }),
  });
  const steps = solution.parameters.steps as readonly { below: number; rate: number }[];
  const { rates, thresholds, cost } = example.published;
  const name = `Example ${index + 1}`;
  return [
    {
      label: `${name}: rates used`,
      published: rates.join(", "),
      ours: steps.map(({ rate }) => rate).join(", "),
    },
    ...steps.map(({ below }, i) => ({
      label: `${name}: threshold ${i + 1}`,
      published: thresholds[i],
      ours: below,
    })),
    { label: `${name}: cost`, published: cost, ours: solution.cost },
  ];
}

/** The five numerical examples, solved. */
export const martinelli: Reproduction = {
  name: "martinelli",
  source: "Martinelli (2010): a failure rate that depends on the production rate",
  run: () => EXAMPLES.flatMap(figuresOf),
};
