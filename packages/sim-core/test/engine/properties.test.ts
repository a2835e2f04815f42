import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  averageCost,
  definePolicy,
  describePlant,
  discountedCost,
  MACHINE_STATES,
  networkOf,
  Simulation,
} from "../../src/index.ts";
import { plantOf, plantSketch } from "./random-plant.ts";
import { begin, flatOut, replicate } from "./replication.ts";

const HORIZON = 30;
/** Times at which nothing happens in a plant of round numbers. */
const PROBES = Array.from({ length: 20 }, (_, i) => (i + 1) * Math.SQRT2);
const sum = (values) => values.reduce((total, value) => total + value, 0);
const check = (numRuns, ...given) => fc.assert(fc.property(...given), { seed: 1, numRuns });

const controls = fc.array(
  fc.record({
    kind: fc.constantFrom("none", "upTo", "moving", "total", "slow", "maintain"),
    level: fc.constantFrom(1, 0, 2, 0.5),
  }),
  { minLength: 8, maxLength: 8 },
);

const setupOf = (choices) => (plant) =>
  plant.model.machines.map(({ name, to, maxRate, maintenance }, i) => {
    const machine = plant.machine(name);
    const { kind, level } = choices[i];
    if (kind === "slow") return () => machine.produce((maxRate * (plant.reviewEvery(3) % 3)) / 2);
    if (kind === "maintain" && maintenance)
      return () => machine.isUp() && machine.isOlderThan(level + 1) && machine.maintain();
    if (kind === "upTo" && to) return () => machine.produce(maxRate, { upTo: level });
    if (kind === "moving" && to)
      return () => machine.produce(maxRate, { upTo: { level, slope: level / 10 - 0.1 } });
    if (kind !== "total" || !to) return () => {};
    const of = plant.total(plant.model.buffers.map((buffer) => buffer.name).filter((buffer) => buffer >= to));
    return () => machine.produce(maxRate, { upTo: level + 1, of });
  });

/** A simulation, with the view of it that its policy has. */
function watch(sketch, setup) {
  let plant = null;
  const run = begin(plantOf(sketch), HORIZON, (control) => {
    plant = control;
    return setup(control);
  });
  return { ...run, plant };
}

function expectConserved(plant, metrics, events, held) {
  const { at } = networkOf(plant.model);
  const cycles = (name) => events.filter(({ subject, kind }) => subject === name && kind === "cycle");
  const flowed = (name) => metrics[`${name}.throughput`] * HORIZON;
  for (const { name, initial, backlogCost } of plant.model.buffers) {
    const { feeders, takers, demands } = at(name);
    const made = feeders.map((m) =>
      m.kind === "flow" ? flowed(m.name) : sum(cycles(m.name).map(({ value }) => value)),
    );
    const taken = takers.map((m) =>
      m.kind === "flow" ? flowed(m.name) : cycles(m.name).length * m.lot + held(m.name),
    );
    const sold = demands.map(
      (d) => metrics[`${d.name}.demanded`] - (backlogCost === undefined ? metrics[`${d.name}.short`] : 0),
    );
    expect(held(name), `material in ${name}`).toBeCloseTo(initial + sum(made) - sum(taken) - sum(sold), 6);
  }
}

function expectInBounds({ buffers }, metrics, events) {
  for (const { name, capacity, backlogCost } of buffers) {
    const levels = events
      .filter(({ subject, kind }) => subject === name && kind === "level")
      .map(({ value }) => value);
    expect(metrics[`${name}.stock`], name).toBeLessThanOrEqual(capacity + 1e-12);
    expect(Math.max(...levels), name).toBeLessThanOrEqual(capacity);
    if (backlogCost === undefined) expect(Math.min(...levels), name).toBeGreaterThanOrEqual(0);
  }
}

describe.each([
  ["flow", ["flow"]],
  ["cycle", ["cycle"]],
  ["mixed", ["flow", "cycle"]],
])("random %s plants", (_, kinds) => {
  test("conserve material, keep levels in bounds, and account for all time", () => {
    check(150, plantSketch({ kinds }), controls, (sketch, choices) => {
      const totals = new Map();
      const { simulation, events, plant } = watch(sketch, (control) => {
        const { machines, buffers } = control.model;
        for (const { name } of [...machines.filter(({ kind }) => kind === "cycle"), ...buffers])
          totals.set(name, control.total([name]));
        return setupOf(choices)(control);
      });
      for (const time of PROBES) {
        simulation.runUntil(time);
        const gaps = plant.model.buffers.flatMap(({ name, capacity }) =>
          [0, capacity].map((bound) => Math.abs(plant.buffer(name).level - bound)),
        );
        expect(
          gaps.filter((gap) => gap > 0 && gap < 1e-11),
          `a hair off a bound at ${time}`,
        ).toEqual([]);
      }
      simulation.run();
      const { metrics } = simulation.result();
      expect(Object.entries(metrics).filter(([, value]) => !Number.isFinite(value))).toEqual([]);
      expect(events.findIndex(({ time }, i) => time < (events[i - 1]?.time ?? 0) || time > HORIZON)).toBe(-1);
      expectConserved(plant, metrics, events, (name) => totals.get(name).level);
      expectInBounds(plant.model, metrics, events);
      for (const { name } of plant.model.machines) {
        const shares = MACHINE_STATES.map((state) => metrics[`${name}.${state}`] ?? 0);
        expect(Math.min(...shares)).toBeGreaterThanOrEqual(0);
        expect(sum(shares), name).toBeCloseTo(1, 9);
        expect(sum(shares.slice(0, 4)), name).toBeCloseTo(metrics[`${name}.availability`], 9);
      }
    });
  });

  test("give the same numbers when paused, read, observed or reused", () => {
    const objectives = fc.constantFrom(
      averageCost({ horizon: HORIZON, warmup: 5 }),
      discountedCost({ rate: 0.1, horizon: HORIZON }),
    );
    check(
      60,
      plantSketch({ kinds }),
      controls,
      controls,
      objectives,
      (sketch, choices, others, objective) => {
        const policy = definePolicy(setupOf(choices));
        const fresh = new Simulation({ model: describePlant(plantOf(sketch)), objective });
        fresh.start({ policy, seed: 1 });
        fresh.run();

        const { simulation } = begin(plantOf(sketch), objective, setupOf(others), { replication: 3 });
        simulation.runUntil(17);
        simulation.start({ policy, seed: 1 });
        for (const time of [0, 1, 1, Math.PI, 5, 10, 12.5]) {
          while (!simulation.runUntil(time, 3)) simulation.result();
          simulation.result();
        }
        simulation.run();
        expect(simulation.result()).toEqual(fresh.result());
      },
    );
  });

  test("wake a rule exactly when its answer changes", () => {
    check(60, plantSketch({ kinds }), controls, fc.constantFrom(1, 0, 0.5, 2), (sketch, choices, level) => {
      const questions = [];
      const { simulation } = watch(sketch, (plant) => {
        const stocks = plant.model.buffers.map(({ name }) => plant.buffer(name));
        for (const stock of [...stocks, plant.total(stocks.map(({ name }) => name))]) {
          questions.push({ ask: () => stock.isBelow(level), margin: () => level - stock.level });
          questions.push({
            ask: () => stock.isAbove({ level, slope: 0.1 }),
            margin: () => stock.level - level - 0.1 * plant.time,
          });
        }
        for (const machine of plant.model.machines.map(({ name }) => plant.machine(name))) {
          questions.push({ ask: () => machine.isOlderThan(1.5), margin: () => machine.age - 1.5 });
          questions.push({ ask: () => machine.isWorking(), margin: () => (machine.rate > 0 ? 1 : -1) });
        }
        for (const question of questions) question.answers = [];
        return [
          ...setupOf(choices)(plant),
          ...questions.map(
            ({ ask, answers }) =>
              () =>
                answers.push(ask()),
          ),
        ];
      });
      for (const time of PROBES) {
        simulation.runUntil(time);
        const stale = questions.findIndex(
          ({ margin, answers }) => Math.abs(margin()) > 1e-7 && answers.at(-1) !== margin() > 0,
        );
        expect(stale, `a missed change before ${time}`).toBe(-1);
      }
      expect(
        questions.findIndex(({ answers }) => answers.some((answer, i) => answer === answers[i - 1])),
        "woken in vain",
      ).toBe(-1);
    });
  });
});

test("in a line of flow machines, rules that switch at a level give the result of upTo", () => {
  const levels = fc.array(fc.constantFrom(1, 0.5, 1.5, 2), { minLength: 4, maxLength: 4 });
  check(150, plantSketch({ kinds: ["flow"], extras: 0 }), levels, (sketch, heights) => {
    // With fitters for all, the order of failures at one instant does not matter.
    const plant = { ...plantOf(sketch), crews: { fitters: { size: 5 } } };
    const under = (command) =>
      replicate(plant, HORIZON, (control) =>
        control.model.machines
          .filter(({ to }) => to)
          .map(
            ({ name, to }, i) =>
              () =>
                command(control.machine(name), control.buffer(to), heights[i]),
          ),
      ).metrics;
    const held = under((machine, _, upTo) => machine.produce(machine.maxRate, { upTo }));
    const slid = under((machine, stock, level) =>
      machine.produce(stock.isBelow(level) ? machine.maxRate : 0),
    );
    for (const column of Object.keys(held).filter((name) => /\.(level|throughput)$/.test(name))) {
      expect(slid[column], column).toBeCloseTo(held[column], 6);
    }
  });
});

test("no set of flow machines could run faster together", () => {
  check(200, plantSketch({ kinds: ["flow"], demands: false }), (sketch) => {
    const { simulation, plant } = watch(sketch, flatOut);
    const { at } = networkOf(plant.model);
    const rate = ({ name }) => plant.machine(name).rate;
    const balanced = (name) =>
      Math.abs(sum(at(name).feeders.map(rate)) - sum(at(name).takers.map(rate))) < 1e-9;
    const topSpeed = ({ name, maxRate }) => {
      const machine = plant.machine(name);
      return machine.isUp() ? maxRate * (machine.currentMode() === "slow" ? 0.5 : 1) : 0;
    };
    for (const time of PROBES) {
      simulation.runUntil(time);
      expect(plant.model.machines.filter((machine) => rate(machine) > topSpeed(machine) + 1e-9)).toEqual([]);
      // Strike out every machine that needs more from, or for, machines already struck out.
      const slack = new Set(
        plant.model.machines.filter((machine) => rate(machine) < topSpeed(machine) - 1e-9),
      );
      const stuck = (name, bound, others) =>
        plant.buffer(name).level === bound && balanced(name) && !others.some((other) => slack.has(other));
      const isHeld = ({ from, to }) =>
        from.some((name) => stuck(name, 0, at(name).feeders)) ||
        (to && stuck(to, at(to).buffer.capacity, at(to).takers));
      while ([...slack].some((machine) => isHeld(machine) && slack.delete(machine)));
      expect(
        [...slack].map(({ name }) => name),
        `at ${time}`,
      ).toEqual([]);
    }
  });
});
