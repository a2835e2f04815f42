// How often the library's studies, which are sound, are told to doubt an interval.
// Usage: npm run bench -- false-alarms [seeds]
import { readdirSync } from "node:fs";
import { runStudy, type Scenario } from "@hedgeline/study";
import { policiesOf } from "../packages/study/src/scenario.ts";

const seeds = Number(process.argv[2] ?? 10);
const library = new URL("../packages/scenarios/library/", import.meta.url);
let [studies, warned] = [0, 0];
for (const file of readdirSync(library)) {
  const scenario: Scenario = (await import(new URL(file, library).href)).default;
  const entries = [...policiesOf(scenario)];
  // Searches and solvers would take most of the time, and their policies are judged like any other.
  const policies = entries
    .filter(([, { kind }]) => kind !== "tuned" && kind !== "solved")
    .map(([name]) => name);
  const doubts: string[] = [];
  for (let seed = 1; seed <= seeds && policies.length > 0; seed++) {
    const results = await runStudy(scenario, { seed, policies });
    const found = results.policies.flatMap(({ name, doubts = [] }) =>
      doubts.map((doubt) => `${name}: ${doubt}`),
    );
    doubts.push(...found);
    studies++;
    warned += Number(found.length > 0);
  }
  console.log(
    file,
    [...new Set(doubts)].map((one) => `${one} ${doubts.filter((each) => each === one).length}`).join(", "),
  );
}
console.log(`${warned} of ${studies} studies were warned.`);
