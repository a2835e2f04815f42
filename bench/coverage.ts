// How often a study's intervals and selections are right, on plants whose true values are known.
// Usage: bench/coverage.ts [--seeds N] [case...]
import { parseArgs } from "node:util";
import { runStudy } from "@hedgeline/study";
import { cases } from "./coverage/cases.ts";

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { seeds: { type: "string", default: "1000" } },
});
const seeds = Number(flags.seeds);
if (positionals.some((name) => !Object.hasOwn(cases, name)) || !(Number.isInteger(seeds) && seeds >= 1)) {
  throw new Error(`--seeds takes a whole number. Cases: ${Object.keys(cases).join(", ")}.`);
}

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

console.log("| Case | Claim | Stated | True in | Replications |");
console.log("| --- | --- | --- | --- | --- |");
for (const name of positionals.length > 0 ? positionals : Object.keys(cases)) {
  const { scenario, options, claims } = cases[name];
  const hits = claims.map(() => 0);
  let replications = 0;
  for (let seed = 1; seed <= seeds; seed++) {
    const results = await runStudy(scenario, { ...options, seed });
    for (const [k, { holds }] of claims.entries()) hits[k] += Number(holds(results));
    for (const policy of results.policies) replications += policy.replications / results.policies.length;
  }
  for (const [k, { text, stated = 0.95, approximate }] of claims.entries()) {
    const rate = hits[k] / seeds;
    const cells = [name, text, percent(stated), percent(rate), Math.round(replications / seeds)];
    console.log(`| ${cells.join(" | ")} |`);
    if (!approximate && rate < stated - 3 * Math.sqrt((stated * (1 - stated)) / seeds)) process.exitCode = 1;
  }
}
