// The speed benchmark. Name any of its parts to run only those. The machine must be otherwise idle.
import { cpus } from "node:os";
import { holdContest } from "./speed/contest.ts";
import { WORKLOADS } from "./speed/workloads.ts";

const COMMAND_PARTS = ["start", "workers", "log"];
const known = [...Object.keys(WORKLOADS), ...COMMAND_PARTS];
const given = process.argv.slice(2);
const stray = given.find((name) => !known.includes(name));
if (stray !== undefined) {
  console.error(`The benchmark has no part "${stray}". Choose from ${known.join(", ")}.`);
  process.exit(2);
}

const asked = given.length > 0 ? given : known;
const contests = asked.flatMap((name) => WORKLOADS[name] ?? []);
if (contests.length > 0) {
  console.log(
    `Node ${process.version} on ${cpus()[0].model}. A ratio is a line's time over the first line's.`,
  );
}
for (const contest of contests) if (!holdContest(contest)) process.exitCode = 1;
if (asked.some((name) => COMMAND_PARTS.includes(name))) {
  console.log();
  await import("./command.ts");
}
