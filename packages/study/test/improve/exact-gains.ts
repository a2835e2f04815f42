import { exponential } from "@hedgeline/sim-core";
import { expect } from "vitest";

export const exp = (mean) => exponential({ mean });
const keyOf = ({ subject, lever, cause }) => [subject, cause, lever].filter(Boolean).join(" ");

/** The levers whose interval misses the exact gain. */
export const missed = ({ levers }, exact) =>
  levers
    .filter((lever) => !(Math.abs(lever.gain.mean - exact[keyOf(lever)]) <= lever.gain.halfWidth))
    .map(keyOf);

export function expectGains(results, exact) {
  expect(results.levers.map(keyOf).sort()).toEqual(Object.keys(exact).sort());
  expect(missed(results, exact)).toEqual([]);
  const means = results.levers.map(({ gain }) => gain.mean);
  expect(means).toEqual(means.toSorted((a, b) => b - a));
}

/** What each change to `given` adds to `value`, which is better when higher. */
export const gainsOf = (value, given, changes) =>
  Object.fromEntries(
    Object.entries<object>(changes).map(([key, change]) => [
      key,
      value({ ...given, ...change }) - value(given),
    ]),
  );
