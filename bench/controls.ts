// What control variates save: the variance of an estimate, and the time of a study to a precision beside release 0.1.0.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { hedgingPoint } from "@hedgeline/policies";
import { averageCost, maximise } from "@hedgeline/sim-core";
import { runStudy, type Scenario } from "@hedgeline/study";
import partsLine from "../packages/scenarios/library/parts-line.ts";
import press from "../packages/scenarios/library/press.ts";
import { atLevels, hedge } from "./coverage/cases.ts";
import { buildRelease, root } from "./speed/release.ts";

const short = { horizon: 1e4, warmup: 1e3 };
const PLANTS: Record<string, Scenario> = {
  "press, cost": { ...press, policies: { best: hedgingPoint({ level: 358 }) } },
  "hedge, cost": { ...hedge(atLevels(20)), objective: averageCost({ horizon: 1e5 }) },
  "parts-line, throughput": { ...partsLine, objective: maximise("throughput", short) },
  "parts-line, cost": { ...partsLine, objective: averageCost(short) },
};

/** The plain estimate's variance over the sharper one's, each as its interval states it, summed over seeds. */
async function varianceRatio(scenario: Scenario, replications: number, seeds: number): Promise<number> {
  let [before, after] = [0, 0];
  for (let seed = 1; seed <= seeds; seed++) {
    const [sharp] = (await runStudy(scenario, { replications, seed })).policies;
    const plain = sharp.plain ?? sharp;
    before += (plain.goal ?? plain.cost).halfWidth ** 2;
    after += (sharp.goal ?? sharp.cost).halfWidth ** 2;
  }
  return before / after;
}

for (const [name, scenario] of Object.entries(PLANTS)) {
  const [few, many] = [await varianceRatio(scenario, 20, 30), await varianceRatio(scenario, 200, 4)];
  console.log(`${name}: variance ${few.toFixed(1)} times less at 20 replications, ${many.toFixed(1)} at 200`);
}

const HEDGE = `import { averageCost, defineScenario, exponential, hedgingPoint } from "hedgeline";
const reliability = { life: exponential({ mean: 100 }), repair: exponential({ mean: 10 }), ageing: "calendar" };
export default defineScenario({
  plant: {
    machines: { press: { maxRate: 2, to: "stock", ...reliability } },
    buffers: { stock: { holdingCost: 1, backlogCost: 10 } },
    demands: { customers: { from: "stock", rate: 1 } },
  },
  objective: averageCost({ horizon: 1e5 }),
  policies: { hedge: hedgingPoint({ level: 20 }) },
});`;

function study(copy: string, words: readonly string[], seed: number): { seconds: number; runs: number } {
  const flags = `--workers 1 --json --seed ${seed}`.split(" ");
  const started = performance.now();
  const output = execFileSync(process.execPath, [join(copy, "dist/cli.js"), "run", ...words, ...flags]);
  const seconds = (performance.now() - started) / 1000;
  return { seconds, runs: JSON.parse(String(output)).policies[0].replications };
}

const release = buildRelease();
if (!release) throw new Error("Release 0.1.0 is not in this clone's history. Run git fetch --unshallow.");
const folder = mkdtempSync(join(tmpdir(), "hedgeline-bench-"));
writeFileSync(join(folder, "hedge.ts"), HEDGE);
const SCRIPTS = {
  "press, optimal": ["press", "--policy", "optimal"],
  "press, whole": ["press"],
  hedge: [join(folder, "hedge.ts")],
  "parts-line": ["parts-line"],
};
const STUDIES = Object.entries(SCRIPTS).flatMap(([name, words]) =>
  (name.startsWith("press") ? ["0.5%"] : ["0.5%", "0.1%"]).map((precision) => ({
    name: `${name}, to ${precision}`,
    words: [...words, "--precision", precision],
  })),
);
for (const { name, words } of STUDIES) {
  const rounds = [1, 2, 3].map((seed) => [root, release].map((copy) => study(copy, words, seed)));
  const [now, then] = [0, 1].map(
    (k) => rounds.map((round) => round[k]).sort((a, b) => a.seconds - b.seconds)[1],
  );
  console.log(
    `${name}: ${now.seconds.toFixed(1)} s and ${now.runs} replications; 0.1.0 ${then.seconds.toFixed(1)} s and ${then.runs}; ratio ${(now.seconds / then.seconds).toFixed(2)}`,
  );
}
rmSync(folder, { recursive: true });
