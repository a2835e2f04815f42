import { between, ordered, tuned, wholeBetween } from "@hedgeline/optimizers";
import { combine, hedgingPoint } from "@hedgeline/policies";
import { definePolicy, InputError } from "@hedgeline/sim-core";
import { describe, expect, test } from "vitest";
import { defineScenario, runStudy, runSweep } from "../src/index.ts";
import { pressShop } from "./press-shop.ts";

const z = hedgingPoint({ level: 5 });
const level = between(0, 9);
const shop = (rest = {}) => pressShop({ z }, rest);
const tuning = (...given) => pressShop({ p: tuned(...given) });
const bounded = (constraints) => tuning({ level }, hedgingPoint, { constraints });
const shared = (b, of, equals) => tuning({ a: level, b }, hedgingPoint, { total: { of, equals } });

/** For mistakes that must be found before any replication. */
const evaluator = () => Promise.reject(new Error("a replication was run"));
const run = (options, scenario = shop()) => runStudy(scenario, { evaluator, ...options });
const sweep = (vary, options = {}) => runSweep(shop(), { evaluator, vary, ...options });
const upTo = (count) => Array.from({ length: count }, (_, k) => k + 1);

const mistakes = {
  "a scenario": [
    ["must be made by defineScenario", () => defineScenario(undefined)],
    ['replication is not a known field. Did you mean "replications"?', () => shop({ replication: 5 })],
    ["replications must be at least 1, got -3", () => shop({ replications: -3 })],
    ["seed must be a whole number, got 1.5", () => shop({ seed: 1.5 })],
    ["plant must be an object, got nothing", () => shop({ plant: undefined })],
    ["objective must be made by averageCost", () => shop({ objective: "average" })],
    ["policies must have at least one entry", () => pressShop({})],
    ["policies must be an object with a name for each entry", () => pressShop([z])],
    ["policies must give each policy a name", () => pressShop(z)],
    ["got 100. Write { name: value }, with names from: level, levels.", () => hedgingPoint(100)],
    ["is a list. Write combine(a, b) or combine(...list).", () => combine([z, z])],
    ["call it, as in hedgingPoint(...)", () => pressShop({ z: hedgingPoint })],
    ["parameters.a must be a finite number, text, or true or false", () => shop({ parameters: { a: [1] } })],
    ["plant is a function, but the scenario declares no parameters", () => shop({ parameters: undefined })],
    ["plant threw TypeError", () => shop({ plant: ({ missing }) => missing.plant })],
  ],
  "a range": [
    ["max must be above min (5), got 1", () => between(5, 1)],
    ["max must be a finite number, got Infinity", () => between(0, Infinity)],
    ["max is too far from min", () => between(-1e308, 1e308)],
    ["max must be a whole number, got 2.5", () => wholeBetween(0, 2.5)],
    ["count must be a whole number from 1 to 40, got 0", () => ordered(0, level)],
    ["range must be made by between() or wholeBetween()", () => ordered(2, [0, 1])],
  ],
  "tuned()": [
    ["policies.p.ranges.level must be made by between", () => tuning({ level: [0, 9] }, hedgingPoint)],
    ["from 1 to 40 numbers to tune, got 41", () => tuning({ a: ordered(40, level), level }, hedgingPoint)],
    ["policies.p.factory must be a function", () => tuning({ level }, z)],
    ["ranges.repair is named after a parameter", () => tuning({ repair: ordered(2, level) }, hedgingPoint)],
    ['Did you mean "constraints"?', () => tuning({ level }, hedgingPoint, { constraint: {} })],
    ["evaluations must be at least 5", () => tuning({ level }, hedgingPoint, { budget: { evaluations: 2 } })],
    ["constraints.fillRate must have atLeast or atMost", () => bounded({ fillRate: {} })],
    ["atMost must be above atLeast (1), got 0", () => bounded({ fillRate: { atLeast: 1, atMost: 0 } })],
    ['Did you mean "fillRate"?', () => run({}, bounded({ fillrate: { atLeast: 0.9 } }))],
    ['total.of must name ranges, got "c"', () => shared(level, ["a", "c"], 5)],
    ["total.equals must be from 0 to 18", () => shared(level, ["a", "b"], 50)],
    ["must not mix between() with wholeBetween()", () => shared(wholeBetween(0, 5), ["a", "b"], 5)],
  ],
  "a candidate": [
    ["policies.p could not be made from levle = ", () => runStudy(tuning({ levle: level }, hedgingPoint))],
    ["What the factory of policies.p returns must be a policy", () => runStudy(tuning({ level }, () => 5))],
    [
      "got NaN (with level = ",
      () =>
        runStudy(tuning({ level }, () => definePolicy((plant) => () => plant.machine("press").produce(NaN)))),
    ],
    [
      'The cost of "p" is not a finite number',
      () => runStudy(tuning({ level }, hedgingPoint), { settings: { backlogCost: 1e308 } }),
    ],
  ],
  "a study's options": [
    ['The scenario has no policy "y"', () => run({ policies: ["y"] })],
    ['not a parameter of this scenario. Did you mean "repair"?', () => run({ settings: { repiar: 1 } })],
    ['settings.repair must be a finite number, got ""', () => run({ settings: { repair: "" } })],
    ["must be above 0, got -1 (with repair = -1, backlogCost = 10)", () => run({ settings: { repair: -1 } })],
    ["precision must be a share of the cost below 1", () => run({ precision: 5 })],
    ["select.probability must be below 1", () => run({ select: { indifference: 1, probability: 95 } })],
    ["to fit in memory", () => run({ replications: 1e7 }, pressShop({ a: z, b: z }))],
    ["must be at least the first replications (20)", () => run({ precision: 0.1, maxReplications: 5 })],
  ],
  "a sweep": [
    ["vary must name at least one parameter", () => sweep({})],
    ["vary.repair must be a list of values", () => sweep({ repair: 5 })],
    ["vary.repair must not repeat a value", () => sweep({ repair: [1, "1.0"] })],
    ["(with repair = -1, backlogCost = 10)", () => sweep({ repair: [1, -1] })],
    ['"repair" is both set and varied', () => sweep({ repair: [1] }, { settings: { repair: 2 } })],
    ["at most 10000 combinations, got 10100", () => sweep({ repair: upTo(100), backlogCost: upTo(101) })],
  ],
};

describe.each(Object.entries(mistakes))("a mistake in %s", (_, cases) => {
  test.each(cases)("%s", async (message, make) => {
    const outcome = Promise.resolve().then(make);
    await expect(outcome).rejects.toThrow(message);
    await expect(outcome).rejects.toBeInstanceOf(InputError);
  });
});
