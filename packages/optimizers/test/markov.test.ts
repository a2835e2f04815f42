import {
  averageCost,
  describePlant,
  discountedCost,
  discrete,
  fixed,
  gamma,
  lognormal,
  maximise,
  phaseType,
  totalCost,
  weibull,
} from "@hedgeline/sim-core";
import { describe, expect, it } from "vitest";
import { isExact, policyFromTable, solveProblem } from "../src/index.ts";
import { mean, measured, randomChain } from "./markov-plants.ts";

const average = averageCost({ horizon: 1e4, warmup: 200 });
const throughput = maximise("throughput", { horizon: 1e4, warmup: 200 });
const problemOf = (plant, objective = average) => ({ model: describePlant(plant), objective });
const solutionOf = (plant, objective) =>
  solveProblem(problemOf(plant, objective), { solver: "markov" }).solution;

/** `digits` is what the reference value is rounded to. */
function expectExactly(solution, value, digits = 9) {
  expect(isExact(solution)).toBe(true);
  expect(solution.errorBound).toBeLessThan(1e-5 * Math.abs(value));
  expect(Math.abs(solution.cost - value)).toBeLessThanOrEqual(solution.errorBound + 0.5 * 10 ** -digits);
}

const shop = (mill = {}, stock = { backlogCost: 10 }, buyers = {}) => ({
  machines: { mill: { cycle: mean(1), to: "stock", ...mill } },
  buffers: { stock: { holdingCost: 1, ...stock } },
  demands: { buyers: { from: "stock", arrivals: mean(1.6), ...buyers } },
});
const failing = { life: mean(50), repair: mean(5), ageing: "calendar" };

it("keeps to even levels where lots and orders come in pairs, and so costs what single units do", () => {
  const inLots = (lot) => ({
    machines: {
      lathe: { cycle: mean(0.8), lot, ...failing, to: "rack" },
      mill: { cycle: mean(0.8), lot, from: "rack", to: "stock" },
    },
    buffers: {
      rack: { capacity: 4 * lot, holdingCost: 0.5 / lot },
      stock: { holdingCost: 1 / lot, backlogCost: 10 / lot },
    },
    demands: { buyers: { from: "stock", arrivals: mean(1.6), size: fixed(lot) } },
  });
  const [singles, pairs] = [1, 2].map((lot) => solutionOf(inLots(lot)));
  expectExactly(pairs, singles.cost, 5);
  expect(pairs.parameters.states).toBeLessThan(1.1 * singles.parameters.states);
});

function line(count, capacity, station = {}) {
  const stations = Array.from({ length: count }, (_, i) => [
    `m${i}`,
    {
      cycle: mean(1),
      ...station,
      ...(i > 0 && { from: `b${i}` }),
      ...(i + 1 < count && { to: `b${i + 1}` }),
    },
  ]);
  const buffers = stations.slice(1).map((_, i) => [`b${i + 1}`, { capacity }]);
  return { machines: Object.fromEntries(stations), buffers: Object.fromEntries(buffers) };
}

describe("values from independent programs", () => {
  it("one machine with customers", () => {
    const { solution, solved } = solveProblem(problemOf(shop(failing)));
    expect(solved.solver).toBe("markov");
    expectExactly(solution, 10.572673, 6);
    expect(solution.among).toBe("all policies");
  });

  it("two in line with lost sales, whose policy is drawn", () => {
    const wearing = { life: mean(40), repair: mean(5) };
    const plant = shop({ ...wearing, cycle: mean(0.8), from: "rack" }, {}, { lostSaleCost: 40 });
    plant.machines.saw = { ...wearing, cycle: mean(1), to: "rack" };
    plant.buffers.rack = { holdingCost: 0.5 };
    const solution = solutionOf(plant);
    expectExactly(solution, 6.517872, 6);
    const [{ x, y, xLabel, yLabel, cells, actions }] = solution.maps;
    expect([xLabel, yLabel]).toEqual(["stock", "rack"]);
    expect(actions[cells[y.indexOf(0)][x.indexOf(0)]]).toBe("start saw");
    expect(actions[cells[y.indexOf(1)][x.indexOf(0)]]).toBe("start mill, start saw");
    expect(actions[cells[y.indexOf(0)].at(-1)]).toBe("wait");
  });

  it("five machines and one fitter", () => {
    const data = { a: [20, 4, 10], b: [30, 6, 30], c: [25, 2, 8], d: [40, 8, 25], e: [15, 3, 12] };
    const machines = Object.entries(data).map(([name, [life, repair, downtime]]) => [
      name,
      { life: mean(life), repair: mean(repair), ageing: "calendar", crew: "fitter", costs: { downtime } },
    ]);
    const solution = solutionOf({ machines: Object.fromEntries(machines), crews: { fitter: { size: 1 } } });
    expectExactly(solution, 20.557791, 6);
    expect(solution.parameters.rules[1]).toMatch(
      /^Where several wait for fitter, serve b, then .*, then a\.$/,
    );
  });

  it.each([
    [2, 0.66667],
    [3, 0.5641],
    [4, 0.51478],
    [5, 0.4858],
  ])("%i reliable stations with no buffers", (count, value) => {
    expectExactly(solutionOf(line(count, 0), throughput), value, 5);
  });

  it.each([
    [1, 0.654145],
    [2, 0.692736],
  ])("two stations that fail, with %i places", (places, value) => {
    expectExactly(solutionOf(line(2, places, { life: mean(200), repair: mean(20) }), throughput), value, 6);
  });

  it.each([
    [2, 2, 1, 0.797662],
    [1, 0, 0, 0.654145],
    [1, 1, 0, 0.697088],
    [4, 1, 1, 0.851751],
  ])("two stations with %i places, %i belts and %i seals (Sachs)", (places, belts, seals, value) => {
    const plant = line(2, places, { life: mean(200), repair: fixed(0) });
    plant.machines.m0.spare = "belts";
    plant.machines.m1.spare = "seals";
    Object.assign(plant.buffers, { belts: { initial: belts }, seals: { initial: seals } });
    plant.suppliers = {
      beltMaker: { to: "belts", leadTime: mean(20) },
      sealMaker: { to: "seals", leadTime: mean(20) },
    };
    const solution = solutionOf(plant, throughput);
    expectExactly(solution, value, 6);
    expect(solution.among).toContain("keep no more spares than at the start");
  });

  it("the availability of two pumps with one fitter (Matloff)", () => {
    const pump = { life: mean(1), repair: mean(0.5), crew: "fitter", count: 2 };
    const goal = maximise("pump.availability", { horizon: 1 });
    expectExactly(solutionOf({ machines: { pump }, crews: { fitter: { size: 1 } } }, goal), 0.6);
  });
});

describe("closed forms", () => {
  const levels = Array.from({ length: 200 }, (_, level) => level);

  it.each([1.6, 1.05])("base stock over an M/M/1 queue, with customers every %d", (gap) => {
    const load = 1 / gap;
    const owed = (level) => load ** (level + 1) / (1 - load);
    const costs = levels.map((level) => level - load / (1 - load) + 11 * owed(level));
    const solution = solutionOf(
      shop({ costs: { cycle: 3 } }, undefined, { arrivals: mean(gap), price: 0.5 }),
    );
    expectExactly(solution, Math.min(...costs) + 2.5 * load);
    const best = costs.indexOf(Math.min(...costs));
    expect(solution.parameters.rules).toEqual([`Start a cycle of mill when stock is below ${best}.`]);
  });

  it("lost sales, as a queue with limited room", () => {
    const costs = levels.map((level) => {
      const weights = levels.slice(0, level + 1).map((stock) => 1.6 ** stock);
      const total = weights.reduce((sum, weight) => sum + weight);
      return (weights.reduce((sum, weight, stock) => sum + weight * stock, 0) + 40 / 1.6) / total;
    });
    expectExactly(solutionOf(shop({}, {}, { lostSaleCost: 40 })), Math.min(...costs));
  });

  it.each([
    ["an Erlang cycle", gamma({ shape: 3, scale: 1 / 3 }), 1],
    ["a cycle of two exponentials", phaseType({ mean: 1, cv: 2 }), 1],
    ["customers who want two", mean(0.5), 2],
  ])("making to order with %s (Pollaczek and Khinchine)", (_, cycle, size) => {
    const load = (size * cycle.mean) / 1.6;
    const waiting = (load * ((cycle.variance / cycle.mean ** 2 + size) / 2)) / (1 - load);
    const owed = load * (1 + waiting) + (load * (size - 1)) / 2;
    const solution = solutionOf(
      shop({ cycle }, { holdingCost: 1000, backlogCost: 1, capacity: 0 }, { size }),
    );
    // A part finished ahead waits in the machine for nothing, which takes one unit off any backlog.
    expectExactly(solution, owed - load);
  });

  it("a discounted cost of failures and downtime", () => {
    const [fails, mends, rate] = [1 / 50, 1 / 5, 0.01];
    const down = fails / (rate * (rate + fails + mends));
    const pump = { ...failing, costs: { failure: 30, maintenance: 30, downtime: 7 } };
    const solution = solutionOf({ machines: { pump } }, discountedCost({ rate, horizon: 3000 }));
    expectExactly(solution, 7 * down + 30 * fails * (1 / rate - down));
  });

  it("counts what a short horizon cuts off as error", () => {
    const plant = { machines: { pump: { ...failing, costs: { downtime: 7 } } } };
    const solution = solutionOf(plant, discountedCost({ rate: 0.01, horizon: 500 }));
    const exact = (7 / 11) * ((1 - Math.exp(-5)) / 0.01 - (1 - Math.exp(-115)) / 0.23);
    expect(solution.cost - exact).toBeGreaterThan(0.4);
    expect(solution.cost - exact).toBeLessThan(solution.errorBound);
  });

  it("maintenance in a worn mode, by renewal and reward", () => {
    const modes = {
      good: { capacity: 1, sojourn: mean(30), next: { worn: 1 } },
      worn: { capacity: 0.9, sojourn: mean(10), next: { down: 1 } },
      down: { capacity: 0, sojourn: mean(8), next: { good: 1 } },
    };
    const costs = { failure: 100, maintenance: 20, downtime: 5 };
    const solution = solutionOf({
      machines: { pump: { modes, ageing: "calendar", maintenance: mean(2), costs } },
    });
    expectExactly(solution, (20 + 5 * 2) / (30 + 2));
    expect(solution.parameters.rules).toEqual(["Maintain pump when pump is worn."]);
  });

  it("maintenance by condition, with yield and a price", () => {
    const condition = {
      afterCycle: [
        [0.9, 0.1],
        [0, 1],
      ],
      yield: [0.95, 0.3],
    };
    const lathe = {
      cycle: mean(1),
      lot: 4,
      to: "sold",
      condition,
      maintenance: mean(2),
      costs: { maintenance: 6 },
    };
    const solution = solutionOf({ machines: { lathe }, exits: { sold: { price: 3, cost: 1 } } });
    expectExactly(solution, -(10 * 4 * 0.95 * 2 - 6) / (10 + 2));
  });

  it("the economic order quantity", () => {
    const plant = {
      buffers: { stock: { holdingCost: 1 } },
      demands: { buyers: { from: "stock", arrivals: mean(0.5), lostSaleCost: 100 } },
      suppliers: { maker: { to: "stock", leadTime: 0, orderCost: 26, unitCost: 3 } },
    };
    const solution = solutionOf(plant);
    expectExactly(solution, (26 * 2) / 10 + 11 / 2 + 3 * 2);
    expect(solution.parameters.rules).toEqual(["Order 10 from maker when stock is below 1."]);
  });
});

describe("times that are matched by phases", () => {
  const expectEstimate = (solution, value, share) => {
    expect(solution.certified).toBe(false);
    expect(solution.warnings[0]).toMatch(
      /matched by exponential phases, so the cost and its error are estimates/,
    );
    expect(Math.abs(solution.cost - value)).toBeLessThanOrEqual(solution.errorBound);
    expect(solution.errorBound).toBeLessThan(share * value);
  };

  it("finds the best age of replacement (Barlow and Hunter)", () => {
    const bearing = {
      life: weibull({ shape: 2.5, scale: 1000 }),
      repair: fixed(0),
      costs: { failure: 5, maintenance: 1 },
    };
    const solution = solutionOf({ machines: { bearing } });
    expectEstimate(solution, 0.00346204274, 0.01);
    const [, age] = /^Maintain bearing when the age of bearing is at least (\d+)\.$/.exec(
      solution.parameters.rules[0],
    );
    expect(Math.abs(age - 493)).toBeLessThan(30);
  });

  it.each([fixed(1), lognormal({ mean: 1, cv: 0.7 }), weibull({ mean: 1, cv: 1.5 })])(
    "makes to order with a $family cycle",
    (cycle) => {
      const solution = solutionOf(shop({ cycle }, { holdingCost: 1000, backlogCost: 1, capacity: 0 }));
      const value = (0.625 ** 2 * (1 + cycle.variance)) / (2 * 0.375);
      expect(solution.certified).toBe(false);
      expect(Math.abs(solution.cost - value)).toBeLessThanOrEqual(solution.errorBound);
      expect(Math.abs(solution.cost / value - 1)).toBeLessThan(0.002);
    },
  );
});

describe("its policy", () => {
  it.each(Array.from({ length: 12 }, (_, seed) => seed))(
    "costs what it claims on random plant %i",
    (seed) => {
      const problem = randomChain(seed);
      const { solution, solved } = solveProblem(problem, { solver: "markov" });
      const { value, error } = measured(problem, policyFromTable(structuredClone(solved)), 6e4);
      expect(solution.certified).toBe(true);
      expect(Math.abs(value - solution.cost)).toBeLessThan(3.5 * error);
    },
  );

  it("is not credited with seeing the phase of the time between customers", () => {
    const problem = problemOf(shop({}, {}, { arrivals: gamma({ shape: 8, scale: 0.5 }), lostSaleCost: 12 }));
    const { solution, solved } = solveProblem(problem);
    const { value, error } = measured(problem, policyFromTable(solved), 1e5);
    expect(Math.abs(value - solution.cost)).toBeLessThan(3 * error);
    // One that could see it would wait before it starts, and so the optimum is known only roughly.
    expect(solution.errorBound).toBeGreaterThan(10 * error);
    expect(isExact(solution)).toBe(false);
  });
});

describe("what it will not do", () => {
  it.each([
    [line(30, 10), throughput, "it takes at most 2,000,000 states, and this plant has far more"],
    [line(4, 40, failing), throughput, /at most 2,000,000 states, and this plant has about \d\d,000,000/],
    [
      shop({ cycle: undefined, maxRate: 1 }),
      average,
      'it needs machines with a cycle, and "mill" has a maxRate',
    ],
    [shop({ lot: 1.5 }), average, 'whole units, and "mill" takes others'],
    [
      shop({}, undefined, { size: discrete({ values: [0.5, 1], probabilities: [0.5, 0.5] }) }),
      average,
      'whole units each, and "buyers"',
    ],
    [shop({ cycle: mean(2) }), average, "it needs a plant that can meet its demand"],
    [shop(), totalCost({ horizon: 10 }), "it needs averageCost or discountedCost"],
    [
      shop(),
      discountedCost({ rate: 0.01, horizon: 100 }),
      "it needs a horizon of at least 5 over the discount rate",
    ],
    [line(2, 1), maximise("wip", { horizon: 1 }), 'and not maximise "wip"'],
  ])("refuses case %#", (plant, objective, message) => {
    expect(() => solutionOf(plant, objective)).toThrow(message);
  });

  it("gives no cost for a line that falls short through blocking", () => {
    const plant = shop({ from: "rack" }, undefined, { arrivals: mean(1.2) });
    plant.machines.saw = { cycle: mean(1), to: "rack" };
    plant.buffers.rack = { capacity: 0 };
    expect(() => solutionOf(plant)).toThrow(/The cost has no limit .* "stock"/);
  });

  it("does not certify a buffer that can never be large enough", () => {
    const { cost, errorBound, certified, warnings } = solutionOf(line(2, undefined), throughput);
    expect(certified).toBe(false);
    expect(1 - cost).toBeLessThan(errorBound);
    expect(warnings).toEqual([expect.stringMatching(/cuts off the stock of "b1" .* Give it a capacity/)]);
  });

  it("says so when the best policy gives up", () => {
    expect(solutionOf(line(2, 1, { costs: { cycle: 1 } })).warnings[0]).toMatch(/makes nothing/);
    const pump = { ...failing, crew: "fitter", costs: { failure: 100, maintenance: 100, downtime: 1 } };
    const solution = solutionOf({ machines: { pump }, crews: { fitter: { size: 1 } } });
    expectExactly(solution, 1);
    expect(solution.warnings[0]).toMatch(/leaves "pump" down for good/);
  });
});
