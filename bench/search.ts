// How near the exact optimum a search by simulation comes, and for how much work.
// Usage: npm run bench -- search [--seeds N] [--method cma|simplex] [problem...]
import { parseArgs } from "node:util";
import { type Sampler, search, type Tuned } from "@hedgeline/optimizers";
import { Replicator, type Scenario, solveScenario } from "@hedgeline/study";
import { problems } from "./search/problems.ts";
import { simplexSearch } from "./search/simplex.ts";

const METHODS = { cma: search, simplex: simplexSearch };

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { seeds: { type: "string", default: "10" }, method: { type: "string" } },
});
const seeds = Number(flags.seeds);
const methods = Object.entries(METHODS).filter(([name]) => (flags.method ?? name) === name);
const unknown = positionals.find((name) => !Object.hasOwn(problems, name));
if (unknown !== undefined || methods.length === 0 || !(seeds >= 1)) {
  throw new Error(
    `Problems: ${Object.keys(problems).join(", ")}. Methods: ${Object.keys(METHODS).join(", ")}.`,
  );
}

const percent = (share: number): string => `${(100 * share).toFixed(2)}%`;
const taskOf = ({ policies }: Scenario): Tuned => (policies as Record<string, Tuned>).searched;

console.log(
  "| Problem | Method | Target | Seeds within | Median | Worst | Candidates | Replications | Rounds |",
);
console.log("| --- | --- | --- | --- | --- | --- | --- | --- | --- |");
for (const name of positionals.length > 0 ? positionals : Object.keys(problems)) {
  const { scenario, trueCost, target } = problems[name];
  const optimum = solveScenario(scenario).cost;
  const { replications = 20 } = scenario;
  const replicator = new Replicator(scenario);
  for (const [method, find] of methods) {
    const gaps: number[] = [];
    const work = { candidates: 0, replications: 0, rounds: 0 };
    for (let seed = 1; seed <= seeds; seed++) {
      const sampler: Sampler = async (requests, columns) => {
        work.rounds++;
        return requests.map(({ values, first, count }) =>
          replicator.run({
            candidate: { policy: "searched", settings: {}, values },
            seed,
            first,
            count,
            columns,
          }),
        );
      };
      const { values, summary } = await find(taskOf(scenario), sampler, { replications, seed });
      gaps.push(trueCost(values as never) / optimum - 1);
      work.candidates += summary.evaluations;
      work.replications += summary.replications;
    }
    gaps.sort((a, b) => a - b);
    const within = gaps.filter((gap) => gap <= target).length;
    const median = (gaps[Math.floor((seeds - 1) / 2)] + gaps[Math.floor(seeds / 2)]) / 2;
    const means = Object.values(work).map((total) => Math.round(total / seeds));
    const cells = [
      percent(target),
      `${within} of ${seeds}`,
      percent(median),
      percent(gaps[seeds - 1]),
      ...means,
    ];
    console.log(`| ${[name, method, ...cells].join(" | ")} |`);
    if (method === "cma" && within < 0.9 * seeds) process.exitCode = 1;
  }
}
