// The fixture is what plants/record.ts gave when run with release 0.1.0. This is no check that the numbers are
// right, which closed forms and traces are for: it is the promise that a seed keeps its replication.
import { readFileSync } from "node:fs";
import * as api from "hedgeline";
import { expect, test } from "vitest";
import { unitsDecideNothing } from "./plants/laws.ts";
import { randomLine } from "./plants/line.ts";
import { recordLine, recordScript } from "./plants/record.ts";

const released = JSON.parse(readFileSync(new URL("fixtures/release-0.1.0.json", import.meta.url), "utf8"));

/** In case 366 a level comes to rest exactly on a threshold, and 0.1.0 took it to be below. */
const CORRECTED_LINES = ["366"];
/** produceRepair() could wait for ever. */
const CORRECTED_POLICIES = ["produce-or-repair heuristic"];

function changes(now, then) {
  expect(now.length).toBe(then.length);
  return now.filter(([, value], i) => !(Math.abs(value - then[i]) <= 1e-7 * Math.max(1, Math.abs(then[i]))));
}

test("random plants keep the numbers of 0.1.0", () => {
  const lines = Object.entries(released.lines);
  expect(lines.length).toBeGreaterThan(300);
  const changed = lines.filter(
    ([seed, numbers]) => changes(recordLine(api, Number(seed)), numbers).length > 0,
  );
  expect(changed.map(([seed]) => seed)).toEqual(CORRECTED_LINES);
});

test("those to which 0.1.0 gave other numbers in other units now have one answer", () => {
  expect(released.unitDependent.length).toBeGreaterThan(10);
  const units = [1 / 60, 1 / 24, 3600].map((T) => ({ T }));
  const broken = released.unitDependent.flatMap((seed) =>
    unitsDecideNothing((unit) => randomLine(api, seed, unit), units),
  );
  expect(broken).toEqual([]);
});

test.each(Object.entries(released.library))(
  "the library's %s keeps the numbers of 0.1.0",
  async (name, policies) => {
    const scenario = (await import(`../packages/scenarios/library/${name}.ts`)).default;
    for (const [policy, numbers] of Object.entries(policies)) {
      if (CORRECTED_POLICIES.includes(`${name} ${policy}`)) continue;
      expect(changes(recordScript(api, scenario, policy), numbers), policy).toEqual([]);
    }
  },
);
