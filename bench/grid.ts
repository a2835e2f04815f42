// The grid solver against exact values and against the simulator, on random plants. Name the parts to run.
import { policyFromTable, type Solution, solveProblem } from "@hedgeline/optimizers";
import {
  averageCost,
  discountedCost,
  estimate,
  lognormal,
  type Problem,
  Simulation,
  weibull,
} from "@hedgeline/sim-core";
import { exp, markov, randomShop, shop, spread } from "../packages/optimizers/test/grid-shops.ts";
import { queueOptimum, randomQueuePlant } from "../packages/optimizers/test/shortfall-queue.ts";
import { cpuSeconds } from "./cpu.ts";

const percent = (part: number, whole: number): string => `${((100 * part) / Math.abs(whole)).toFixed(2)}%`;

function timed(problem: Problem): ReturnType<typeof solveProblem> & { line: string } {
  const before = cpuSeconds();
  const found = solveProblem(problem, { solver: "grid" });
  const { cost, errorBound }: Solution = found.solution;
  const seconds = (cpuSeconds() - before).toFixed(1);
  return { ...found, line: `${cost.toPrecision(5)}, error about ${percent(errorBound, cost)}, ${seconds} s` };
}

function tails(): void {
  const between = spread("benchmark repairs");
  const ratios = Array.from({ length: 50 }, (_, i) => {
    const plant = randomQueuePlant(i, between, 0.85);
    const machine = { ...markov, maxRate: plant.rate, life: exp(plant.life), repair: plant.repair };
    const { solution, line } = timed(
      shop([machine], { stock: { holdingCost: 1, backlogCost: plant.backlog } }),
    );
    const ratio = Math.abs(solution.cost - queueOptimum(plant)) / solution.errorBound;
    console.log(`repair ${i}: ${line}; the true error is ${ratio.toFixed(2)} of that`);
    return ratio;
  });
  console.log(
    `The estimate covers the true error on ${ratios.filter((ratio) => ratio <= 1).length} of 50 plants.`,
  );
}

const objective = averageCost({ horizon: 5e4, warmup: 1e3 });

function simulated(
  problem: Problem,
  { solution, solved }: ReturnType<typeof solveProblem>,
  seconds: number,
): string {
  const policy = policyFromTable(solved);
  const simulation = new Simulation(problem);
  const costs: number[] = [];
  for (const until = cpuSeconds() + seconds; costs.length < 10 || cpuSeconds() < until; ) {
    simulation.start({ policy, seed: 1, replication: costs.length });
    simulation.run();
    costs.push(simulation.result().cost);
  }
  const { mean, halfWidth } = estimate(costs);
  return `simulated ${percent(mean - solution.cost, solution.cost)} ± ${percent(halfWidth, solution.cost)} above`;
}

function policies(family: string): void {
  for (let i = 0; i < 4; i++) {
    const problem = randomShop(family, i, objective);
    const found = timed(problem);
    console.log(`${family} ${i}: ${found.line}; ${simulated(problem, found, 1.5)}`);
  }
}

function speed(): void {
  const cases = [
    ["long run", [1.5, 1.4], "calendar", objective],
    ["long run, near capacity", [1.3, 1.25], "calendar", objective],
    ["discounted", [1.5, 1.4], "operating", discountedCost({ rate: 0.002, horizon: 2000 })],
  ] as const;
  for (const [name, rates, ageing, objective] of cases) {
    const reliability = {
      life: weibull({ mean: 100, cv: 0.5 }),
      repair: lognormal({ mean: 8, cv: 0.6 }),
      ageing,
    };
    const machines = rates.map((maxRate) => ({ maxRate, ...reliability }));
    console.log(
      `two ageing machines, ${name}: ${timed(shop(machines, { wip: { capacity: 20, holdingCost: 0.5 }, objective })).line}`,
    );
  }
}

const PARTS: Record<string, () => void> = {
  tails,
  stops: () => policies("stops"),
  customers: () => policies("customers"),
  parallel: () => policies("parallel"),
  speed,
};
const named = process.argv.slice(2);
for (const [name, run] of Object.entries(PARTS)) if (named.length === 0 || named.includes(name)) run();
