import {
  averageCost,
  describePlant,
  discountedCost,
  exponential,
  fixed,
  Stream,
  weibull,
} from "@hedgeline/sim-core";
import { describe, expect, it } from "vitest";
import { solveProblem, thresholdCost } from "../src/index.ts";
import { markovChainOptimum } from "./markov-chain-optimum.ts";

type Step = { below: number; rate: number };

function problemOf(machine: object, stock: object, demand: object, rest = {}) {
  const plant = {
    machines: { mill: { to: "stock", ...machine } },
    buffers: { stock: { holdingCost: 1, backlogCost: 10, ...stock } },
    demands: { customers: { from: "stock", ...demand } },
    ...rest,
  };
  return { model: describePlant(plant as never), objective: averageCost({ horizon: 1 }) };
}

const press = {
  maxRate: 2,
  life: exponential({ mean: 100 }),
  repair: exponential({ mean: 10 }),
  ageing: "calendar",
};
const pressWith = (machine = {}, stock = {}, demand = {}, rest = {}) =>
  problemOf({ ...press, ...machine }, stock, { rate: 1, ...demand }, rest);

function stepped(speeds: number[], failures: number[], repairRate: number) {
  const failureRate = speeds.map((upTo, i) => ({ upTo, rate: failures[i] }));
  return { maxRate: speeds.at(-1), failureRate, repair: exponential({ rate: repairRate }) };
}

function solve(problem: ReturnType<typeof problemOf>) {
  const { solution } = solveProblem(problem, { solver: "hedging-point" });
  return {
    ...solution,
    level: solution.parameters.level as number,
    steps: solution.parameters.steps as Step[],
  };
}

function seeded(name: string) {
  const stream = new Stream(name);
  stream.reseed(1, 0);
  return {
    uniform: () => stream.uniform(),
    scale: (least: number, most: number) => least * (most / least) ** stream.uniform(),
    index: (count: number) => Math.floor(count * stream.uniform()),
  };
}

/** Bielecki and Kumar's closed form, with a failure rate of its own while the level is held. */
function closedForm(rate: number, d: number, q: number, r: number, h: number, b: number, holding = q) {
  const decay = r / d - q / (rate - d);
  const below = rate / (rate - d) / decay;
  const share = below / (below + d / holding);
  const level = Math.max(0, Math.log((share * (h + b)) / h) / decay);
  const cost = h * level - (h * share) / decay + ((h + b) * share * Math.exp(-decay * level)) / decay;
  return { level, cost };
}

describe("the hedging point", () => {
  it("equals the closed form at every scale of time, quantity and cost", () => {
    const random = seeded("scales");
    for (let i = 0; i < 200; i++) {
      const [r, d, h] = [0, 1, 2].map(() => random.scale(1e-9, 1e9));
      const q = r * random.scale(1e-4, 10);
      const rate = d * (1 + q / r) * (1 + random.scale(1e-4, 100));
      const b = h * random.scale(1e-3, 1e12);
      const machine = { maxRate: rate, life: exponential({ rate: q }), repair: exponential({ rate: r }) };
      const found = solve(pressWith(machine, { holdingCost: h, backlogCost: b }, { rate: d }));
      const exact = closedForm(rate, d, q, r, h, b);
      expect(found.cost / exact.cost).toBeCloseTo(1, 9);
      expect(Math.abs(found.level - exact.level)).toBeLessThanOrEqual(1e-9 * exact.level);
      expect(found.errorBound).toBeLessThan(1e-8 * found.cost);
    }
  });

  it("fails less while holding the level under output ageing", () => {
    const found = solve(pressWith({ ageing: "output" }, { backlogCost: 100 }));
    const exact = closedForm(2, 1, 0.01, 0.1, 1, 100, 0.005);
    expect(found.level).toBeCloseTo(exact.level, 9);
    expect(found.cost).toBeCloseTo(exact.cost, 9);
    expect(found.errorBound).toBeLessThan(1e-9);
    expect(found.warnings).toEqual([]);
  });

  it("admits under operating ageing that stopping and starting would do better, and by how much", () => {
    const found = solve(pressWith({ ageing: "operating" }));
    expect(found.cost).toBeCloseTo(closedForm(2, 1, 0.01, 0.1, 1, 10).cost, 9);
    expect(found.errorBound).toBeLessThan(1e-9);
    expect(found.among).toBe("policies that run at steady rates");
    expect(found.parameters.costInBursts).toBeCloseTo(closedForm(2, 1, 0.01, 0.1, 1, 10, 0.005).cost, 9);
    expect(found.warnings).toEqual([expect.stringContaining("between rates 0 and 2")]);
  });

  it("adds the costs of failures and downtime, and takes off the revenue of every demand", () => {
    const demands = {
      shops: { from: "stock", rate: 0.25, price: 4 },
      web: { from: "stock", rate: 0.75, price: 8 },
    };
    const found = solve(pressWith({ costs: { failure: 220, downtime: 33 } }, {}, {}, { demands }));
    const plain = closedForm(2, 1, 0.01, 0.1, 1, 10);
    expect(found.cost).toBeCloseTo(plain.cost + 220 / 110 + 33 / 11 - 7, 9);
    expect(found.level).toBeCloseTo(plain.level, 9);
  });

  it("stops at the capacity, which is the answer when holding is free", () => {
    expect(solve(pressWith({}, { capacity: 3 })).level).toBe(3);
    const free = solve(pressWith({}, { capacity: 50, holdingCost: 0 }));
    expect(free.level).toBe(50);
    expect(free.cost).toBeCloseTo((10 / 0.09 / 0.09) * (2 / (2 / 0.09 + 100)) * Math.exp(-4.5), 9);
  });

  it.each([
    ["backlog is free", pressWith({}, { backlogCost: 0 })],
    ["nothing costs anything", pressWith({}, { backlogCost: 0, holdingCost: 0 })],
    ["the machine never fails", problemOf({ maxRate: 2 }, {}, { rate: 1 })],
    ["the machine never fails at the demand rate", problemOf(stepped([1, 2], [0, 0.1], 1), {}, { rate: 1 })],
  ])("holds no stock when %s", (_, problem) => {
    expect(solve(problem)).toMatchObject({ level: 0, cost: 0, errorBound: 0 });
  });

  it.each([
    ["at most 1.81818 against 1.9", pressWith({}, {}, { rate: 1.9 })],
    ["at most 1 against 1", pressWith({ maxRate: 1.1 })],
    ["a demand above 0", pressWith({}, {}, { rate: 0 })],
    ["more stock is always better", pressWith({}, { holdingCost: 0 })],
    ["a backlogCost above 0", pressWith({ ageing: "output", costs: { failure: 1 } }, { backlogCost: 0 })],
    ["has no backlogCost", pressWith({}, { backlogCost: undefined })],
    ["an exponential life", pressWith({ life: weibull({ shape: 2, scale: 100 }) })],
    ["an exponential repair", pressWith({ repair: fixed(10) })],
    ["ages by a function", pressWith({ ageing: (rate: number) => rate ** 2 })],
    ["has size 0", pressWith({ crew: "fitters" }, {}, {}, { crews: { fitters: { size: 0 } } })],
    ["a constant rate", pressWith({}, {}, { rate: [{ start: 5, rate: 1 }] })],
    ["a constant rate", pressWith({}, {}, { rate: undefined, arrivals: fixed(1) })],
    ["a flow machine", pressWith({ maxRate: undefined, cycle: fixed(0.5) })],
    ["this is discountedCost", { ...pressWith(), objective: discountedCost({ rate: 0.1, horizon: 100 }) }],
  ])("names the misfit: %s", (clause, problem) => {
    expect(() => solve(problem)).toThrow(clause);
  });
});

describe("thresholds for a failure rate that depends on speed", () => {
  it("uses only the top rate when all steps are in line, however they round", () => {
    const speeds = [1, 2, 3, 4, 5, 6, 7];
    const found = solve(
      problemOf(
        stepped(
          speeds,
          speeds.map((rate) => 0.1 * rate + 0.07),
          1.1,
        ),
        {},
        { rate: 2 },
      ),
    );
    expect(found.steps.map(({ rate }) => rate)).toEqual([7]);
    expect(found.cost).toBeCloseTo(closedForm(7, 2, 0.77, 1.1, 1, 10, 0.27).cost, 9);
    expect(found.warnings).toEqual([]);
  });

  it("is continuous through a rate whose mean output equals demand", () => {
    const [below, at, above] = [-1e-9, 0, 1e-9].map((shift) =>
      solve(problemOf(stepped([1.25, 3], [0.25 + shift, 1.5], 1), { backlogCost: 100 }, { rate: 1 })),
    );
    expect(at.steps.map(({ rate }) => rate)).toEqual([1.25, 3]);
    expect(at.cost).toBeCloseTo((below.cost + above.cost) / 2, 11);
    expect(below.cost).toBeLessThan(at.cost);
    expect(at.errorBound).toBeLessThan(1e-10);
  });

  it("agrees with value iteration on a Markov chain, on random tables of any shape", () => {
    const random = seeded("chains");
    let beatable = 0;
    for (let i = 0; i < 12; i++) {
      const speeds = [i % 2 ? 0.7 : 1.3, 1.4 + 0.4 * random.uniform(), 2.2, 3];
      const failures = speeds.map((rate) => (i % 3 ? 0.07 * rate ** 2 : 0.15) * random.scale(0.6, 1.6));
      const costs = i % 4 < 2 ? { failure: random.scale(0.1, 5), downtime: 1 } : { failure: 0, downtime: 0 };
      const stock = { backlogCost: random.scale(3, 30), capacity: i % 5 ? 8 : 1 };
      const found = solve(problemOf({ ...stepped(speeds, failures, 1), costs }, stock, { rate: 1 }));
      const chain = markovChainOptimum(
        {
          speeds: [
            ...speeds.flatMap((rate, k) =>
              [speeds[k - 1] ?? 0, rate].map((end) => ({ rate: end, failures: failures[k] })),
            ),
            { rate: 1, failures: failures[speeds.findIndex((rate) => rate >= 1)] },
          ],
          demand: 1,
          repairRate: 1,
          holdingCost: 1,
          backlogCost: stock.backlogCost,
          failureCost: costs.failure,
          downtimeCost: costs.downtime,
          lowest: -16,
          highest: stock.capacity,
        },
        0.1,
      );
      // The chain may switch rates as fast as it likes, so it finds the cost in bursts.
      expect(Math.abs((found.parameters.costInBursts ?? found.cost) / chain - 1)).toBeLessThan(0.003);
      if (found.parameters.costInBursts < 0.99 * found.cost) beatable++;
    }
    expect(beatable).toBeGreaterThan(2);
    expect(beatable).toBeLessThan(10);
  });

  it("is never beaten by nearby thresholds, on tables with steps at, just above and below demand", () => {
    const random = seeded("neighbours");
    for (let i = 0; i < 300; i++) {
      const speeds = [1, 2, 3, 4, 5].map((rate) => rate + (i % 2) * random.uniform());
      const power = random.scale(0.5, 4);
      const failures = speeds.map((rate) => (i % 5 ? 0.3 * (rate / 5) ** power : random.scale(0.01, 0.4)));
      const demand = [0.5, speeds[0], speeds[1], speeds[1] * (1 - 1e-9), 3 * random.uniform()][
        random.index(5)
      ];
      const machine = {
        ...stepped(speeds, failures, 1),
        costs: { failure: i % 3 ? 0 : random.scale(0.1, 1e3) },
      };
      const problem = problemOf(machine, { backlogCost: random.scale(0.1, 1e6) }, { rate: demand });
      const { cost, steps } = solve(problem);
      for (let k = 0; k < 20; k++) {
        const near = (below: number) => below + (random.uniform() - 0.5) * random.scale(1e-3, 10);
        const others = steps.map(({ below, rate }) => ({ below: near(below), rate }));
        if (k % 2) others.push({ below: near(steps[0].below), rate: speeds[random.index(5)] });
        expect(thresholdCost(problem, { steps: others })).toBeGreaterThan(cost * (1 - 1e-10));
      }
    }
  });

  it("solves a table of a thousand steps", () => {
    const costOf = (count: number) => {
      const speeds = Array.from({ length: count }, (_, i) => (4 * (i + 1)) / count);
      return solve(
        problemOf(
          stepped(
            speeds,
            speeds.map((rate) => 0.05 * rate ** 2),
            1,
          ),
          { backlogCost: 100 },
          { rate: 1 },
        ),
      );
    };
    const [coarse, fine] = [costOf(100), costOf(1000)];
    expect(fine.steps.length).toBeGreaterThan(500);
    expect(fine.errorBound).toBeLessThan(1e-9);
    expect(fine.cost).toBeLessThan(coarse.cost);
    expect(fine.cost).toBeGreaterThan(0.999 * coarse.cost);
  });
});

describe("thresholdCost", () => {
  it("holds the level where a step stops outpacing demand", () => {
    const steps = [
      { below: 5, rate: 2 },
      { below: 30, rate: 2 },
      { below: 20, rate: 0.5 },
    ];
    expect(thresholdCost(pressWith(), { steps })).toBe(thresholdCost(pressWith(), { level: 5 }));
  });

  it("charges a negative level as a standing backlog", () => {
    expect(thresholdCost(pressWith(), { level: -3 })).toBeCloseTo(
      thresholdCost(pressWith(), { level: 0 }) + 30,
      9,
    );
  });

  it("is infinite when the last step cannot meet demand", () => {
    expect(thresholdCost(pressWith(), { steps: [{ below: 5, rate: 1.05 }] })).toBe(Infinity);
  });

  it("refuses bad input", () => {
    expect(() => thresholdCost(pressWith(), { levl: 3 } as never)).toThrow('Did you mean "level"?');
    const both = { level: 3, steps: [{ below: 5, rate: 2 }] };
    expect(() => thresholdCost(pressWith(), both)).toThrow("either a level or steps");
    expect(() => thresholdCost(pressWith({ repair: fixed(1) }), { level: 3 })).toThrow("exponential repair");
  });
});
