import { produceRepairCosts, solveProblem } from "@hedgeline/optimizers";
import { lastPeriods, OrderCosts, wearOf } from "@hedgeline/policies";
import { componentWear, describePlant, fixed, type Problem, totalCost } from "@hedgeline/sim-core";
import type { ReproducedFigure, Reproduction } from "./reproduction.ts";

/** What differs between the paper's plants. */
export interface SinghPlant {
  readonly cycle: number;
  readonly maintenance: number;
  readonly fail: number;
  readonly restore: number;
  readonly yield: readonly number[];
  readonly endValue: readonly number[];
}

const END_VALUES = [54, 52, 49, 45, 40, 34, 27, 19, 10, 0];
const TABLE_1 = {
  fail: 0.6,
  // The paper's r = 0.4 is the chance that a failed component stays failed.
  restore: 0.6,
  yield: [0.95, 0.9, 0.85, 0.8, 0.75, 0.7, 0.6, 0.5, 0.4, 0.3],
  endValue: END_VALUES,
};

/** Examples 1 and 2, with tables 2 and 3 as printed. */
export const SINGH_EXAMPLES = [
  {
    plant: { ...TABLE_1, cycle: 12, maintenance: 30 },
    produceAtBest: [41.74, 37.32, 32.9, 28.48, 24.06, 19.64, 12.72, 5.8, -1.12, -8.04],
    produceAtWorst: [6.12, 3.57, 1.03, -1.52, -4.07, -6.61, -9.78, -12.95, -16.12, -19.29],
    wait: [30, 28.8, 26.76, 23.88, 20.16, 15.6, 10.2, 3.96, -3.12, -11.04],
    repairFrom: [Infinity, Infinity, Infinity, 99, 98, 96, 94, 92, 0, 0],
    waitFrom: [85, 84, 83, 83, 84, 86, 87, 88, 91, 95],
  },
  {
    plant: { ...TABLE_1, cycle: 6, maintenance: 10 },
    produceAtBest: [27.74, 23.32, 18.9, 14.48, 10.06, 5.64, -1.28, -8.2, -15.12, -22.04],
    produceAtWorst: [-7.89, -10.43, -12.98, -15.52, -18.07, -20.61, -23.78, -26.95, -30.12, -33.29],
    wait: [10, 8.8, 6.76, 3.88, 0.16, -4.4, -9.8, -16.04, -23.12, -31.04],
    repairFrom: [95, 94, 92, 90, 88, 87, 0, 0, 0, 0],
    waitFrom: [89, 88, 87, 88, 88, 90, 91, 93, 96, 99],
  },
] as const;

/** The paper's machine of ten conditions, with an order of 100 due after `periods`. */
export function singhProblem(plant: SinghPlant, periods: number, initial = 0): Problem {
  const { cycle, maintenance, fail, restore, endValue } = plant;
  const condition = {
    ...componentWear({ components: 9, fail, restore }),
    yield: plant.yield,
    endValue,
    initial,
  };
  const period = fixed(1);
  const model = describePlant({
    machines: {
      lathe: {
        cycle: period,
        lot: 25,
        to: "good",
        maintenance: period,
        costs: { cycle, maintenance },
        condition,
      },
    },
    buffers: { good: {} },
    demands: { order: { from: "good", due: periods, quantity: 100, price: 2, salvage: 0.5 } },
  });
  return { model, objective: totalCost({ horizon: periods }) };
}

/** The 486 plants of table 4. */
export function studyPlants(): SinghPlant[] {
  const levels = {
    cycle: [10, 12, 15],
    maintenance: [20, 30, 60],
    fail: [0.2, 0.4, 0.6],
    restore: [0.4, 0.6, 0.8],
    yield: [
      [0.9, 0.89, 0.82, 0.75, 0.68, 0.61, 0.54, 0.47, 0.41, 0.32],
      [0.95, 0.92, 0.86, 0.8, 0.74, 0.68, 0.62, 0.56, 0.51, 0.44],
      [1, 0.95, 0.9, 0.85, 0.8, 0.75, 0.7, 0.65, 0.6, 0.55],
    ],
    endValue: [END_VALUES, [62, 58, 51, 44, 37, 30, 23, 16, 9, 0]],
  };
  return Object.entries(levels).reduce<object[]>(
    (plants, [key, values]) => plants.flatMap((plant) => values.map((value) => ({ ...plant, [key]: value }))),
    [{}],
  ) as SinghPlant[];
}

/** The share of the optimal profit that the heuristic loses on each plant, weighted as in section 6.1. */
export function studyGaps(plants: readonly SinghPlant[], periods: number, literal = false): number[] {
  return plants.map((plant) => {
    const { heuristic, optimal } = produceRepairCosts(singhProblem(plant, periods), { literal }, "long-run");
    return (heuristic - optimal) / Math.abs(optimal);
  });
}

/** One line for each state of tables 2 and 3. */
export function tableFigures(): ReproducedFigure[] {
  const columns = ["produceAtBest", "produceAtWorst", "wait", "repairFrom", "waitFrom"] as const;
  const note =
    "greatest F, least F, G, and the stocks from which repair and waiting beat producing; " +
    "r = 0.4 is read as the chance that a component stays failed";
  // Halves are rounded away from 0, as the paper does.
  const show = (values: readonly number[]): string =>
    values.map((value) => (value === Infinity ? "never" : +(value * (1 + 1e-12)).toFixed(2))).join(" ");
  return SINGH_EXAMPLES.flatMap((example, n) => {
    const order = new OrderCosts(singhProblem(example.plant, 1));
    return lastPeriods(order, wearOf(order)).map((period, i) => ({
      label: `Table ${n + 2}, state ${i + 1}`,
      published: show(columns.map((key) => example[key][i])),
      ours: show(columns.map((key) => period[key])),
      ...(i === 0 && { note }),
    }));
  });
}

/** How many stretches of stock have one best action, in example 2 and the paper's `state`. */
export function regionCount(periodsLeft: number, state: number): number {
  const { maps } = solveProblem(singhProblem(SINGH_EXAMPLES[1].plant, 10)).solution;
  const map = maps[periodsLeft - 1];
  const row = map.kind === "actions" ? map.cells[state - 1] : [];
  return row.filter((action, stock) => action !== row[stock - 1]).length;
}

function studyFigures(periods: number, published: readonly [string, string]): ReproducedFigure[] {
  const gaps = studyGaps(studyPlants(), periods);
  const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
  const within = (all: number[], limit: number): string =>
    percent(all.filter((gap) => gap <= limit).length / all.length);
  const literal = within(studyGaps(studyPlants(), periods, true), 0.02);
  const label = `486 plants, ${periods} periods`;
  return [
    {
      label: `${label}: within 2%`,
      published: published[0],
      ours: within(gaps, 0.02),
      note: `heuristic against optimum, both exact; ${literal} with the heuristic read literally`,
    },
    { label: `${label}: within 5%`, published: published[1], ours: within(gaps, 0.05) },
    { label: `${label}: mean gap`, ours: percent(gaps.reduce((sum, gap) => sum + gap) / gaps.length) },
    { label: `${label}: greatest gap`, ours: percent(Math.max(...gaps)) },
  ];
}

function run(): ReproducedFigure[] {
  return [
    ...tableFigures(),
    ...SINGH_EXAMPLES.map(({ plant }, n) => ({
      label: `Example ${n + 1}, best profit, 10 periods`,
      ours: -solveProblem(singhProblem(plant, 10)).solution.cost,
    })),
    {
      label: "Example 2, regions in state 10",
      published: 5,
      ours: regionCount(2, 10),
      note: `with 2 periods left; there are ${regionCount(4, 9)} with 4 periods left in state 9`,
    },
    ...studyFigures(5, ["98%", "nearly 100%"]),
    ...studyFigures(10, ["90%", "96%"]),
  ];
}

/** Produce, repair or wait. */
export const singh: Reproduction = {
  name: "singh",
  source: "Singh, Song, Yano and Moreno-Beltran (2004): production and repair decisions with a deadline",
  run,
};
