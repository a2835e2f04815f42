import { discountedCost, fixed, InputError, totalCost, weibull } from "@hedgeline/sim-core";
import { describe, expect, it } from "vitest";
import { solveProblem } from "../src/index.ts";
import { expectCost, onGrid } from "./grid-checks.ts";
import { exp, markov, shop } from "./grid-shops.ts";

const ageing = { ...markov, life: weibull({ mean: 100, cv: 0.4 }) };

/**
 * The discounted hedging point of one Markov machine, from an empty stock. Below the level, the values while up and
 * down solve two linear differential equations, whose solutions are a line and two exponentials.
 */
function discountedHedging({ rate, demand, failure, repair, discount, holding, backlog }) {
  const gain = rate - demand;
  // Values exp(k x) solve the homogeneous equations where (gain k - discount - failure) (demand k + discount + repair) + failure repair = 0.
  const [a, b] = [gain * demand, gain * (discount + repair) - demand * (discount + failure)];
  const root = Math.sqrt(b * b + 4 * a * discount * (discount + failure + repair));
  const [rising, falling] = [(root - b) / (2 * a), (-root - b) / (2 * a)];
  const downShare = (k) => repair / (demand * k + discount + repair);
  // For the cost x, the values are x / discount + up or down.
  const det = discount * (discount + failure + repair);
  const up = (gain * (discount + repair) - demand * failure) / discount / det;
  const down = (gain * repair - demand * (discount + failure)) / discount / det;
  // Both values are continuous at 0, which fixes the falling term above 0.
  const fall =
    ((holding + backlog) * (up * downShare(rising) - down)) / (downShare(falling) - downShare(rising));
  // The best level is where the slope of the value while up, which is 0 there, is also least.
  const riseFor = (z) =>
    -(holding / discount + fall * falling * Math.exp(falling * z)) / (rising * Math.exp(rising * z));
  const level = Math.max(
    0,
    Math.log((-holding * rising) / discount / (fall * falling * (rising - falling))) / falling,
  );
  return { level, cost: holding * up + fall + riseFor(level) };
}

describe("against closed forms", () => {
  it.each([
    [12, 10, 10, 10, 358.35189, 449.26098],
    [2, 1, 10, 10, 7.70164, 16.79254],
    [2, 1, 2, 5, 0, 0.40016],
  ])(
    "the hedging point at rate %d, demand %d and repair %d",
    (maxRate, rate, repair, backlogCost, level, cost) => {
      const problem = shop([{ ...markov, maxRate, repair: exp(repair) }], {
        stock: { holdingCost: 1, backlogCost },
        demand: { rate },
      });
      const solution = onGrid(problem);
      expectCost(solution, cost, 1e-3);
      expect(Math.abs(solution.parameters.level - level)).toBeLessThanOrEqual(0.005 * level);
      expect(solution).toMatchObject({ certified: false, warnings: [] });
      expect(solveProblem(problem).solved.solver).toBe("hedging-point");
    },
  );

  it.each([
    { rate: 2, demand: 1, failure: 0.01, repair: 0.1, discount: 0.01, holding: 1, backlog: 20 },
    { rate: 300, demand: 250, failure: 2, repair: 8, discount: 0.5, holding: 0.1, backlog: 0.7 },
  ])("the discounted hedging point at rate $rate", (given) => {
    const { level, cost } = discountedHedging(given);
    const machine = {
      ...markov,
      maxRate: given.rate,
      life: exp(1 / given.failure),
      repair: exp(1 / given.repair),
    };
    const solution = onGrid(
      shop([machine], {
        stock: { holdingCost: given.holding, backlogCost: given.backlog },
        demand: { rate: given.demand },
        objective: discountedCost({ rate: given.discount, horizon: 16 / given.discount }),
      }),
    );
    expectCost(solution, cost, 1e-3);
    expect(solution.parameters.level / level).toBeCloseTo(1, 2);
  });

  it("the hedging point with lost sales", () => {
    // Each mode has the density exp(0.4 x) below the level z, with atoms of exp(0.4 z) / 0.1 at z and of 2 at 0.
    const costAt = (z) => {
      const top = Math.exp(0.4 * z);
      const mass = (top - 1) / 0.4;
      return ((2 * (z * top - mass)) / 0.4 + 10 * top * z + 2 * 40) / (2 * mass + 10 * top + 2);
    };
    const least = Math.min(...Array.from({ length: 5000 }, (_, i) => costAt(i / 1000)));
    const machine = { ...markov, life: exp(10), repair: exp(2) };
    expectCost(
      onGrid(shop([machine], { stock: { holdingCost: 1 }, demand: { rate: 1, lostSaleCost: 40 } })),
      least,
      1e-3,
    );
  });

  it("Martinelli's example 3, with its two rates", () => {
    const failureRate = [7, 10, 13, 15].map((upTo, i) => ({ upTo, rate: [0.05, 0.07, 0.09, 0.13][i] }));
    const mill = { maxRate: 15, failureRate, repair: exp(1) };
    const solution = onGrid(
      shop([mill], { stock: { holdingCost: 1, backlogCost: 1 }, demand: { rate: 10 } }),
    );
    expectCost(solution, 2.978187, 1e-3);
    expect(solution.parameters.steps.slice(-2)).toEqual([
      { rate: 13, below: 0 },
      { rate: 15, below: expect.closeTo(-1.51287, 1) },
    ]);
  });

  it.each([
    ["calendar", 0.871472],
    ["output", 0.87811],
  ])("the throughput of two machines with %s ageing", (ageing, throughput) => {
    const machines = [
      { maxRate: 1.2, life: exp(50), repair: exp(10), ageing },
      { maxRate: 1, life: exp(100), repair: exp(8), ageing },
    ];
    // With demand at the last machine's rate and no stock, the cost is the output lost.
    const solution = onGrid(shop(machines, { stock: { capacity: 0 }, demand: { rate: 1, lostSaleCost: 1 } }));
    expectCost(solution, 1 - throughput, 3e-3);
  });

  it("a first machine that is fast and never fails changes nothing", () => {
    expectCost(
      onGrid(shop([{ maxRate: 3 }, markov], { wip: { capacity: 5, holdingCost: 1 } })),
      16.79254,
      3e-3,
    );
  });

  it("a peak of demand that a reliable machine must build for", () => {
    // Demand outruns the machine by 20 units. Building s of them costs s², and owing the rest 3 (20 - s)².
    const rate = [1, 3, 0].map((rate, i) => ({ start: [0, 50, 70][i], rate }));
    const stock = { holdingCost: 1, backlogCost: 4 };
    const solution = onGrid(
      shop([{ maxRate: 2 }], { stock, demand: { rate }, objective: totalCost({ horizon: 100 }) }),
      { gridPoints: 801 },
    );
    expectCost(solution, 15 ** 2 + 3 * 5 ** 2, 0.02);
  });
});

describe("the policy's description", () => {
  it("gives levels that rise with age and fall to 0 at the horizon, in figures and pictures", () => {
    const { parameters, maps } = onGrid(shop([ageing], { objective: totalCost({ horizon: 300 }) }), {
      gridPoints: 81,
      plannedStops: false,
    });
    const byAge = parameters.byAge.map(({ levels }) => levels.stock);
    expect(byAge[0]).toBe(0);
    expect(byAge).toEqual(byAge.toSorted((a, b) => a - b));
    expect(byAge.at(-1)).toBeGreaterThan(10);
    expect(maps.map(({ xLabel }) => xLabel)).toEqual(["Time", "Age of last"]);
    const { points } = maps[0].curves.find(({ name }) => name === "stock (at mean life)");
    expect(points[0][1]).toBeGreaterThan(10);
    expect(points.at(-1)).toEqual([300, 0]);
    expect(JSON.parse(JSON.stringify(parameters))).toEqual(parameters);
  });
});

describe("warnings", () => {
  it("say when the edge of the grid matters, and the error then covers it", () => {
    const { warnings, cost, errorBound } = onGrid(shop([markov]), { gridRange: { stock: [-10, 3] } });
    expect(warnings[0]).toMatch(/The edge of the grid matters: it stops "stock" at -10/);
    expect(Math.abs(cost - 16.79254)).toBeLessThan(errorBound);
    expect(onGrid(shop([markov]), { gridRange: { stock: [-200, 50] } }).warnings).toEqual([]);
  });

  it.each([
    [markov, { gridPoints: 9 }, /The grid is coarse/],
    [{ ...markov, ageing: "operating" }, {}, /runs "last" in short bursts/],
    [{ ...markov, costs: { failure: 5 } }, {}, /planned stops of "last" were not considered/],
  ])("say what the answer rests on %#", (machine, options, warning) => {
    expect(onGrid(shop([machine]), options).warnings).toEqual([expect.stringMatching(warning)]);
  });
});

describe("refusals", () => {
  const steps = (count) =>
    Array.from({ length: count }, (_, start) => ({ start, rate: 1 + (start % 2) / 9 }));
  const stays = (capacity, next) => ({ capacity, sojourn: exp(5), next });
  const fates = {
    new: stays(1, { good: 0.5, bad: 0.5 }),
    good: stays(1, { good: 1 }),
    bad: stays(0.9, { bad: 1 }),
  };
  it.each([
    [
      shop([markov, markov]),
      { gridPoints: 1e5 },
      /needs 40,000,000,000 states, and the grid solver's limit is 3,000,000/,
    ],
    [
      shop([markov, markov], { demand: { rate: steps(1e5) }, objective: totalCost({ horizon: 1e5 }) }),
      {},
      /limit is/,
    ],
    [shop([markov]), { gridPoints: 3 }, /gridPoints/],
    [shop([markov]), { gridRange: { stok: [0, 1] } }, /Did you mean "stock"/],
    [shop([markov]), { gridRange: { stock: [1, 9] } }, /must be a range that includes 0/],
    [shop([markov, markov], { wip: { capacity: 1 }, demand: { rate: 1.75 } }), {}, /can make 1.657 units/],
    [shop([markov, markov], { wip: {} }), {}, /finite capacity above 0 between the machines/],
    [shop([{ cycle: fixed(1) }]), {}, /needs flow machines/],
    [shop([{ ...ageing, maintenance: fixed(0) }]), {}, /free and instant/],
    [shop([{ maxRate: 2, modes: fates }]), {}, /needs one long run/],
    [shop([markov], { demand: { arrivals: fixed(1) } }), {}, /exponential times between customers/],
    [shop([markov], { demand: { rate: steps(3) } }), {}, /needs discountedCost or totalCost/],
    [shop([markov], { stock: { backlogCost: 1 } }), {}, /more stock is always better/],
    [shop([markov], { stock: { holdingCost: 1, backlogCost: 0 } }), {}, /backlogCost above 0/],
    [
      shop([{ ...markov, ageing: "operating" }], { stock: { capacity: 0 } }),
      {},
      /capacity above 0 for "stock"/,
    ],
  ])("give the reason %#", (problem, options, reason) => {
    expect(() => onGrid(problem, options)).toThrow(reason);
    expect(() => onGrid(problem, options)).toThrow(InputError);
  });
});
