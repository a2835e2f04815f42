import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parse } from "csv-parse/sync";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { launchChromium, skipBrowserTests } from "./support/chromium.ts";
import { commandIn } from "./support/command.ts";

const MARKUP = `</script><img src=x>"&lt;`;
const WORDS = {
  ...{ working: "working", starved: "starved", blocked: "blocked", idle: "idle", repair: "repair" },
  ...{ waiting: "no crew", maintenance: "service", off: "off shift", setup: "set-up" },
  ...{ waitingForOperator: "no operator", waitingForSpare: "no spare" },
};

// Jobs, a group, a crew on shifts and spares, beside a flow. With `alone`, one policy, whose replay skips the warm-up.
const script = (alone) => `
import { averageCost, combine, defineScenario, exponential, fixed, hedgingPoint, reorder } from "hedgeline";
const odd = ${JSON.stringify(MARKUP)};
const exp = (mean) => exponential({ mean });
const stocking = (level) => combine(hedgingPoint({ levels: { [odd]: level } }), reorder({ supplier: "maker", below: 2, upTo: 2 }));
export default defineScenario({
  title: odd,
  plant: {
    shifts: { day: { period: 24, on: [[0, 18]] } },
    machines: {
      press: { maxRate: 2, to: odd, life: exp(9), repair: exp(2), ageing: "calendar" },
      lathe: { count: 2, shift: "day", causes: { wear: { life: exp(8), repair: exp(1), crew: "fitters", spare: "belts" } } },
      saw: { setup: fixed(0.2) },
    },
    buffers: { [odd]: { holdingCost: 1, backlogCost: 10 }, belts: { initial: 2 } },
    demands: { customers: { from: odd, rate: 1 } },
    suppliers: { maker: { to: "belts", leadTime: fixed(25) } },
    crews: { fitters: { size: 1, shift: "day" } },
    products: {
      gear: { route: [{ at: "lathe", cycle: exp(1) }, { at: "saw", cycle: exp(0.5) }] },
      plate: { route: [{ at: "saw", cycle: exp(0.5) }, { at: "lathe", cycle: exp(1) }] },
    },
    sources: { orders: { arrivals: exp(1.3), product: { gear: 0.5, plate: 0.5 } } },
  },
  objective: averageCost({ horizon: 200, warmup: 60 }),
  policies: { ${alone ? "" : "lean: stocking(0), "}[odd]: stocking(4) },
});`;

/** How the plant stands at a time, by looking up the last rows of events.csv. */
function standing(all, time) {
  const rows = all.filter((row) => row.time <= time);
  const last = (subject, kinds) =>
    rows.findLast((row) => row.subject === subject && kinds.includes(row.kind));
  const total = (kind) => rows.reduce((sum, row) => sum + (row.kind === kind ? row.value : 0), 0);
  const level = (name) => {
    const row = last(name, ["level"]);
    return expect.closeTo(Number((row.value + row.slope * (time - row.time)).toPrecision(3)), 6);
  };
  const moves = new Map(
    rows.filter(({ kind }) => ["join", "load", "leave"].includes(kind)).map((row) => [row.value, row]),
  );
  const call = last("fitters", ["serve", "dismiss"]);
  const isThere = last("fitters", ["staff"]).value > 0;
  const byName = (names, value) => Object.fromEntries(names.map((name) => [name, value(name)]));
  return {
    states: byName(
      ["press", "lathe#1", "lathe#2", "saw"],
      (name) => WORDS[last(name, Object.keys(WORDS)).kind],
    ),
    levels: byName([MARKUP, "belts"], level),
    queues: byName(["lathe", "saw"], (name) => last(name, ["queue"]).value),
    onOrder: `${total("order") - total("delivery")} on order`,
    fitters: call?.kind === "serve" ? [call.detail] : isThere ? ["fitters"] : [],
    jobs: [...moves.values()].filter(({ kind }) => kind !== "leave"),
  };
}

/** What a panel shows. People and jobs are placed by where they are drawn. */
function shownIn(panel) {
  const all = (selector) =>
    [...panel.querySelectorAll(selector)].filter((node) => node.getBoundingClientRect().width > 0);
  const texts = (shows, read = String) =>
    Object.fromEntries(
      all(`[data-shows=${shows}]`).map((node) => [node.dataset.name, read(node.textContent)]),
    );
  const placeOf = (token) => {
    const { x, y, width, height } = token.getBoundingClientRect();
    const holds = (node) => {
      const { left, right, top, bottom } = node.getBoundingClientRect();
      return x + width / 2 > left && x + width / 2 < right && y + height / 2 > top && y + height / 2 < bottom;
    };
    return (
      all("[data-shows=lamp]").find(holds)?.dataset.name ??
      all("[data-box]").find(holds).querySelector("title").textContent
    );
  };
  return {
    states: texts("state"),
    levels: texts("level", Number),
    queues: texts("queue", Number),
    onOrder: texts("supplier").maker,
    fitters: all(".person").map(placeOf),
    jobs: Object.fromEntries(all(".job").map((token) => [token.dataset.job, placeOf(token)])),
  };
}

describe.skipIf(skipBrowserTests)("a replay in Chromium", () => {
  const folder = mkdtempSync(join(tmpdir(), "hedgeline-replay-"));
  const trouble = [];
  let browser: Awaited<ReturnType<typeof launchChromium>>;
  let pair: Awaited<ReturnType<typeof open>>;

  async function open(name, width) {
    writeFileSync(join(folder, `${name}.ts`), script(name === "alone"));
    const { code, stderr } = await commandIn(folder)(
      `run ${name}.ts --out ${name} --log --replay --replications 1`,
    );
    expect(code, stderr).toBe(0);
    const rows = parse(readFileSync(join(folder, name, "events.csv")), { columns: true }).map((row) => ({
      ...row,
      ...{ time: Number(row.time), value: Number(row.value), slope: Number(row.slope) },
    }));
    const page = await browser.newPage({ viewport: { width, height: 800 }, reducedMotion: "reduce" });
    page.on("console", (message) => trouble.push(message.text()));
    page.on("pageerror", (error) => trouble.push(error.message));
    page.on("request", (request) => request.isNavigationRequest() || trouble.push(request.url()));
    await page.goto(pathToFileURL(join(folder, name, "replay.html")).href);
    const [start, end] = await page.$eval("#slider", ({ min, max }) => [Number(min), Number(max)]);
    return { page, rows, start, end };
  }

  /** Checks every panel against the log, and returns the states that it showed. */
  async function check({ page, rows }, time) {
    const states = [];
    for (const panel of await page.$$(".run")) {
      const policy = await panel.getAttribute("aria-label");
      const { jobs, ...expected } = standing(
        rows.filter((row) => row.policy === policy),
        time,
      );
      const { jobs: drawn, ...shown } = await panel.evaluate(shownIn);
      expect(shown, `${policy} at ${time}`).toEqual(expected);
      // A queue has room to draw at least its first four jobs.
      const places = (some) => Object.fromEntries(some.map(({ value, subject }) => [value, subject]));
      const isNear = (job) =>
        jobs.filter((other) => other.subject === job.subject && other.time <= job.time).length <= 4;
      expect(places(jobs)).toMatchObject(drawn);
      expect(drawn).toMatchObject(places(jobs.filter(isNear)));
      states.push(...Object.values(shown.states));
    }
    return states;
  }

  const goTo = ({ page }, time) =>
    page.$eval(
      "#time",
      (input, value) => Object.assign(input, { value }).dispatchEvent(new Event("change")),
      time,
    );
  const clock = async ({ page }) => Number(await page.inputValue("#time"));

  beforeAll(async () => {
    browser = await launchChromium();
    pair = await open("pair", 1280);
  });
  afterAll(async () => {
    await browser?.close();
    rmSync(folder, { recursive: true, force: true });
  });

  test("shows what events.csv says, forward and back, for two policies side by side", async () => {
    const seen = new Set();
    const spread = Array.from(
      { length: 20 },
      (_, i) => pair.start + ((i * 0.382) % 1) * (pair.end - pair.start),
    );
    const shown = pair.rows.filter(({ time }) => time > pair.start && time < pair.end);
    const rare = ["repair", "waitingForSpare"].map(
      (kind) => shown.find((row) => row.kind === kind).time + 1e-3,
    );
    for (const time of [...spread, ...rare]) {
      await goTo(pair, time);
      for (const state of await check(pair, time)) seen.add(state);
    }
    expect([...seen]).toEqual(
      expect.arrayContaining(["working", "starved", "repair", "off shift", "no spare"]),
    );
    const [left, right] = await pair.page.$$eval(".run", (all) =>
      all.map((run) => run.getBoundingClientRect().toJSON()),
    );
    expect(right.top).toBe(left.top);
    expect(right.left).toBeGreaterThan(left.right);
  });

  test("steps, plays and pauses by the keyboard", async () => {
    const { page, rows } = pair;
    const after = (time, kind) =>
      Math.min(
        ...rows.filter((row) => row.time > time && (!kind || row.kind === kind)).map((row) => row.time),
      );
    await goTo(pair, 30);
    const failure = after(30, "failure");
    for (const [key, time] of [
      ["f", failure],
      ["n", after(failure)],
      ["b", failure],
    ]) {
      await page.keyboard.press(key);
      expect(await clock(pair)).toBeCloseTo(time, 2);
      await check(pair, time);
    }
    expect(await page.textContent(".news")).toMatch(/^At [\d.]+: \S+ fails/);
    await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    await page.waitForFunction((time) => Number(document.querySelector("#time").value) > time + 0.1, failure);
    await page.keyboard.press("Enter");
    expect(await page.textContent("#play")).toBe("Play");
    await page.press("#slider", "End");
    await check(pair, pair.end);
  });

  test("keeps names as text, fetches nothing, and leaves the report without a script", async () => {
    expect(await pair.page.title()).toBe(MARKUP);
    expect(await pair.page.locator("h2").allTextContents()).toContain(MARKUP);
    expect(await pair.page.locator("img").count()).toBe(0);
    expect(trouble).toEqual([]);
    expect(readFileSync(join(folder, "pair/report.html"), "utf8")).not.toContain("<script");
    expect(statSync(join(folder, "pair/replay.html")).size).toBeLessThan(3e5);
  });

  test("of one policy begins after the warm-up as the plant then stands, and fits a phone", async () => {
    const alone = await open("alone", 360);
    expect(alone.start).toBe(60);
    for (const time of [60, 61, 75]) {
      await goTo(alone, time);
      await check(alone, time);
    }
    expect(await alone.page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    expect(trouble).toEqual([]);
  });
});
