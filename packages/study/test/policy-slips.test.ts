import { between, tuned } from "@hedgeline/optimizers";
import { combine, hedgingPoint, runToFailure } from "@hedgeline/policies";
import { definePolicy, totalCost } from "@hedgeline/sim-core";
import { expect, test } from "vitest";
import { runStudy } from "../src/index.ts";
import { pressShop } from "./press-shop.ts";

const warningsOf = async (mine) =>
  (await runStudy(pressShop({ mine }, { objective: totalCost({ horizon: 50 }), replications: 2 }))).warnings;
const onceOnly = (value, question) =>
  `A rule of "mine" reads .${value} and asks no question, so it runs only at time 0. ` +
  `Ask ${question} instead, or call plant.reviewEvery(interval) in the rule.`;

const byLevel = ({ z }) =>
  definePolicy((plant) => () => plant.machine("press").produce(plant.buffer("stock").level < z ? 2 : 0));

test("a rule that decides on a raw value and asks nothing gets a warning", async () => {
  const expected = onceOnly("level", "isBelow(level)");
  expect(await warningsOf(byLevel({ z: 5 }))).toEqual([expected]);
  expect(await warningsOf(combine(runToFailure(), combine(byLevel({ z: 5 }))))).toEqual([expected]);
  expect(await warningsOf(tuned({ z: between(1, 9) }, byLevel))).toContain(expected);
});

test("one rule's question does not excuse another rule", async () => {
  const policy = definePolicy((plant) => {
    const press = plant.machine("press");
    return [
      () => press.produce(plant.buffer("stock").isBelow(5) ? 2 : 0),
      () => press.age > 30 && press.maintain(),
      () => plant.time > 40 && press.idle(),
    ];
  });
  expect(await warningsOf(policy)).toEqual([
    onceOnly("age", "isOlderThan(age)"),
    onceOnly("time", "isBefore(time)"),
  ]);
});

test("a question without its parentheses gets a warning", async () => {
  const policy = definePolicy((plant) => () => {
    const press = plant.machine("press");
    press.produce(!press.isUp || plant.buffer("stock").isFull ? 0 : 2);
  });
  expect(await warningsOf(policy)).toEqual([
    '"mine" uses .isUp without calling it, which always counts as true. Write .isUp(...).',
    '"mine" uses .isFull without calling it, which always counts as true. Write .isFull(...).',
  ]);
});

const options = { level: 5 };
const sound = {
  "a review": (plant) => () => {
    plant.reviewEvery(1);
    plant.machine("press").produce(plant.buffer("stock").level < 5 ? 2 : 0);
  },
  "a level among its own options": (plant) => () =>
    plant.machine("press").produce(2, { upTo: options.level, of: plant.total(["stock"]) }),
  "a raw value read when an answer changes": (plant) => () => {
    const press = plant.machine("press");
    if (press.isUp()) press.produce(2, { upTo: plant.buffer("stock").level + 5 });
  },
  "memory named after a question": (plant) => {
    const last = { isUp: true };
    return () => {
      // Not stock.isFull.
      plant.machine("press").produce(last.isUp ? 2 : 1);
      last.isUp = plant.machine("press").isUp();
    };
  },
};

test.each(Object.entries(sound))("%s gets no warning", async (_, setup) => {
  expect(await warningsOf(combine(hedgingPoint(options), definePolicy(setup)))).toEqual([]);
});

test("a policy under no suspicion is set up once per replication", async () => {
  let setups = 0;
  await warningsOf(
    definePolicy((plant) => {
      setups++;
      return () => plant.machine("press").produce(plant.buffer("stock").isBelow(5) ? 2 : 0);
    }),
  );
  expect(setups).toBe(2);
});
