import {
  averageCost,
  describePlant,
  exponential,
  fixed,
  gamma,
  InputError,
  maximise,
  phaseType,
  weibull,
} from "@hedgeline/sim-core";
import { describe, expect, it } from "vitest";
import {
  newsvendorCost,
  produceRepairCosts,
  replacementCost,
  solved,
  solveProblem,
  thresholdCost,
} from "../src/index.ts";

const objective = averageCost({ horizon: 1 });
const times = { life: exponential({ mean: 100 }), repair: exponential({ mean: 10 }) };
const shop = (life = times.life) => ({
  machines: { mill: { ...times, life, maxRate: 2, to: "stock", ageing: "calendar" } },
  buffers: { stock: { holdingCost: 1, backlogCost: 10 } },
  demands: { customers: { from: "stock", rate: 1 } },
});
const problemOf = (plant) => ({ model: describePlant(plant), objective });

describe("choosing a solver", () => {
  it.each([
    weibull({ shape: 1, scale: 100 }),
    gamma({ mean: 100, cv: 1 }),
    phaseType({ start: [1], rates: [[-0.01]] }),
  ])("takes the closed form for an exponential life written as $family", (life) => {
    const found = solveProblem(problemOf(shop(life)));
    expect(found.solved.solver).toBe("hedging-point");
    expect(found.solution.cost).toBeCloseTo(16.79254, 5);
  });

  it("gives only the nearest solver's reasons, and points to tuned() and to a bound", () => {
    const pump = { ...times, crew: "fitters", count: 3 };
    const plant = shop(weibull({ shape: 2, scale: 100 }));
    Object.assign(plant.machines.mill, pump);
    const lines = [
      "^No solver fits this plant.",
      "  grid: it needs one or two machines, and there are 3",
      "Use tuned\\(\\) .* solve --bound .*$",
    ];
    expect(() => solveProblem(problemOf({ ...plant, crews: { fitters: { size: 3 } } }))).toThrow(InputError);
    expect(() => solveProblem(problemOf({ ...plant, crews: { fitters: { size: 3 } } }))).toThrow(
      new RegExp(lines.join("\n")),
    );
  });

  it("does not fall back on another when one is named", () => {
    expect(() => solveProblem(problemOf(shop()), { solver: "deadline" })).toThrow(
      /^The solver asked for does not fit this plant.\n {2}deadline: it needs an order/,
    );
  });

  it("refuses a misspelt option or solver at once", () => {
    expect(() => solved({ gridpoints: 9 })).toThrow('Did you mean "gridPoints"?');
    expect(() => solved({ solver: "dedline" })).toThrow('Did you mean "deadline"?');
  });
});

describe("a feature that a solver does not model", () => {
  const lathe = (fields, parts = {}) => ({
    machines: { lathe: { ...times, cycle: fixed(1), to: "stock", ...fields } },
    ...parts,
    buffers: { stock: {}, shelf: { initial: 1 }, ...parts.buffers },
  });
  const crews = { team: { size: 1 } };
  const suppliers = { maker: { to: "shelf", leadTime: 1 } };
  const twoWays = { a: { cycle: fixed(1), to: "stock" }, b: { cycle: fixed(1), to: "shelf" } };
  const bare = { cycle: undefined, to: undefined };
  const uncertain = { ...times.life, forReplication: () => times.life };
  const plants = {
    'shifts ("lathe")': lathe({ shift: "days" }, { shifts: { days: { period: 2, on: [[0, 1]] } } }),
    'causes ("lathe")': lathe({ life: undefined, repair: undefined, causes: { jam: times } }),
    'spares ("lathe")': lathe({ spare: "shelf" }, { suppliers }),
    'suppliers ("maker")': lathe({ from: "shelf" }, { suppliers }),
    'sources ("gate")': lathe({ from: "shelf" }, { sources: { gate: { to: "shelf", arrivals: fixed(2) } } }),
    'products ("pin")': lathe(bare, {
      products: { pin: { route: [{ at: "lathe", cycle: fixed(1) }] } },
      sources: { gate: { product: "pin", arrivals: fixed(2) } },
    }),
    'exits ("sold")': lathe({ to: "sold" }, { exits: { sold: {} } }),
    'groups ("lathe")': lathe({ count: 2 }),
    'operations ("lathe")': lathe({ ...bare, operations: twoWays }),
    'set-ups ("lathe")': lathe({ ...bare, operations: twoWays, setup: fixed(1) }),
    'operators ("lathe")': lathe({ operator: "team" }, { crews }),
    'stages ("lathe")': lathe({ cycle: undefined, stages: [{ time: fixed(1) }, { time: fixed(1) }] }),
    'ratios ("lathe")': lathe({ from: { shelf: 2 } }),
    'branches ("lathe")': lathe({ to: { stock: 0.5, shelf: 0.5 } }),
    'loops ("lathe")': lathe({ from: "shelf", to: { stock: 0.5, shelf: 0.5 } }),
    'delays ("shelf")': lathe({ from: "shelf" }, { buffers: { shelf: { initial: 1, delay: 1 } } }),
    'part loads ("lathe")': lathe({ from: "shelf", lot: { min: 1, max: 3 } }),
    'priorities ("lathe")': lathe({ crew: "team", priority: 1 }, { crews }),
    'interrupted: "restart" ("lathe")': lathe({ interrupted: "restart" }),
    'interrupted: "scrap" ("lathe")': lathe({ interrupted: "scrap" }),
    'unloadsWhenDown: false ("lathe")': lathe({ unloadsWhenDown: false }),
    'distributions that differ between replications ("lathe")': lathe({ life: uncertain }),
    "a plant with no machines": { ...lathe({}, { suppliers }), machines: {} },
  };

  it.each(Object.keys(plants))("is declined by name: %s", (feature) => {
    const problem = problemOf(plants[feature]);
    expect(() => solveProblem(problem, { solver: "deadline" })).toThrow(feature);
    expect(() => thresholdCost(problem, { level: 1 })).toThrow(feature);
  });

  it("may be a goal", () => {
    const problem = { ...problemOf(shop()), objective: maximise("throughput", { horizon: 1 }) };
    expect(() => solveProblem(problem, { solver: "hedging-point" })).toThrow(
      'it does not model a goal other than cost ("throughput")',
    );
  });

  it("may be a field that is newer than every solver", () => {
    const { model } = problemOf(shop());
    const buffers = model.buffers.map((buffer) => ({ ...buffer, shelfLife: 30 }));
    expect(() => solveProblem({ model: { ...model, buffers }, objective })).toThrow(
      /^No solver fits this plant.\n {2}[a-z-]+: it does not model the field "shelfLife"\nUse tuned/,
    );
  });
});

describe.each([
  ["thresholdCost", (problem) => thresholdCost(problem, { level: 1 })],
  ["replacementCost", (problem) => replacementCost(problem, 1)],
  ["newsvendorCost", newsvendorCost],
  ["produceRepairCosts", produceRepairCosts],
])("%s", (name, costOf) => {
  it("points to problemOf when given a scenario", () => {
    expect(() => costOf({ plant: shop(), objective })).toThrow(
      `${name}: problem must come from problemOf(scenario)`,
    );
  });

  it("names the assumption that a plant breaks", () => {
    const problem = problemOf(shop(weibull({ shape: 2, scale: 100 })));
    expect(() => costOf(problem)).toThrow(`${name}() does not fit this plant: it needs`);
  });
});
