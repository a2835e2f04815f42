import { between, tuned } from "@hedgeline/optimizers";
import { ageReplacement, combine, conwip, hedgingPoint, kanban, runToFailure } from "@hedgeline/policies";
import { definePolicy, exponential, fixed, totalCost } from "@hedgeline/sim-core";
import { expect, test, vi } from "vitest";
import { runStudy } from "../../src/index.ts";
import { pressShop } from "../press-shop.ts";
import { mine, slipsOf, workshop } from "./workshop.ts";

const SEEDS = [1, 2, 3];
const decideElsewhere = (stock) => (stock.level < 5 ? 2 : 0.5);

const slips = {
  "a date that is moved and not asked about": [
    /timer of "mine" goes dead.*plant\.isBefore\(515\).*last ran at time 150/,
    ({ plant, fan }) => {
      let next = 150;
      return () => {
        if (plant.isBefore(next)) return;
        fan.maintain();
        next += 365;
      };
    },
  ],
  "the same, beside a timer that lives": [
    /goes dead.*isBefore\(200\)/,
    ({ plant, fan }) => {
      let next = 100;
      return () => {
        if (!plant.isBefore(2500) || plant.isBefore(next)) return;
        fan.maintain();
        next = plant.time + 100;
      };
    },
  ],
  "a random date": [
    /goes dead/,
    ({ plant, fan }) => {
      let next = 10;
      return () => {
        if (plant.isBefore(next)) return;
        fan.maintain();
        next += exponential({ mean: 50 }).sample(plant.random());
      };
    },
  ],
  "a list of dates": [
    /goes dead.*isBefore\(300\)/,
    ({ plant, press }) => {
      const plan = [
        [100, 1],
        [300, 2],
        [Infinity, 0],
      ];
      return () => {
        if (!plant.isBefore(plan[0][0])) press.produce(plan.shift()?.[1]);
      };
    },
  ],
  "day and night by a flag": [
    /goes dead.*isBefore\(24\)/,
    ({ plant, press }) => {
      let [isDay, until] = [true, 16];
      return () => {
        if (!plant.isBefore(until)) [isDay, until] = [!isDay, until + (isDay ? 8 : 16)];
        press.produce(isDay ? 2 : 0);
      };
    },
  ],
  "a rest that is set after it is asked about": [
    /goes dead/,
    ({ plant, press }) => {
      let [wasUp, until] = [true, 0];
      return () => {
        press.produce(plant.isBefore(until) ? 0 : 2);
        if (press.isUp() && !wasUp) until = plant.time + 3;
        wasUp = press.isUp();
      };
    },
  ],
  "an age that is moved": [
    /goes dead.*fan\.isOlderThan\(200\)/,
    ({ press, fan }) => {
      let next = 100;
      return () => {
        if (!fan.isOlderThan(next)) return;
        press.maintain();
        next += 100;
      };
    },
  ],
  "a phase whose question is not asked": [
    /changed its memory.*stock\.isBelow\(-20\)/,
    ({ plant, press, stock }) => {
      let isResting = false;
      return () => {
        if (!isResting) isResting = !plant.isBefore(50);
        else if (stock.isBelow(-20)) return press.produce();
        if (isResting) press.idle();
      };
    },
  ],
  "a timer asked in the setup": [
    /asks plant\.isBefore\(100\) only in its setup/,
    ({ plant, press }) => {
      const isEarly = plant.isBefore(100);
      return () => press.produce(isEarly ? 2 : 1);
    },
  ],
  "a rest by the raw time": [
    /reads plant\.time.*Ask isBefore\(time\)/,
    ({ plant, press }) => {
      let [wasUp, until] = [true, 0];
      return () => {
        const up = press.isUp();
        if (up && !wasUp) until = plant.time + 30;
        wasUp = up;
        press.produce(plant.time < until ? 0 : 2);
      };
    },
  ],
  "the hour of the day": [
    /reads plant\.time/,
    ({ plant, press }) =>
      () =>
        press.produce(press.isUp() && plant.time % 24 < 16 ? 2 : 1),
  ],
  "a level to hold that changes with the time": [
    /reads plant\.time/,
    ({ plant, press }) =>
      () =>
        press.produce(2, { upTo: plant.time < 100 ? 5 : 20 }),
  ],
  "a raw level, read in another function beside an idle look at the clock": [
    /reads stock\.level.*Ask isBelow\(level\)/,
    ({ plant, press, stock }) =>
      () =>
        plant.time >= 0 && press.isUp() && press.produce(decideElsewhere(stock)),
  ],
  "a raw age": [
    /reads press\.age.*Ask isOlderThan/,
    ({ press }) =>
      () =>
        press.isUp() && press.age > 50 && press.maintain(),
  ],
  "another machine's rate": [
    /reads press\.rate/,
    ({ plant, press, fan }) =>
      () =>
        plant.isBefore(1e9) && fan.produce(press.rate > 0 ? 1 : 0),
  ],
  "a flag that another rule sets": [
    /reads a variable that is changed elsewhere/,
    ({ press, fan }) => {
      let isDown = false;
      return [
        () => {
          isDown = !press.isUp();
        },
        () => fan.produce(isDown ? 0 : 1),
      ];
    },
  ],
  "a raw level and no question": [
    /^A rule of "mine" reads \.level and asks no question, so it runs only at time 0\. Ask isBelow\(level\) instead/,
    ({ press, stock }) =>
      () =>
        press.produce(stock.level < 1e9 ? 2 : 0),
  ],
  "a question without its parentheses": [
    /^"mine" uses \.isFull without calling it, which always counts as true\. Write \.isFull\(\.\.\.\)\.$/,
    ({ press, stock }) =>
      () =>
        press.produce(stock.isFull ? 0 : 2),
  ],
  "a command without its parentheses": [
    /uses \.maintain without calling it, which does nothing/,
    ({ press }) =>
      () =>
        press.isOlderThan(50) && press.maintain,
  ],
};

test.each(Object.entries(slips))("%s gets its one warning", (_, [message, setup]) => {
  for (const seed of SEEDS) {
    expect(slipsOf(mine(setup), workshop, seed)).toEqual([expect.stringMatching(message)]);
    expect(slipsOf(combine(runToFailure(), combine(mine(setup))), workshop, seed)).toHaveLength(1);
  }
});

const sound = {
  "a date that is asked about again": ({ plant, fan }) => {
    let next = 150;
    return () => {
      while (!plant.isBefore(next)) {
        fan.maintain();
        next += 365;
      }
    };
  },
  "a date whose service wakes the rule": ({ plant, fan }) => {
    let next = 150;
    return () => {
      if (!fan.isUp() || plant.isBefore(next)) return;
      fan.maintain();
      next += 365;
    };
  },
  "a rest by a timer": ({ plant, press }) => {
    let [wasUp, until] = [true, 0];
    return () => {
      if (press.isUp() && !wasUp) until = plant.time + 3;
      wasUp = press.isUp();
      press.produce(plant.isBefore(until) ? 0 : 2);
    };
  },
  "a review":
    ({ plant, press, stock }) =>
    () => {
      plant.reviewEvery(10);
      press.produce(decideElsewhere(stock));
    },
  "a review by a timer of one's own":
    ({ plant, press, stock }) =>
    () => {
      plant.isBefore(plant.time + 10);
      if (press.isUp()) press.produce(decideElsewhere(stock));
    },
  "a service at random gaps, at each run":
    ({ plant, fan }) =>
    () => {
      fan.maintain();
      plant.isBefore(plant.time + 100 * plant.random().uniform());
    },
  "a toss at each repair":
    ({ plant, press, stock }) =>
    () => {
      if (press.isUp()) press.produce(plant.random().uniform() < 0.5 && stock.level > 0 ? 1 : 2);
    },
  "the hour of the day, with a timer for the next change":
    ({ plant, press }) =>
    () => {
      const hour = (plant.time + 1e-9) % 24;
      plant.isBefore(plant.time - hour + (hour < 16 ? 16 : 24) + 1e-9);
      press.produce(hour < 16 ? 2 : 0);
    },
  "a raw level passed as a level to hold":
    ({ press, stock }) =>
    () => {
      if (press.isUp()) press.produce(2, { upTo: stock.level + 5 });
    },
  "the level at the start, held":
    ({ plant, press, stock }) =>
    () =>
      press.produce(2, { upTo: stock.level, of: plant.total(["stock"]) }),
  "a ramp from now":
    ({ plant, press }) =>
    () =>
      press.isUp() && press.produce(2, { upTo: { level: 0, slope: 0.1, at: plant.time } }),
  "a raw level read once at each repair": ({ press, stock }) => {
    let wasUp = true;
    return () => {
      const { level } = stock;
      if (press.isUp() && !wasUp) press.produce(level < 5 ? 2 : 1);
      wasUp = press.isUp();
    };
  },
  "a count of failures, with their times": ({ plant, press, fan }) => {
    const times = [];
    return () => {
      if (!press.isUp() && times.push(plant.time) % 7 === 0) fan.maintain();
    };
  },
  "a count of failures that starts a timer": ({ plant, press, fan }) => {
    let [failures, until] = [0, 0];
    return () => {
      if (!press.isUp() && !plant.isBefore(until) && ++failures % 2 === 0) until = plant.time + 2;
      fan.produce(plant.isBefore(until) ? 0 : 1);
    };
  },
  "a count of failures that opens a question": ({ press, fan, stock }) => {
    let failures = 0;
    return () => {
      if (!press.isUp()) failures++;
      if (failures < 2 || !stock.isBelow(0)) return;
      fan.maintain();
      failures = 0;
    };
  },
  "a hysteresis": ({ press, stock }) => {
    let isOn = true;
    return () => {
      if (isOn && stock.isAbove(20)) isOn = false;
      else if (!isOn && stock.isBelow(10)) isOn = true;
      press.produce(isOn ? 2 : 0);
    };
  },
  "a level that slides":
    ({ press, stock }) =>
    () =>
      press.produce(stock.isBelow(5) ? 2 : 0),
  "rules that share memory, and ask for themselves": ({ press, fan }) => {
    let isDown = false;
    return [
      () => {
        isDown = !press.isUp();
      },
      () => fan.produce(!press.isUp() && isDown ? 0 : 1),
    ];
  },
  "memory named after a question": ({ press }) => {
    const last = { isUp: press.isUp() };
    return () => {
      press.produce(last.isUp ? 2 : 1);
      last.isUp = press.isUp();
    };
  },
  "a question that is bound, or looked for": ({ press, stock }) => {
    const isUp = press.isUp.bind(press);
    return () => press.produce(isUp() && stock.isFull && !stock.isFull() ? 2 : 1);
  },
  "a rule that throws when it is run once too often": ({ plant, press }) => {
    let last = -1;
    return () => {
      press.isUp();
      if (plant.time === last) throw new Error("twice");
      last = plant.time;
    };
  },
};

test.each(Object.entries(sound))("%s gets no warning", (_, setup) => {
  for (const seed of SEEDS) expect(slipsOf(mine(setup), workshop, seed)).toEqual([]);
});

test("one rule's count of its runs hides no slip of another", () => {
  const both = combine(
    mine(sound["a count of failures, with their times"]),
    mine(slips["a rest by the raw time"][1]),
  );
  expect(slipsOf(both)).toEqual([expect.stringContaining("reads plant.time")]);
});

test("a timer is followed through the events of a busy plant", () => {
  const busy = {
    ...workshop,
    machines: { ...workshop.machines, saw: { cycle: exponential({ mean: 0.005 }) } },
  };
  const [message, setup] = slips["a date that is moved and not asked about"];
  expect(slipsOf(mine(setup), busy)).toEqual([expect.stringMatching(message)]);
});

test("a policy that overrides another in combine() is named, with the machine", () => {
  const plant = {
    machines: { saw: { cycle: fixed(1), to: "wip" }, oven: { cycle: fixed(10), lot: 5, from: "wip" } },
    buffers: { wip: { holdingCost: 1 } },
  };
  expect(slipsOf(combine(kanban({ cards: 5 }), conwip({ limit: 50 })), plant)).toEqual([
    'In "mine", policy 2 (limit = 50) of combine() overrides policy 1 (cards = 5): both set the production of "saw" ' +
      "at time 0, and only the last command stands. Leave it to one of them, or write one rule that weighs both.",
  ]);
  const pause = mine(
    ({ plant, press }) =>
      () =>
        plant.isBefore(70) || press.idle(),
  );
  expect(slipsOf(combine(pause, hedgingPoint({ level: 5 })))).toEqual([
    expect.stringMatching(/policy 1 of combine\(\) overrides policy 2 \(level = 5\).*time 70/),
  ]);
});

test("policies that agree, take turns or command other things override nothing", () => {
  const hedge = hedgingPoint({ level: 5 });
  const early = mine(
    ({ plant, press }) =>
      () =>
        plant.isBefore(70) && press.produce(1),
  );
  const late = mine(
    ({ plant, press }) =>
      () =>
        plant.isBefore(70) || press.produce(2),
  );
  for (const parts of [
    [hedge, hedge],
    [early, late],
    [late, early],
    [hedge, ageReplacement({ age: 50 })],
  ]) {
    expect(slipsOf(combine(...parts))).toEqual([]);
  }
});

test("a study gives the warnings, also for a tuned policy, and its replays print nothing", async () => {
  const log = vi.spyOn(console, "log").mockImplementation(() => undefined);
  const byLevel = ({ z }) =>
    definePolicy((plant) => () => {
      console.log("ran");
      plant.machine("press").produce(plant.buffer("stock").level < z ? 2 : 0);
    });
  const study = (policy) =>
    runStudy(pressShop({ policy }, { objective: totalCost({ horizon: 50 }), replications: 2 }));
  const warning = expect.stringContaining('"policy" reads .level');
  expect((await study(byLevel({ z: 5 }))).warnings).toContainEqual(warning);
  expect(log).toHaveBeenCalledTimes(2);
  expect((await study(tuned({ z: between(1, 9) }, byLevel))).warnings).toContainEqual(warning);
  log.mockRestore();
});
