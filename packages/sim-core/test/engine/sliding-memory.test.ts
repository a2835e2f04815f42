import { describe, expect, test } from "vitest";
import { averageCost, fixed } from "../../src/index.ts";
import { exp, near, replicate } from "./replication.ts";

const shop = (press, more = {}, initial = 0) => ({
  machines: { press: { maxRate: 2, to: "stock", ageing: "calendar", ...press }, ...more },
  buffers: { stock: { initial, holdingCost: 1, backlogCost: 1 } },
  demands: { sales: { from: "stock", rate: 1 } },
});
const clockwork = { life: fixed(40), repair: fixed(3) };

/** "Is the stock below 10?", with a gap between the levels at which the answer changes. With no gap, it slides. */
function lowWithin(stock, gap) {
  let low = false;
  return () => {
    low = stock.isBelow(low ? 10 + gap : 10 - gap);
    return low;
  };
}

/** Rules with memory. Each takes the plant, and the question that it switches on. */
const RULES = {
  "a command only when the answer has changed": (plant, isLow) => {
    let on = null;
    return () => {
      const wanted = isLow();
      if (wanted !== on) plant.machine("press").produce(wanted ? 2 : 0);
      on = wanted;
    };
  },
  "a timer that runs while the stock is low": (plant, isLow) => {
    let since = null;
    return () => {
      const low = isLow();
      plant.machine("press").produce(low ? 2 : 0);
      since = low ? (since ?? plant.time) : null;
      plant.machine("backup").produce(since !== null && !plant.isBefore(since + 4) ? 1 : 0);
    };
  },
  "a timer from when the stock was last enough": (plant, isLow) => {
    let last = 0;
    let was = false;
    return () => {
      const low = isLow();
      if (!low || !was) last = plant.time;
      was = low;
      plant.machine("press").produce(low ? 2 : 0);
      plant.machine("backup").produce(plant.isBefore(last + 4) ? 0 : 1);
    };
  },
  "a latch that the level sets and a failure clears": (plant, isLow) => {
    let reached = false;
    return () => {
      const low = isLow();
      reached = plant.machine("press").isUp() && (reached || !low);
      plant.machine("press").produce(low ? (reached ? 1.5 : 2) : 0);
      plant.machine("backup").produce(reached ? 0 : 1);
    };
  },
  "a command on one side only": (plant, isLow) => () => {
    const low = isLow();
    plant.machine("press").produce(low ? 2 : 0);
    if (!low) plant.machine("backup").idle();
    if (!plant.machine("press").isUp()) plant.machine("backup").produce();
  },
  "a process": (plant, isLow) =>
    function* () {
      for (;;) {
        plant.machine("press").produce();
        yield () => !isLow();
        plant.machine("press").idle();
        yield isLow;
      }
    },
};

describe.each(Object.entries(RULES))("%s gives what a narrow hysteresis gives", (_, rule) => {
  test.each([
    ["fixed", clockwork],
    ["random", { life: exp(30), repair: exp(4) }],
  ])("with %s failures", (_, press) => {
    const plant = shop(press, { backup: { maxRate: 1 } });
    const under = (gap) =>
      replicate(plant, averageCost({ horizon: 700 }), (view) =>
        rule(view, lowWithin(view.buffer("stock"), gap)),
      ).metrics;
    const [slid, narrow] = [under(0), under(0.01)];
    expect(Math.abs(slid["stock.level"] - narrow["stock.level"])).toBeLessThan(0.02);
    expect(Math.abs(slid["backup.throughput"] - narrow["backup.throughput"])).toBeLessThan(0.002);
  });
});

test("commanding only on a change holds the level: 2000 less a ramp of 50 and four dips of 9", () => {
  const setup = (plant) =>
    RULES["a command only when the answer has changed"](plant, () => plant.buffer("stock").isBelow(10));
  expect(replicate(shop(clockwork), 200, setup).metrics["stock.level"]).toEqual(near((2000 - 50 - 36) / 200));
});

test.each([true, false])(
  "a backup runs from 15 after the stock fell until it is back (switched: %s)",
  (switched) => {
    const plant = shop({ life: fixed(41), repair: fixed(14) }, { backup: { maxRate: 1 } }, 10);
    const { times, metrics } = replicate(plant, 80, (view) => {
      const [press, backup, stock] = [view.machine("press"), view.machine("backup"), view.buffer("stock")];
      let since = null;
      return () => {
        const low = stock.isBelow(10);
        if (switched) press.produce(low ? 2 : 0);
        else press.produce(2, { upTo: 10 });
        since = low ? (since ?? view.time) : null;
        backup.produce(since !== null && !view.isBefore(since + 15) ? 1 : 0);
      };
    });
    expect([times("backup", "working"), 80 * metrics["backup.throughput"]]).toEqual(near([[56], 13]));
  },
);

test("a rule that only passes a level, or turns there once, is run once for each change", () => {
  const answers = [];
  replicate(shop({}), 50, (plant) => {
    const [press, stock] = [plant.machine("press"), plant.buffer("stock")];
    return () => {
      answers.push(stock.isBelow(10));
      if (!stock.isBelow(10)) press.idle();
      else if (stock.isBelow(5)) press.produce();
    };
  });
  // It touches 10 at the times 10, 20, 30 and 40.
  expect(answers.filter((low) => !low).length).toBe(4);
});

test("a cycle machine that may start on either side of a slide does start", () => {
  const plant = shop({}, { packer: { cycle: fixed(1) } });
  const { metrics } = replicate(plant, 30, (view) => () => {
    const low = view.buffer("stock").isBelow(10);
    view.machine("press").produce(low ? 2 : 0);
    view.machine("packer").produce(low ? 0 : 1);
  });
  expect(30 * metrics["packer.throughput"]).toEqual(near(20));
});

describe("a rule whose result would depend on the speed of switching stops the run", () => {
  const counting = (act) => (plant) => {
    let switches = 0;
    return () => act(plant, plant.buffer("stock").isBelow(10), switches++);
  };
  const hold = (plant, low) => plant.machine("press").produce(low ? 2 : 0);
  test.each([
    [
      "it takes turns",
      (plant, low, n) => plant.machine("press").produce(low ? 2 - (n % 4) / 8 : 0),
      /took turns/,
    ],
    [
      "it counts to 1,000",
      (plant, low, n) => plant.machine("press").produce(low ? (n < 1000 ? 2 : 1.5) : 0),
      /counted/,
    ],
    [
      "it charges for each switch",
      (plant, low) => [hold(plant, low), plant.charge(1)],
      /calls plant.charge\(\) each time/,
    ],
  ])("%s", (_, act, message) => {
    const run = () => replicate(shop(clockwork), 100, counting(act));
    expect(run).toThrow(message);
    expect(run).toThrow(/at time 10 .*stock.isBelow\(10\) switches without pause/);
  });
});
