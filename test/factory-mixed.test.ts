// Random shops that mix every word, step for step against a plain program that shares no code with the engine.
import { describePlant } from "@hedgeline/sim-core";
import { combine, conwip, dispatch, fixed, reorder, Simulation, totalCost } from "hedgeline";
import { expect, test } from "vitest";
import { dice } from "./plants/dice.ts";
import { playPlainShop } from "./support/plain-shop.ts";

const HORIZON = 300;
const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);

/** Times are uneven, so that only events which cause each other tie. A line visits each machine once, in order. */
function randomShop(seed, isLine = false) {
  const { pick, chance } = dice(seed);
  let drawn = seed;
  const about = (mean) => mean * (0.5 + ((++drawn * Math.SQRT2 * drawn ** 0.5) % 1));
  const maybe = (p, fields) => (chance(p) ? fields : {});
  const shift = (from, to) => ({ period: 24, on: [[from + about(1), to + about(1)]] });
  const names = ["a", "b", "c", "d"];
  const cause = (priority) => ({
    life: fixed(about(25)),
    repair: fixed(about(1.5)),
    ageing: pick("calendar", "operating"),
    interrupted: pick("resume", "restart", "scrap"),
    crew: pick(undefined, "fitters", "operators"),
    spare: pick(undefined, "shelf"),
    priority,
  });
  const machine = (i) => ({
    count: pick(1, 1, 2),
    lot: pick({ min: 1, max: 1 }, { min: 1, max: 1 }, { min: 1, max: 3, wait: about(2) }, { min: 2, max: 2 }),
    queue: pick(Infinity, Infinity, 2, 3),
    priority: i,
    ...maybe(0.5, { shift: pick("early", "late"), atShiftEnd: pick("pause", "finish") }),
    ...maybe(0.6, { causes: { jam: cause(4 + i), wear: cause(i - 4) } }),
    ...maybe(0.4, { operator: "operators" }),
    ...maybe(isLine ? 0 : 0.5, { setup: fixed(about(0.4)), setupOperator: pick(undefined, "operators") }),
  });
  const machines = Object.fromEntries(names.map((name, i) => [name, machine(i)]));
  const product = (priority) => {
    const visits = isLine ? names : [...names.filter(() => chance(0.7)), pick(...names), pick(...names)];
    const route = visits
      .filter((at, i) => at !== visits[i - 1])
      .map((at) => ({
        at,
        cycle: fixed(about(0.8)),
        ...maybe(0.2, { delay: about(0.5) }),
        batch: pick(undefined, "mixed"),
      }));
    return { route, priority, dueIn: about(20) };
  };
  const products = isLine ? { p: product(0) } : { p: product(0), q: product(1) };
  products.visitor = { route: names.map((at) => ({ at, cycle: fixed(1) })) };
  let time = 0;
  const arrivals = Array.from({ length: 80 }, () => {
    time += about(3);
    return { time, product: isLine ? "p" : pick("p", "q") };
  });
  const crew = () => ({ size: { early: pick(1, 2), late: 1 }, atShiftEnd: pick("pause", "finish") });
  const plant = {
    shifts: { early: shift(1, 14), late: shift(8, 21) },
    machines,
    products,
    sources: { orders: { arrivals } },
    crews: { fitters: crew(), operators: crew() },
    buffers: { shelf: { initial: pick(0, 1) } },
    suppliers: { maker: { to: "shelf", leadTime: about(4) } },
  };
  const by = isLine ? "arrival" : pick("arrival", "priority", "dueDate", "shortestCycle");
  return { plant, by, limit: isLine ? 1000 : pick(1000, 8) };
}

const oneForOne = ({ buffers }) => reorder({ below: buffers.shelf.initial, upTo: buffers.shelf.initial });

/** Runs a plant to the horizon, or to just before a deadlock. */
function play(plant, policy) {
  const simulation = new Simulation({
    model: describePlant(plant),
    objective: totalCost({ horizon: HORIZON }),
  });
  const [events, steps] = [[], []];
  simulation.on("event", (event) => events.push(event)).on("job", (step) => steps.push(step));
  simulation.start({ policy });
  try {
    simulation.run();
    return { events, steps, end: HORIZON, metrics: simulation.result().metrics };
  } catch (error) {
    expect(error.message).toContain("deadlock");
    return { events, steps, end: steps.at(-1).finished };
  }
}

/** Checks that rows of a key, a value and a time are the same up to `end`, but for rounding, and says how many there are. */
function expectSame(rows, expected, end, seed) {
  const [got, wanted] = [rows, expected].map((all) =>
    all.filter(([, , time]) => time < end - 1e-6).sort((a, b) => a[0] - b[0] || a[2] - b[2]),
  );
  const isSame = ([key, what, time], i) =>
    key === wanted[i]?.[0] && what === wanted[i][1] && Math.abs(time - wanted[i][2]) < 1e-7;
  expect(
    got.map((row, i) => (isSame(row, i) ? wanted[i] : row)),
    `seed ${seed}`,
  ).toEqual(wanted);
  return got.length;
}

test("every step of every job ends where and when the plain program says", () => {
  let compared = 0;
  for (const seed of seeds(80)) {
    const { plant, by, limit } = randomShop(seed);
    const { events, steps, end } = play(
      plant,
      combine(dispatch({ by }), conwip({ limit }), oneForOne(plant)),
    );
    const takers = new Map();
    for (const { kind, value, subject } of events) {
      if (kind === "load") takers.set(value, [...(takers.get(value) ?? []), subject]);
    }
    const { done, tiedAt } = playPlainShop(plant, { by, limit, takers }, end);
    const rows = steps.map(({ job, at, finished }) => [job, at, finished]);
    compared += expectSame(rows, done, Math.min(end, tiedAt), seed);
  }
  expect(compared).toBeGreaterThan(5000);
});

/** The same line with buffers in place of queues. */
function asMaterial({ products, machines, sources, buffers, ...rest }) {
  const { route } = products.p;
  const each = (part) => Object.fromEntries(route.map(part));
  return {
    ...rest,
    sources: { orders: { arrivals: sources.orders.arrivals.map(({ time }) => ({ time })), to: "for a" } },
    buffers: {
      ...buffers,
      ...each(({ at, delay }) => [`for ${at}`, { capacity: machines[at].queue, delay }]),
    },
    machines: each(({ at, cycle }, i) => {
      const { queue, ...machine } = machines[at];
      return [at, { ...machine, cycle, from: `for ${at}`, to: route[i + 1] && `for ${route[i + 1].at}` }];
    }),
  };
}

test("a line of material runs as the same line of jobs does", () => {
  for (const seed of seeds(40)) {
    const { plant } = randomShop(seed, true);
    for (const machine of Object.values(plant.machines)) machine.count = 1;
    const [jobs, material] = [plant, asMaterial(plant)].map((each) => play(each, oneForOne(plant)));
    const cycles = ({ events }) =>
      events
        .filter(({ kind }) => kind === "cycle")
        .map(({ subject, value, time }) => [subject.charCodeAt(0), value, time]);
    expect(expectSame(cycles(material), cycles(jobs), HORIZON, seed)).toBeGreaterThan(20);
    for (const name of ["throughput", "wip", "leadTime", "leadTime95", "orders.lost"])
      expect(material.metrics[name] ?? 0, `${name} of seed ${seed}`).toBeCloseTo(jobs.metrics[name] ?? 0, 7);
  }
});
