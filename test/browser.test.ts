import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { run } from "hedgeline";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { launchChromium, skipBrowserTests } from "./support/chromium.ts";

const path = (relative) => fileURLToPath(new URL(`../${relative}`, import.meta.url));
const asUrl = (code) => `data:text/javascript;base64,${Buffer.from(code).toString("base64")}`;

/** Expects equal structure and text, and numbers that are equal to within rounding. */
function expectAlike(actual, expected, where) {
  if (typeof expected === "number") {
    expect(Math.abs(actual - expected), where).toBeLessThanOrEqual(1e-7 * (1 + Math.abs(expected)));
  } else if (typeof expected === "object" && expected !== null) {
    expect(Object.keys(actual), where).toEqual(Object.keys(expected));
    for (const key of Object.keys(expected)) expectAlike(actual[key], expected[key], `${where}.${key}`);
  } else {
    expect(actual, where).toBe(expected);
  }
}

describe.skipIf(skipBrowserTests)("the core packages in Chromium", () => {
  let browser = null;
  let page = null;
  const complaints = [];

  beforeAll(async () => {
    browser = await launchChromium();
    page = await browser.newPage();
    page.on("console", (message) => complaints.push(message.text()));
    page.on("pageerror", (error) => complaints.push(error.message));
    const imports = { hedgeline: asUrl(readFileSync(path("dist/browser.js"))) };
    await page.setContent(`<script type="importmap">${JSON.stringify({ imports })}</script>`);
  });
  afterAll(() => browser?.close());

  test.each([
    ["press", { replications: 3, policies: ["twoSpeed", "optimal"] }],
    ["one-fitter", { replications: 2, policies: ["atTen"] }],
    ["produce-or-repair", { replications: 200 }],
    ["assembly", { replications: 3, policies: ["fullRacks", "conwip"] }],
  ])("give %s the numbers that it has in Node", async (name, options) => {
    const script = path(`packages/scenarios/library/${name}.ts`);
    const [{ text }] = buildSync({ entryPoints: [script], format: "esm", write: false }).outputFiles;
    // As text, because the test runner would rewrite a function's imports.
    const inBrowser = await page.evaluate(`(async () => {
      const [{ run }, script] = await Promise.all([import("hedgeline"), import("${asUrl(text)}")]);
      return run(script.default, ${JSON.stringify(options)});
    })()`);
    const inNode = await run((await import(script)).default, options);
    expectAlike(inBrowser.policies, inNode.policies, name);
    expect(inBrowser.policies[0].cost.halfWidth).toBeGreaterThan(0);
    expect(complaints).toEqual([]);
  });
});
