// The library's flow shop through the built command: the grid's prediction beside each policy's simulated cost.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Estimate, Solution } from "hedgeline";

const cli = fileURLToPath(new URL("../dist/cli.js", import.meta.url));

function timed<Output>(command: string): Output {
  const start = performance.now();
  const json = execFileSync(process.execPath, [cli, command, "flowshop", "--json"], { encoding: "utf8" });
  console.log(`${command}: ${((performance.now() - start) / 1000).toFixed(1)} s`);
  return JSON.parse(json);
}

const { cost: predicted, errorBound } = timed<Solution>("solve");
const { policies } = timed<{ policies: { name: string; cost: Estimate }[] }>("run");
console.log(`predicted: ${predicted.toFixed(1)}, error about ${errorBound.toFixed(1)}`);
for (const { name, cost } of policies) {
  const excess = (100 * (cost.mean / predicted - 1)).toFixed(1);
  console.log(
    `${name}: ${cost.mean.toFixed(1)} ± ${cost.halfWidth.toFixed(1)}, ${excess}% above the prediction`,
  );
}

const solved = policies.find(({ name }) => name === "optimal")?.cost.mean ?? Number.NaN;
const isMet = Math.abs(solved / predicted - 1) <= 0.03 && policies.every(({ cost }) => solved <= cost.mean);
console.log(
  `The solved policy is ${isMet ? "" : "NOT "}within 3% of its prediction and no worse than any other.`,
);
if (!isMet) process.exitCode = 1;
