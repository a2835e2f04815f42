// The benchmarks. Name parts of the speed benchmark to run only those, or one of PROGRAMS with its own arguments.
// The machine must be otherwise idle.
import { cpus } from "node:os";

const PROGRAMS =
  "cluster controls coverage false-alarms fit fit-match flowshop grid improve optima plants search solvers".split(
    " ",
  );
const COMMAND_PARTS = ["start", "workers", "log"];

async function measureSpeed(given: readonly string[]): Promise<void> {
  const { holdContest } = await import("./speed/contest.ts");
  const { WORKLOADS } = await import("./speed/workloads.ts");
  const known = [...Object.keys(WORKLOADS), ...COMMAND_PARTS];
  const stray = given.find((name) => !known.includes(name));
  if (stray !== undefined) {
    console.error(
      `The benchmark has no part "${stray}". Choose from ${known.join(", ")}, or one of ${PROGRAMS.join(", ")}.`,
    );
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
}

if (PROGRAMS.includes(process.argv[2])) await import(`./${process.argv.splice(2, 1)}.ts`);
else await measureSpeed(process.argv.slice(2));
