// How often a study's intervals and selections are right, and how often it warns, on plants whose true values are known.
// Usage: npm run bench -- coverage [--seeds N] [--plain] [sound | unsound | case...]
import { parseArgs } from "node:util";
import { runStudy } from "@hedgeline/study";
import { cases as sound } from "./coverage/cases.ts";
import { unsound } from "./coverage/unsound.ts";

/** An unsound study may miss with no warning in this share of seeds, and a sound one be warned in this. */
const MOST_SILENT = 0.1;
const MOST_FALSE_ALARMS = 0.05;

const cases = { ...sound, ...unsound };
const groups: Record<string, object> = { sound, unsound };
const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { seeds: { type: "string", default: "1000" }, plain: { type: "boolean", default: false } },
});
const seeds = Number(flags.seeds);
const names = (positionals.length > 0 ? positionals : Object.keys(groups)).flatMap((name) =>
  Object.hasOwn(groups, name) ? Object.keys(groups[name]) : name,
);
if (names.some((name) => !Object.hasOwn(cases, name)) || !(Number.isInteger(seeds) && seeds >= 1)) {
  throw new Error(`--seeds takes a whole number. Cases: ${Object.keys(cases).join(", ")}.`);
}

const percent = (count: number): string => `${((100 * count) / seeds).toFixed(1)}%`;

console.log("| Case | Claim | True in | Warned | Missed with no warning | Less variance | Replications |");
console.log("| --- | --- | --- | --- | --- | --- | --- |");
for (const name of names) {
  const { scenario, options, claims } = cases[name];
  const tallies = claims.map(() => ({ hits: 0, silent: 0, sharp: 0, plain: 0 }));
  let [replications, warned] = [0, 0];
  for (let seed = 1; seed <= seeds; seed++) {
    const results = await runStudy(scenario, { ...options, seed, controlVariates: !flags.plain });
    const isWarned = results.policies.some(({ doubts }) => doubts);
    warned += Number(isWarned);
    for (const [k, { holds, errors }] of claims.entries()) {
      if (holds(results)) tallies[k].hits++;
      else if (!isWarned) tallies[k].silent++;
      const [sharp, plain] = errors?.(results) ?? [0, 0];
      tallies[k].sharp += sharp ** 2;
      tallies[k].plain += plain ** 2;
    }
    for (const policy of results.policies) replications += policy.replications / results.policies.length;
  }
  for (const [k, { text, stated = 0.95, approximate }] of claims.entries()) {
    const { hits, silent, sharp, plain } = tallies[k];
    const gain = Number.isFinite(plain / sharp) ? (plain / sharp).toFixed(1) : "";
    const cells = [
      name,
      text,
      percent(hits),
      percent(warned),
      percent(silent),
      gain,
      Math.round(replications / seeds),
    ];
    console.log(`| ${cells.join(" | ")} |`);
    const least = stated - 3 * Math.sqrt((stated * (1 - stated)) / seeds);
    const fails = Object.hasOwn(unsound, name)
      ? silent > MOST_SILENT * seeds
      : (!approximate && hits < least * seeds) || warned >= MOST_FALSE_ALARMS * seeds;
    if (fails) process.exitCode = 1;
  }
}
