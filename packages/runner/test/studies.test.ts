import { existsSync, readdirSync, rmSync } from "node:fs";
import { crc32 } from "node:zlib";
import { hedgingPoint, runToFailure } from "@hedgeline/policies";
import { averageCost, fixed, InputError, PolicyError } from "@hedgeline/sim-core";
import type { Results, Scenario } from "@hedgeline/study";
import { beforeAll, describe, expect, test } from "vitest";
import { improve, readResults, run, sweep } from "../src/index.ts";
import { openScenario } from "../src/script/source.ts";
import { scratchFolder, script } from "./scripts.ts";

const { write, path, read, csv } = scratchFolder();
const scenarioOf = async (file) => (await openScenario(file, () => undefined)).scenario;
const filesIn = (folder) => readdirSync(path(folder)).sort();

describe("a run", () => {
  const policies = `"=1+1": hedgingPoint({ level: 0 }), searched: tuned({ level: between(0, 900) }, hedgingPoint), optimal: solved()`;
  const heard = { phases: new Set(), events: [] };
  let file: string;
  let results: Results;

  beforeAll(async () => {
    file = write("shop.ts", script(policies).replace("press:", '"@Säge, 2":'));
    results = await run(file, { workers: 2, out: path("two"), log: true })
      .on("progress", ({ phase }) => heard.phases.add(phase))
      .on("event", (event, source) => heard.events.push({ ...event, ...source }));
  });

  test("gives the same files on one worker as on two, and the same results in the calling thread", async () => {
    await run(file, { workers: 1, out: path("one"), log: true });
    const files = ["events.csv", "replications.csv", "report.html", "results.json", "summary.csv"];
    expect(filesIn("one")).toEqual(["checkpoint.log", ...files]);
    // Plot numbers its ids on from one report to the next.
    const text = (name) => read(name).replace(/plot-(marker|clip)-\d+/g, "");
    for (const name of files) expect(text(`one/${name}`) === text(`two/${name}`), name).toBe(true);
    expect(await run(await scenarioOf(file))).toEqual(results);
  });

  test("writes results.json, which reads back", () => {
    expect(readResults(path("two"))).toEqual(results);
    expect(() => readResults(path("two/summary.csv"))).toThrow(InputError);
    expect(() => readResults(write("other.json", "{}"))).toThrow("does not hold the results");
    expect(() => readResults(write("later.json", '{ "formatVersion": 2 }'))).toThrow(
      "needs a later Hedgeline",
    );
  });

  test("writes every estimate to summary.csv at full precision, with names as text", () => {
    const rows = csv("two/summary.csv").filter(({ policy }) => policy === "'=1+1");
    const { cost, difference, gap, metrics } = results.policies[0];
    expect(metrics["stock.level"].mean).toBeLessThan(0);
    expect(
      rows.map(({ metric, mean, halfWidth }) => [metric, { mean: +mean, halfWidth: +halfWidth }]),
    ).toEqual(
      Object.entries({ cost, difference, gap, ...metrics })
        .filter(([, estimate]) => estimate)
        .map(([metric, estimate]) => [metric.replace(/^@/, "'@"), estimate]),
    );
  });

  test("writes the replications whose means it reports", () => {
    const rows = csv("two/replications.csv").filter(({ policy }) => policy === "searched");
    expect(rows.map(({ replication }) => +replication)).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
    const mean = (column) => rows.reduce((sum, row) => sum + Number(row[column]), 0) / 10;
    const { cost, metrics } = results.policies[1];
    expect(mean("cost")).toBeCloseTo(cost.mean, 9);
    expect(mean("'@Säge, 2.throughput")).toBeCloseTo(metrics["@Säge, 2.throughput"].mean, 9);
  });

  test("logs the events that an observer hears, which are those of the reported replications", () => {
    const rows = csv("two/events.csv");
    const plain = (text) => text.replace(/^'/, "");
    expect(
      rows.map((r) =>
        [plain(r.policy), r.replication, r.time, plain(r.subject), r.kind, r.value, r.slope].join(),
      ),
    ).toEqual(
      heard.events.map((e) => [e.policy, e.replication, e.time, e.subject, e.kind, e.value, e.slope].join()),
    );
    for (const { policy, replication, ...metrics } of csv("two/replications.csv")) {
      const failures = rows.filter(
        (r) => r.policy === policy && r.replication === replication && r.kind === "failure",
      );
      expect(failures.length).toBe(Number(metrics["'@Säge, 2.failures"]));
    }
  });

  test("tells an observer each phase", () => {
    expect([...heard.phases]).toEqual(["solve", "search", "simulate", "log", "write"]);
  });
});

test("a sweep has a row for each point and policy, equal to a run at that point", async () => {
  const scenario = await scenarioOf(write("swept.ts", script()));
  const warnings = [];
  const { runs } = await sweep(scenario, { vary: { demand: [8, 11] }, out: path("swept"), log: true }).on(
    "warning",
    (text) => warnings.push(text),
  );
  expect(runs[1]).toEqual(await run(scenario, { settings: { demand: 11 } }));
  expect(warnings).toContainEqual(
    expect.stringMatching(/^With demand = 11: The plant cannot meet its demand/),
  );
  expect(
    csv("swept/sweep.csv").map((row) => [+row.demand, row.policy, +row.cost, +row["parameters.level"]]),
  ).toEqual(
    runs.flatMap(({ settings, policies }) =>
      policies.map((p) => [settings.demand, p.name, p.cost.mean, p.parameters.level]),
    ),
  );
  expect(csv("swept/replications.csv")).toHaveLength(40);
  const rates = csv("swept/events.csv").filter(({ subject }) => subject === "customers");
  expect(rates.map(({ value }) => value)).toEqual(csv("swept/replications.csv").map(({ demand }) => demand));
  expect(readResults(path("swept")).runs).toEqual(runs);
});

test("improve gives the same levers on threads as in the calling thread and after a stop, and writes them", async () => {
  const file = write("improved.ts", script());
  const [out, controller] = [path("improved"), new AbortController()];
  const stopped = improve(file, { out, workers: 1, signal: controller.signal }).on(
    "progress",
    ({ phase, done }) => {
      if (["screen", "measure"].includes(phase) && done > 10) controller.abort(new Error("enough"));
    },
  );
  await expect(stopped).rejects.toThrow("enough");
  await expect(improve(file, { out, resume: true, subjects: ["press"] })).rejects.toThrow(
    "--subject was not given",
  );
  const results = await improve(file, { out, workers: 2, resume: true, replay: true });
  expect(results).toEqual(await improve(await scenarioOf(file)));
  expect(readResults(out)).toEqual(results);
  expect(results.levers.map(({ lever }) => lever).sort()).toEqual(["life", "repair", "speed"]);
  expect(
    csv("improved/levers.csv").map((row) => [row.subject, row.lever, +row.gain, +row["gain.halfWidth"]]),
  ).toEqual(results.levers.map(({ subject, lever, gain }) => [subject, lever, gain.mean, gain.halfWidth]));
  expect(read("improved/replay.html")).toMatch(/high.*low/s);
});

test("jobs.csv has a row for each job and step", async () => {
  const scenario = {
    plant: {
      machines: { saw: {}, "=drill": {} },
      products: {
        shaft: {
          route: [
            { at: "saw", cycle: fixed(3) },
            { at: "=drill", cycle: fixed(1) },
          ],
        },
      },
      sources: { orders: { arrivals: fixed(2), product: "shaft" } },
    },
    objective: averageCost({ horizon: 9.5 }),
    policies: { asIs: runToFailure() },
  };
  await run(scenario, { replications: 1, out: path("jobs"), log: true });
  // Jobs come at 2 and 4. The second waits for the saw until 5.
  const rows = csv("jobs/jobs.csv");
  expect(
    rows.map((r) =>
      [r.job - rows[0].job, r.product, r.at, r.arrived, r.queued, r.started, r.finished, r.due].join(),
    ),
  ).toEqual([
    "0,shaft,saw,2,2,2,5,",
    "0,shaft,'=drill,2,5,5,6,",
    "1,shaft,saw,4,4,5,8,",
    "1,shaft,'=drill,4,8,8,9,",
  ]);
  expect(
    csv("jobs/events.csv")
      .filter(({ kind }) => kind === "load")
      .map(({ detail }) => detail),
  ).toContain("shaft");
});

test("metrics that only some replications record reach the files, the same on any workers", async () => {
  const own = `own: definePolicy((plant) => function* () {
    const draw = plant.random("luck").uniform();
    if (draw < 0.5) plant.record(draw < 0.25 ? "rank" : "größe", draw);
    if (draw > 0.7) plant.charge(2000);
  })`;
  const file = write("own.ts", script(`${own}, low: hedgingPoint({ level: 10 })`));
  const { policies } = await run(file, { workers: 2, replications: 40, out: path("own") });
  await run(await scenarioOf(file), { replications: 40, out: path("own alone") });
  const text = read("own/replications.csv");
  expect(text).toBe(read("own alone/replications.csv"));
  await run(file, { workers: 1, replications: 40, out: path("own"), resume: true });
  expect(read("own/replications.csv")).toBe(text);
  expect(text).toMatch(/^\ufeff/);
  const rows = csv("own/replications.csv").filter(({ policy }) => policy === "own");
  const recorded = rows.filter((row) => row["metrics.rank"] !== "").map((row) => Number(row["metrics.rank"]));
  expect(recorded.length).toBeLessThan(20);
  const { plain, metrics } = policies[0];
  expect(recorded.reduce((sum, value) => sum + value) / recorded.length).toBeCloseTo(
    (plain?.metrics.rank ?? metrics.rank).mean,
    12,
  );
  expect(new Set(rows.map(({ ownCost }) => ownCost))).toEqual(new Set(["0", "1"]));
});

test("a log of many blocks loses no row", async () => {
  const name = "工".repeat(40);
  const scenario = {
    plant: { machines: { [name]: { life: fixed(0.75), repair: fixed(0.25) } } },
    objective: averageCost({ horizon: 2000 }),
    policies: { alone: runToFailure() },
  };
  await run(scenario, { replications: 1, out: path("long"), log: true });
  const failures = csv("long/events.csv").filter(
    ({ kind, subject }) => kind === "failure" && subject === name,
  );
  expect(failures.map(({ time }) => +time)).toEqual(Array.from({ length: 2000 }, (_, k) => k + 0.75));
});

describe("a faulty policy is named", () => {
  const faulty = (rule) =>
    script(`faulty: definePolicy((plant) => () => { ${rule} }), sound: hedgingPoint({ level: 10 })`);

  test.each([
    [
      "throws",
      'if (!plant.isBefore(7)) throw new Error("boom");',
      /faulty\.ts:14: Policy "faulty" failed at time 7 \(seed 5, replication 0\): boom/,
    ],
    [
      "commands NaN",
      'plant.machine("press").produce(NaN);',
      /Policy "faulty" failed at time 0 \(seed 5, replication 0\).*got NaN/,
    ],
    [
      "ends its thread",
      "process.exit(3);",
      /Policy "faulty" ended its thread with exit code 3 in replication 0 of seed 5/,
    ],
    [
      "leaves a promise to fail",
      'Promise.reject(new Error("late"));',
      /Policy "faulty" ended its thread by throwing "late"/,
    ],
    ["loops for ever", "for (;;);", /Policy "faulty" did not return for 0.5 s in replication 0 of seed 5/],
    [
      "blocks",
      "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);",
      /Policy "faulty" did not return/,
    ],
  ])("when it %s", async (_, rule, message) => {
    const patience = /did not return/.test(message.source) ? 0.5 : undefined;
    const options = { workers: 1, seed: 5, replications: 1, patience, out: path("faulty"), force: true };
    const error = await run(write("faulty.ts", faulty(rule)), options).catch((error) => error);
    expect(error).toBeInstanceOf(PolicyError);
    expect(error.message).toMatch(message);
    expect(filesIn("faulty")).toEqual(["checkpoint.log"]);
  });

  test("with its process, when that never waits", async () => {
    const file = write(
      "spins.ts",
      script("faulty: definePolicy(() => [() => {}, function* audit() { yield 5; for (;;); }])"),
    );
    await expect(run(file, { workers: 1, replications: 1, patience: 0.5 })).rejects.toThrow(
      /Policy "faulty" did not return.*Its process "audit" never waits/,
    );
  });

  test("but a replication may take longer than the patience", async () => {
    // The calling thread looks for slips in the policy, with no watchdog.
    const nap =
      'if (require("node:worker_threads").threadId) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);';
    const file = write("slow.ts", faulty(`for (let t = 1; !plant.isBefore(t) && t < 180; t++); ${nap}`));
    const { policies } = await run(file, { workers: 1, replications: 1, patience: 1.5 });
    expect(policies).toHaveLength(2);
  });
});

describe("options", () => {
  test.each([
    [null, "options must be an object such as"],
    [{ worker: 2 }, 'worker is not a known field. Did you mean "workers"?'],
    [{ workers: 257 }, "workers must be at most 256, got 257"],
    [{ replications: 1e8 }, "replications must be at most 10000000"],
    [{ replications: 1e7 }, "to fit in memory"],
    [{ policies: ["lo"] }, 'Did you mean "low"?'],
    [{ settings: { demnd: 3 } }, 'Did you mean "demand"?'],
    [{ log: true }, "--log needs a folder"],
    [{ out: path("none"), resume: true, force: true }, "Choose one"],
    [{ out: path("options.ts") }, "a file has that name"],
  ])("%j are refused", async (options, message) => {
    const scenario = await scenarioOf(write("options.ts", script()));
    await expect(run(scenario, options)).rejects.toThrow(message);
  });

  test("a sweep past the limit is refused", async () => {
    const demand = Array.from({ length: 10_001 }, (_, k) => k);
    const scenario = await scenarioOf(write("options.ts", script()));
    await expect(sweep(scenario, { vary: { demand } })).rejects.toThrow("at most 10000 combinations");
  });
});

describe("an output folder", () => {
  let scenario: Scenario;
  let unbroken: Results;

  /** Begins a study, and aborts it once the first policy has all its replications. */
  async function interrupt(folder, source = scenario) {
    const controller = new AbortController();
    const running = run(source, { out: path(folder), signal: controller.signal }).on(
      "progress",
      ({ done }) => {
        if (done >= 10) controller.abort(new Error("enough"));
      },
    );
    await expect(running).rejects.toThrow("enough");
    expect(filesIn(folder)).toEqual(["checkpoint.log"]);
  }

  function rewriteHeader(folder, changes) {
    const [first, ...rest] = read(`${folder}/checkpoint.log`).split("\n");
    const header = JSON.stringify({ ...JSON.parse(first.slice(9)), ...changes });
    write(
      `${folder}/checkpoint.log`,
      [`${crc32(header).toString(16).padStart(8, "0")} ${header}`, ...rest].join("\n"),
    );
  }

  beforeAll(async () => {
    scenario = await scenarioOf(write("kept.ts", script()));
    unbroken = await run(scenario);
  });

  test("is replaced only when asked, and other files stay", async () => {
    const out = path("kept");
    write("kept/notes.txt", "mine");
    await run(scenario, { out, log: true });
    await expect(run(scenario, { out, seed: 2 })).rejects.toThrow(/already holds results.*--force/);
    await expect(run(scenario, { out, force: true, policies: ["typo"] })).rejects.toThrow("no policy");
    expect(readResults(out)).toEqual(unbroken);
    await run(scenario, { out, seed: 2, force: true });
    expect(readResults(out).seed).toBe(2);
    expect(existsSync(path("kept/events.csv"))).toBe(false);
    expect(read("kept/notes.txt")).toBe("mine");
    rmSync(path("kept/checkpoint.log"));
    await expect(run(scenario, { out, resume: true })).rejects.toThrow("results.json but no checkpoint.log");
  });

  test("resumes only the same study, and says what differs", async () => {
    await interrupt("same");
    const out = path("same");
    const resume = (source, options) => run(source, { out, resume: true, ...options });
    await expect(run(scenario, { out })).rejects.toThrow(/unfinished study\. Add --resume/);
    await expect(resume(scenario, { seed: 2 })).rejects.toThrow("the seed was 1 and is now 2");
    await expect(resume(scenario, { settings: { demand: 9 } })).rejects.toThrow(
      "--set was not given and is now demand=9",
    );
    await expect(resume(scenario, { controlVariates: false })).rejects.toThrow(
      "--no-control-variates was not given and is now given",
    );
    await expect(resume({ ...scenario, policies: { low: hedgingPoint({ level: 11 }) } })).rejects.toThrow(
      "the scenario has changed",
    );
    await expect(sweep(scenario, { out, resume: true, vary: { demand: [9] } })).rejects.toThrow(
      "it was a run",
    );
    expect(await resume(scenario)).toEqual(unbroken);
  });

  test("runs again what a torn or spoilt line held", async () => {
    await interrupt("torn");
    const lines = read("torn/checkpoint.log").split("\n");
    lines[2] = lines[2].replace(/(?<="values":"....)./, (letter) => (letter === "A" ? "B" : "A"));
    write("torn/checkpoint.log", `${lines.join("\n")}${lines[1].slice(0, 40)}`);
    expect(await run(scenario, { out: path("torn"), resume: true })).toEqual(unbroken);
  });

  test("resumes a scenario object after an upgrade, which changes the text of its functions", async () => {
    await interrupt("upgraded");
    rewriteHeader("upgraded", { version: "0.2.0-before", scenario: { "": "another digest" } });
    expect(await run(scenario, { out: path("upgraded"), resume: true })).toEqual(unbroken);
    expect(filesIn("upgraded").filter((name) => name.startsWith("checkpoint"))).toEqual(["checkpoint.log"]);
  });

  test("never mixes numbers that cannot be reproduced", async () => {
    let level = 10;
    const drifting = {
      ...scenario,
      policies: () => ({ a: hedgingPoint({ level }), b: hedgingPoint({ level: 0 }) }),
    };
    await interrupt("drift", drifting);
    level = 20;
    const resume = () => run(drifting, { out: path("drift"), resume: true });
    await expect(resume()).rejects.toThrow('a recorded replication of "a" now gives other numbers');

    rewriteHeader("drift", { version: "0.2.0-rc" });
    const old = read("drift/checkpoint.log");
    const warnings = [];
    expect(await resume().on("warning", (text) => warnings.push(text))).toEqual(await run(drifting));
    expect(warnings).toContainEqual(
      expect.stringMatching(
        /starts afresh: it was begun by Hedgeline 0\.2\.0-rc.*kept as .*checkpoint-0\.2\.0-rc\.log/,
      ),
    );
    expect(read("drift/checkpoint-0.2.0-rc.log")).toBe(old);

    rewriteHeader("drift", { formatVersion: 2 });
    await expect(resume()).rejects.toThrow("has format 2, which needs a later Hedgeline");
  });
});
