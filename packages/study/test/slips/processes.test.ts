import { combine } from "@hedgeline/policies";
import { definePolicy, exponential, fixed } from "@hedgeline/sim-core";
import { expect, test } from "vitest";
import { slipsOf } from "./workshop.ts";

const exp = (mean) => exponential({ mean });
const pump = { life: exp(20), repair: exp(2), crew: "fitter" };
const shop = {
  machines: {
    north: pump,
    south: pump,
    saw: { cycle: fixed(1), to: "stock", maintenance: fixed(1) },
    lathe: { count: 2 },
  },
  crews: { fitter: { size: 1 } },
  buffers: { stock: {}, bolts: { initial: 30, backlogCost: 1 } },
  demands: { fitting: { from: "bolts", arrivals: exp(2) } },
  suppliers: { maker: { to: "bolts", leadTime: 5 } },
  products: { gear: { route: [{ at: "lathe", cycle: exp(8) }] } },
  sources: { orders: { arrivals: exp(10), product: "gear" } },
};
const mine = (setup) =>
  definePolicy((plant) =>
    setup({
      plant,
      ...Object.fromEntries(["north", "south", "saw", "lathe"].map((name) => [name, plant.machine(name)])),
      fitter: plant.crew("fitter"),
      stock: plant.buffer("stock"),
      maker: plant.supplier("maker"),
    }),
  );

const slips = {
  "a count that is moved and not asked about": [
    /goes dead.*saw\.hasMade\(20\)/,
    ({ saw }) => {
      let next = 10;
      return () => {
        if (!saw.hasMade(next)) return;
        saw.maintain();
        next += 10;
      };
    },
  ],
  "a raw count": [
    /reads saw\.made.*Ask hasMade/,
    ({ saw }) =>
      () =>
        saw.isUp() && saw.made > 100 && saw.idle(),
  ],
  "a raw position": [
    /reads maker\.position\.level/,
    ({ maker, saw }) =>
      () =>
        saw.isUp() && maker.position.level < 10 && maker.order(50),
  ],
  "a wait for a raw level": [
    /A process of "mine" reads stock\.level.*its wait would be over/,
    ({ saw, stock }) =>
      function* () {
        yield 5;
        yield () => stock.level > 50;
        saw.idle();
      },
  ],
  "a wait for the raw time, beside a question": [
    /process.*reads plant\.time/,
    ({ plant, saw }) =>
      (function* () {
        yield () => saw.isUp() && plant.time >= 700;
        saw.idle();
      })(),
  ],
  "a wait for another process's flag, beside a question": [
    /process.*reads a variable/,
    ({ saw }) => {
      let isDue = false;
      return [
        function* () {
          yield 100;
          isDue = true;
        },
        function* () {
          yield () => saw.isUp() && isDue;
          saw.maintain();
        },
      ];
    },
  ],
  "a rule that reads a process's flag": [
    /rule.*reads a variable/,
    ({ saw }) => {
      let isNight = false;
      return [
        () => (isNight ? saw.idle() : saw.produce()),
        function* () {
          for (;;) {
            yield isNight ? 8 : 16;
            isNight = !isNight;
          }
        },
      ];
    },
  ],
  "a wait for a question that is not called": [
    /uses \.isUp without calling it/,
    ({ north, saw }) =>
      function* () {
        yield () => !north.isUp;
        saw.idle();
      },
  ],
  "a choice that waits by the raw time": [
    /A choice of "mine" reads plant\.time.*it would pick someone/,
    ({ plant, fitter }) => {
      fitter.choose(([first]) => (plant.time - first.since > 5 ? first : null));
      return [];
    },
  ],
  "a second choice": [
    /calls choose\(\) twice for "fitter", and the second overrides/,
    ({ fitter }) => {
      fitter.choose((waiting) => waiting.at(-1));
      fitter.choose((waiting) => waiting[0]);
      return [];
    },
  ],
};

test.each(Object.entries(slips))("%s gets its one warning", (_, [message, setup]) => {
  expect(slipsOf(mine(setup), shop)).toEqual([expect.stringMatching(message)]);
});

const sound = {
  "a choice that waits for a process's flag": ({ north, south, fitter }) => {
    let isPresent = false;
    fitter.choose(([first]) => (isPresent ? first : null));
    return function* () {
      yield () => !north.isUp() && !south.isUp();
      yield 3;
      isPresent = true;
    };
  },
  "a wait for a flag alone, which the plant looks at again": ({ saw }) => {
    let isDue = false;
    return [
      function* () {
        yield 100;
        isDue = true;
      },
      function* () {
        yield () => isDue;
        saw.maintain();
      },
    ];
  },
  "a service every 10 parts": ({ saw }) =>
    function* () {
      for (;;) {
        const next = saw.made + 10;
        yield () => saw.hasMade(next);
        saw.maintain();
      }
    },
  "a process that looks at intervals": ({ saw, stock }) =>
    function* () {
      while (stock.level < 50) yield 7;
      saw.idle();
    },
  "a wait under review": ({ plant, saw, stock }) =>
    function* () {
      yield () => plant.reviewEvery(7) >= 0 && stock.level > 50;
      saw.idle();
    },
  "an order up to a level":
    ({ maker }) =>
    () => {
      while (maker.position.isBelow(10)) maker.order(50 - maker.position.level);
    },
  "a level that is recorded at each failure":
    ({ plant, north, stock }) =>
    () => {
      if (!north.isUp()) plant.record("stockThen", stock.level);
    },
  "a fitter who comes for two": ({ north, south, fitter }) => {
    let isPresent = false;
    fitter.choose((waiting) => (isPresent || waiting.length === 2 ? waiting[0] : null));
    return function* () {
      for (;;) {
        yield () => !north.isUp() && !south.isUp();
        isPresent = true;
        yield () => north.isUp() && south.isUp();
        isPresent = false;
      }
    };
  },
  "a choice that waits by a timer": ({ plant, fitter }) => {
    fitter.choose(([first]) => (plant.isBefore(first.since + 5) ? null : first));
    return [];
  },
  "a choice and a rank by slack, for a group": ({ plant, lathe }) => {
    lathe.orderBy((job) => job.arrived - plant.time);
    lathe.choose((jobs, free) => jobs.find((job) => free.isSetUpFor(job) && job.due > plant.time) ?? jobs[0]);
    return [];
  },
  "a choice that is changed with the time": ({ plant, fitter }) => {
    fitter.choose((waiting) => waiting[0]);
    return () => plant.isBefore(100) || fitter.choose((waiting) => waiting.at(-1));
  },
};

test.each(Object.entries(sound))("%s gets no warning", (_, setup) => {
  expect(slipsOf(mine(setup), shop)).toEqual([]);
});

test("a second choice, order or limit in combine() overrides the first", () => {
  const choosing = () =>
    mine(({ fitter }) => {
      fitter.choose((waiting) => waiting[0]);
      return [];
    });
  const ordering = (field) =>
    mine(
      ({ lathe }) =>
        () =>
          lathe.orderBy((job) => job[field]),
    );
  const limit = (jobs) =>
    mine(
      ({ plant }) =>
        () =>
          plant.limitJobs(jobs),
    );
  const pairs = [
    [choosing(), choosing(), /overrides.*the choose\(\) of "fitter"/],
    [ordering("due"), ordering("meanCycle"), /overrides.*queue of "lathe/],
    [limit(3), limit(4), /overrides.*the limit on jobs/],
  ];
  for (const [first, second, message] of pairs) {
    expect(slipsOf(combine(first, second), shop)).toEqual([expect.stringMatching(message)]);
  }
});
