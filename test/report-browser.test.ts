import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { runStudy, runSweep, samplePath } from "@hedgeline/study";
import {
  averageCost,
  between,
  defineScenario,
  exponential,
  fitFile,
  hedgingPoint,
  renderReport,
  solved,
  tuned,
} from "hedgeline";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { launchChromium, skipBrowserTests } from "./support/chromium.ts";

const MARKUP = `</title></svg>"><img src=x>&lt;`;

const description = {
  title: MARKUP,
  parameters: { repair: 10 },
  plant: ({ repair }) => ({
    machines: {
      "<script>": {
        maxRate: 2,
        to: "=1+1",
        life: exponential({ mean: 100 }),
        repair: exponential({ mean: repair }),
        ageing: "calendar",
      },
    },
    buffers: { "=1+1": { holdingCost: 1, backlogCost: 10 } },
    demands: { "<b>": { from: "=1+1", rate: 1 } },
  }),
  objective: averageCost({ horizon: 2e4 }),
  replications: 4,
  policies: {
    [MARKUP]: hedgingPoint({ level: 40 }),
    searched: tuned({ level: between(0, 50) }, hedgingPoint),
    optimal: solved(),
  },
};
const scenario = defineScenario(description);

describe.skipIf(skipBrowserTests)("a report in Chromium", () => {
  let browser: Awaited<ReturnType<typeof launchChromium>>;
  let folder: string;
  beforeAll(async () => {
    folder = await mkdtemp(join(tmpdir(), "hedgeline-report-"));
    browser = await launchChromium();
  });
  afterAll(async () => {
    await browser?.close();
    await rm(folder, { recursive: true, force: true });
  });

  /** Opens a report, checks what holds for all of them, and returns its charts' kinds and its text. */
  async function open(input) {
    const file = join(folder, "report.html");
    await writeFile(file, await renderReport({ ...input, command: `hedgeline run '${MARKUP}'` }));
    const page = await browser.newPage();
    const trouble = [];
    page.on("console", (message) => trouble.push(message.text()));
    page.on("pageerror", (error) => trouble.push(error.message));
    page.on("request", (request) => request.isNavigationRequest() || trouble.push(request.url()));
    await page.goto(pathToFileURL(file).href);
    const kinds = await page.$$eval("figure", (figures) => figures.map((figure) => figure.dataset.chart));

    for (const [media, width] of [
      ["screen", 360],
      ["print", 680],
      ["screen", 1100],
    ]) {
      await page.emulateMedia({ media });
      await page.setViewportSize({ width, height: 800 });
      const seen = await page.evaluate(() => {
        const charts = [...document.querySelectorAll("figure svg")].filter((svg) => svg.checkVisibility());
        const labels = charts.flatMap((svg) => [...svg.querySelectorAll("text")]);
        const cut = (label) => {
          const [inner, outer] = [label, label.ownerSVGElement].map((node) => node.getBoundingClientRect());
          return inner.left < outer.left - 1 || inner.right > outer.right + 1;
        };
        return {
          charts: charts.filter((svg) => svg.querySelector("rect, circle, path[d*=L]")).length,
          smallestText: Math.min(
            ...labels.map(
              (label) => Number.parseFloat(getComputedStyle(label).fontSize) * label.getScreenCTM().a,
            ),
          ),
          collisions: charts.flatMap((svg) => {
            const boxes = [...svg.querySelectorAll('[aria-label="x-axis tick label"] text')].map((label) =>
              label.getBoundingClientRect(),
            );
            return boxes.filter((box, i) => i > 0 && box.left < boxes[i - 1].right);
          }).length,
          cutLabels: labels.filter(cut).map((label) => label.textContent),
          overflowing: [document.documentElement, ...document.querySelectorAll(".table")].filter(
            (node) => node.scrollWidth > node.clientWidth,
          ).length,
        };
      });
      expect(seen, `${media} at ${width}`).toMatchObject({
        charts: kinds.length,
        cutLabels: [],
        collisions: 0,
        overflowing: 0,
      });
      expect(seen.smallestText).toBeGreaterThanOrEqual(11);
    }
    expect(await page.locator("script, img, b").count()).toBe(0);
    expect(await page.locator("pre").last().textContent()).toBe(`hedgeline run '${MARKUP}'`);
    expect(trouble).toEqual([]);
    return { page, kinds: new Set(kinds), answer: await page.locator("h1 + .answer").textContent() };
  }

  test("of a run has its answer and charts, and keeps names as text", async () => {
    const paths = [];
    const results = await runStudy(scenario, {
      onFinal: (_, candidate) => paths.push(samplePath(scenario, candidate, 1)),
    });
    const { page, kinds, answer } = await open({ results, paths });
    expect(kinds).toEqual(
      new Set([
        "costs",
        "cost-parts",
        "plant",
        "losses",
        "machine-time",
        "sample-path",
        "search",
        "policy-map",
      ]),
    );
    expect(answer).toContain(`“${results.verdict.best}”`);
    expect(await page.title()).toBe(MARKUP);
    expect(await page.locator("td").allTextContents()).toContain(MARKUP);
    expect((await page.locator('[data-chart="plant"] .wide text').allTextContents()).join()).toMatch(
      /<script>.*=1\+1.*<b>/,
    );
    const path = page.locator('[data-chart="sample-path"] .wide').last();
    expect(await path.locator("rect").count()).toBeGreaterThan(5);
    expect(await path.locator("[stroke-dasharray] path").count()).toBe(1);
  });

  test("of a sweep has its curves", async () => {
    const sweep = await runSweep(scenario, { vary: { repair: [2, 5, 10] }, policies: [MARKUP, "optimal"] });
    const { page, answer } = await open({ sweep });
    expect(await page.locator('[data-chart="sweep"] .wide circle').count()).toBe(6);
    expect(answer).toContain("at repair = 2");
  });

  test("of tiny costs keeps its long labels whole and apart", async () => {
    const buffers = { "=1+1": { holdingCost: 1e-5, backlogCost: 1e-4 } };
    const cheap = defineScenario({
      ...description,
      plant: (settings) => ({ ...description.plant(settings), buffers }),
    });
    const { kinds } = await open({ results: await runStudy(cheap, { policies: [MARKUP, "optimal"] }) });
    expect(kinds).toContain("policy-map");
  });

  test("of a fit has observed and fitted survival", async () => {
    const file = join(folder, "lives.csv");
    await writeFile(
      file,
      `hours,failed\n${[12, 19, 25, 31, 33, 40, 47, 52, 66, 80].map((hours) => `${hours},1\n`).join("")}70,0\n`,
    );
    const fits = await fitFile(file);
    const { page, answer } = await open({ fits });
    expect(await page.locator('[data-chart="survival"] .wide [aria-label="line"]').count()).toBe(5);
    expect(answer.toLowerCase()).toContain(`best described by the ${fits.fits[0].family} distribution`);
  });
});
