import { exponential, fixed, lognormal, mixture, uniform, weibull } from "@hedgeline/sim-core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fitLifetimes, fittedDistribution, formatFit, scenarioScript, uncertain } from "../src/index.ts";
import { formatWeek, parseWeek } from "../src/log/week.ts";
import { failuresWithin } from "../src/model/renewals.ts";
import { simulatedUptime } from "../src/model/simulated.ts";
import { madeUpLog, weekdays } from "./made-up-log.ts";
import { csv, family, fit, stamp, stream, summary } from "./records.ts";

const textOf = (...logs) => ["machine,start,end,reason", ...logs.flatMap(({ rows }) => rows)].join("\n");
const jam = { life: exponential({ mean: 3 }), repair: lognormal({ mean: 0.2, cv: 0.8 }) };
const wear = { life: weibull({ shape: 3, scale: 60 }), repair: lognormal({ mean: 4, cv: 0.5 }) };
const onPaper = (...rows) =>
  csv(
    "start,end,reason",
    rows.map(([start, end, reason]) => [stamp(start), stamp(end), reason]),
  );
const draws = (distribution, length, random) => Array.from({ length }, () => distribution.sample(random));

describe("on paper", () => {
  const text = onPaper(
    [0, 1, "A"],
    [5, 7, "B"],
    [10, 11, "A"],
    [12, 13, "Starved"],
    [20, 23, "PM"],
    [30, 30.05, "A"],
    [40, 42, "B"],
  );

  test("a cause's clock stands in every stop, and a planned stop censors it", async () => {
    const { causes, services, stops, downHours, observed } = await fit(text);
    const [b, a] = causes;
    // A: 4 + 3 to a failure, 9 to the service, 7 to a failure, 9.95 to the end. B: 3 + 9 to the service, then 16.95.
    expect([a.name, summary(a.up), b.name, summary(b.up)]).toEqual(["A", [2, 2, 32.95], "B", [1, 1, 28.95]]);
    expect([stops, downHours, services[0].downHours]).toEqual([5, 6.05, 3]);
    // Four up times, and one more like them before the first stop.
    expect(observed.availability).toBeCloseTo((1.25 * 32.95) / (1.25 * 32.95 + 9.05), 9);
  });

  test("micro-stops are a cause of their own, and no failures", async () => {
    const { causes, stops, downHours, observed } = await fit(text, { micro: "5min" });
    expect([stops, downHours]).toEqual([4, 6]);
    expect(causes.at(-1)).toMatchObject({ name: "micro-stops", micro: true, stops: 1 });
    expect(observed.availability).toBe((await fit(text)).observed.availability);
  });

  test("stops before the start of observation tell only an age", async () => {
    const result = await fit(onPaper([0, 1, "A"], [11, 12, "A"], [30, 31, "A"]), { from: stamp(20) });
    expect([result.stops, result.lateEntries, summary(result)]).toEqual([1, 1, [1, 0, 10]]);
    expect(result.observed.availability).toBeCloseTo(10 / 11, 9);
  });

  test("hours and days off that are given are left out, by the plant's own clock", async () => {
    // Monday 14:00 to Tuesday 09:00, and then to the next Monday 10:00.
    const nights = onPaper([13, 14, "A"], [33, 34, "A"], [178, 179, "A"]);
    const hours = "Mon-Fri 08:00-16:00";
    expect(summary(await fit(nights, { hours }))).toEqual([2, 0, 3 + 32]);
    expect(summary(await fit(nights, { hours, daysOff: "2025-03-19..2025-03-20" }))).toEqual([2, 0, 3 + 16]);
    expect(summary(await fit(nights, { hours, timeZone: "Asia/Tokyo" }))).toEqual([2, 0, 35]);
    expect(summary(await fit(nights.replaceAll(":00,", ":00-05:00,"), { hours }))).toEqual([2, 0, 35]);
  });
});

describe("working hours", () => {
  test.each([
    ["mon-fri 6-22", "Mon-Fri 06:00-22:00"],
    [
      "Mon-Thu 06:00-12:00, 12:30-15:00, Friday 6.00-12.00",
      "Mon-Thu 06:00-12:00,12:30-15:00; Fri 06:00-12:00",
    ],
    ["22:00-06:00", "Mon-Sun 22:00-06:00"],
    ["Sat,Sun; Wed 8-9", "Wed 08:00-09:00; Sat-Sun 00:00-24:00"],
    ["Mon-Fri 06:00-06:00", "Mon 06:00-24:00; Tue-Fri 00:00-24:00; Sat 00:00-06:00"],
  ])("%s are %s", (text, usual) => {
    expect(formatWeek(parseWeek(text))).toBe(usual);
    expect(parseWeek(usual)).toEqual(parseWeek(text));
  });

  test.each(["weekdays", "Mon 25-26", "6"])("%s is refused", (text) =>
    expect(() => parseWeek(text)).toThrow(/--hours must be/),
  );

  test.each([
    "Mon-Fri 06:00-22:00",
    "Mon-Sun 08:00-20:00",
    "Mon-Fri 22:00-06:00",
    "Mon-Fri 07:00-12:00,13:00-16:00",
    "Mon-Fri 06:00-22:00; Sat 06:00-14:00",
    "Mon 06:00-24:00; Tue-Fri 00:00-24:00; Sat 00:00-06:00",
  ])("%s are found from the stops alone", async (text) => {
    const causes = { jam: { ...jam, life: exponential({ mean: 1 }) } };
    const result = await fit(textOf(madeUpLog("A", { causes, week: parseWeek(text) }, 16, stream(1))));
    expect(result.hours.text).toBe(text);
  });

  test("differ between machines, and none are found where there are none", async () => {
    const logs = [undefined, weekdays(6, 14)].map((week, at) =>
      madeUpLog(`M${at}`, { causes: { jam }, week }, 20, stream(at)),
    );
    expect((await fit(textOf(...logs))).machines.map(({ hours }) => hours?.text)).toEqual([
      undefined,
      "Mon-Fri 06:00-14:00",
    ]);
    for (let seed = 0; seed < 12; seed++)
      expect(
        (await fit(textOf(madeUpLog("A", { causes: { jam } }, 0.4 * (seed + 1), stream(seed))))).hours,
      ).toBeUndefined();
    const clockwork = Array.from({ length: 90 }, (_, at) => [8 * at, 8 * at + 1, "A"]);
    expect((await fit(onPaper(...clockwork))).hours).toBeUndefined();
  });
});

describe("the model", () => {
  const service = { after: uniform({ min: 40, max: 50 }), takes: fixed(2) };

  test.each([
    ["two causes", { causes: { jam, wear } }],
    ["shifts", { causes: { jam, wear }, week: weekdays(6, 14) }],
    [
      "repairs that wait for the next shift",
      { causes: { jam, wear }, week: weekdays(6, 14), atShiftEnd: "wait" },
    ],
    [
      "stops that the log cuts at the end of a shift",
      { causes: { jam, wear }, week: weekdays(6, 14), atShiftEnd: "cut" },
    ],
    ["services", { causes: { jam, wear }, service }],
    ["services by age", { causes: { wear }, service: { ...service, byAge: true } }],
  ])("of a machine with %s is, simulated, as available as the machine was", async (_, machine) => {
    const truth = madeUpLog("A", machine, machine.week ? 40 : 16, stream(2));
    const [{ observed, fitted, simulated, hours, services }] = (await fit(textOf(truth), { simulate: true }))
      .machines;
    for (const { availability } of [observed, fitted, simulated])
      expect(Math.abs(availability - truth.availability)).toBeLessThan(0.01);
    expect(hours?.repairsWait ?? false).toBe(machine.atShiftEnd === "wait");
    expect(services[0]?.since).toBe(machine.service && (machine.service.byAge ? "renewal" : "service"));
  });

  test("finds each cause's own life behind the others and the services", async () => {
    const { causes } = await fit(textOf(madeUpLog("A", { causes: { jam, wear }, service }, 80, stream(4))));
    const { shape, scale } = family(causes.find(({ name }) => name === "wear").up, "weibull").intervals;
    expect([shape[0] < 3 && shape[1] > 3, scale[0] < 60 && scale[1] > 60, shape[0] > 2]).toEqual([
      true,
      true,
      true,
    ]);
  });

  test("pools a cause only over the machines that can have it", async () => {
    const logs = [{ jam, wear }, { jam }].map((causes, at) => madeUpLog(`M${at}`, { causes }, 8, stream(at)));
    const { causes, machines } = await fit(textOf(...logs));
    const wearIn = (some) => some.find(({ name }) => name === "wear").up.chosen.code;
    expect(wearIn(causes)).toBe(wearIn(machines[0].causes));
  });

  test("counts renewals as the closed form for two phases does", () => {
    const life = fittedDistribution({ family: "gamma", parameters: { shape: 2, scale: 1 } });
    for (const time of [0.5, 3, 100])
      expect(failuresWithin(life, time) / (time / 2 - (1 - Math.exp(-2 * time)) / 4)).toBeCloseTo(1, 2);
  });
});

describe("the choice of a distribution", () => {
  test("is a mixture where there are two kinds of time, and finds both", () => {
    const parts = [lognormal({ logMean: 0, logSd: 0.4 }), lognormal({ logMean: 4, logSd: 0.5 })];
    const { chosen } = fitLifetimes(
      draws(mixture({ components: parts, weights: [0.8, 0.2] }), 1000, stream(1)),
    );
    expect(chosen.weights[0]).toBeCloseTo(0.8, 1);
    expect(chosen.components.map(({ parameters }) => Math.round(parameters.logMean) + 0)).toEqual([0, 4]);
    expect(chosen.components[1].parameters.logSd).toBeCloseTo(0.5, 1);
  });

  test("is the observed values where there are three, and keeps their mean", () => {
    const times = draws(uniform({ min: 1, max: 1.5 }), 600, stream(1)).map(
      (time, at) => time * 30 ** (at % 3),
    );
    const { chosen } = fitLifetimes(times);
    expect([chosen.family, chosen.values.length]).toEqual(["empirical", 100]);
    expect(chosen.mean).toBeCloseTo(times.reduce((sum, time) => sum + time) / 600, 8);
  });

  test("rests on a test that rejects the true family about one time in twenty, and a wrong one nearly always", () => {
    const random = stream(5);
    const rejected = { weibull: 0, exponential: 0 };
    for (let trial = 0; trial < 150; trial++) {
      const lives = draws(wear.life, 80, random).map((life) => {
        const end = 150 * random.uniform();
        return { time: Math.min(life, end), failed: life < end };
      });
      const result = fitLifetimes(lives);
      for (const name of Object.keys(rejected)) if (family(result, name).test.p < 0.05) rejected[name]++;
    }
    // 7.5 are expected, with a standard deviation of 2.7.
    expect(rejected.weibull).toBeGreaterThan(0);
    expect(rejected.weibull).toBeLessThan(16);
    expect(rejected.exponential).toBeGreaterThan(140);
  });
});

test("a trend gets a warning, and steady times get none", async () => {
  const warnings = async (factor) => {
    let now = 0;
    const rows = draws(wear.life, 60, stream(1)).map((life, at) => {
      now += 1 + life * factor ** at;
      return [now, now + 1, "A"];
    });
    return (await fit(onPaper(...rows))).warnings.join();
  };
  expect(await warnings(0.98)).toMatch(/trend. They grow shorter/);
  expect(await warnings(1)).not.toMatch(/trend/);
});

describe("a fit's uncertainty", () => {
  const spread = (values) => {
    const mean = values.reduce((sum, value) => sum + value) / values.length;
    return Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length);
  };
  const logMeans = (distribution) => {
    const random = stream(9);
    return Array.from({ length: 4000 }, () => Math.log(distribution.forReplication(random).mean));
  };
  const times = draws(wear.repair, 50, stream(1));
  const result = fitLifetimes(times);

  test("spreads the mean as theory says, which for a gamma needs the correlation of its errors", () => {
    const uncertainly = (name) =>
      spread(logMeans(fittedDistribution(family(result, name), { uncertain: true })));
    // The standard error of a spread from 4,000 draws is 1.1%.
    expect(uncertainly("exponential") * Math.sqrt(50)).toBeCloseTo(1, 1);
    expect(uncertainly("gamma") * Math.sqrt(50 * family(result, "gamma").parameters.shape)).toBeCloseTo(1, 1);
  });

  test("of observed values is the bootstrap's", () => {
    const observed = fittedDistribution({ family: "empirical", values: times });
    const error = spread(times) / observed.mean / Math.sqrt(50);
    expect(spread(logMeans(uncertain(observed, { observations: 50 }))) / error).toBeCloseTo(1, 1);
  });

  test("is drawn only on request, and bad errors are named", () => {
    expect(fittedDistribution(result.chosen).forReplication).toBeUndefined();
    expect(() => uncertain(wear.life, { errors: { shape: 0.1 } })).toThrow(/errors.scale/);
    expect(() => uncertain(fixed(1), { errors: {} })).toThrow(/observations/);
    expect(() => uncertain(weibull({ shape: -1, scale: 1 }), { observations: 5 })).toThrow(/shape must be/);
  });
});

test("any jumble of rows gives a question, or finite figures and a machine that can be simulated", async () => {
  const words = ["down", "jam", "PM", "running", "break", "off shift", "Starved", ""];
  const row = fc.tuple(
    fc.constantFrom("A", "B"),
    fc.nat(200),
    fc.option(fc.nat(30)),
    fc.constantFrom(...words),
    fc.constantFrom("x", "y", ""),
  );
  const options = fc.record(
    {
      hours: fc.constant("Mon-Fri 6-14"),
      micro: fc.constant("3h"),
      from: fc.constant(stamp(50)),
      until: fc.constant(stamp(150)),
    },
    { requiredKeys: [] },
  );
  const forms = {
    "start,end": (start, length) => [stamp(start), length === null ? "" : stamp(start + length)],
    "date,hours lost": (start, length) => [stamp(start).slice(0, 10), length],
    timestamp: (start) => [stamp(start)],
  };
  await fc.assert(
    fc.asyncProperty(
      fc.array(row, { minLength: 1, maxLength: 25, size: "max" }),
      fc.constantFrom(...Object.keys(forms)),
      options,
      async (rows, form, given) => {
        const lines = rows.map(([name, start, length, ...labels]) => [
          name,
          ...forms[form](start, length),
          ...labels,
        ]);
        const result = await fit(csv(`machine,${form},type,cause`, lines), { ...given }).catch((error) => {
          if (error.name !== "InputError") throw error;
        });
        if (!result) return;
        expect(JSON.stringify(result)).not.toContain("null");
        expect(formatFit(result) + scenarioScript(result)).not.toMatch(/NaN|Infinity|undefined/);
        for (const machine of result.machines) {
          const { availability = 0 } = machine.observed;
          expect(availability >= 0 && availability <= 1).toBe(true);
          simulatedUptime(machine, 100);
        }
      },
    ),
    { seed: 1, numRuns: Number(process.env.FIT_RUNS ?? 40) },
  );
});
