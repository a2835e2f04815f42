import { execFileSync } from "node:child_process";
import type { Trial } from "./contestants/protocol.ts";
import type { Program } from "./programs.ts";

/** One line of a contest: a program, and the model and size that it runs. */
export interface Entry {
  readonly name: string;
  readonly program: Program;
  readonly model: string;
  readonly horizon: number;
  readonly stations?: number;
  /** What the ratio to the first entry should be. */
  readonly target?: string;
  /** The standard deviation of one run's answer. With it, the answer is checked. */
  readonly spread?: number;
}

/** Entries that are timed against the first. */
export interface Contest {
  readonly title: string;
  readonly entries: readonly Entry[];
  /** The true answer. Default: the first entry's. */
  readonly exact?: number;
  /** What times are shown in. Default: "ns". */
  readonly unit?: "ns" | "ms";
}

const ROUNDS = 9;

function trial({ program, model, horizon, stations = 0 }: Entry, seed: number): Trial | null {
  if ("missing" in program) return null;
  const [file, ...words] = [...program.command, model, horizon, seed, stations].map(String);
  return JSON.parse(execFileSync(file, words, { encoding: "utf8" }));
}

/** Runs the entries in turns, each run in a fresh process, and prints medians. False if answers disagree. */
export function holdContest({ title, entries, exact, unit = "ns" }: Contest): boolean {
  const rounds = Array.from({ length: ROUNDS }, (_, round) => {
    const run = (entry: Entry): Trial | null => trial(entry, round + 1);
    // Every other round goes backwards, so that no entry always follows the same one.
    return round % 2 === 0 ? entries.map(run) : entries.toReversed().map(run).reverse();
  });
  const results = entries.map((_, position) => {
    const trials = rounds.flatMap((round) => round[position] ?? []);
    const times = trials
      .map(({ seconds, units }) => ((unit === "ns" ? 1e9 : 1e3) * seconds) / units)
      .sort((a, b) => a - b);
    return {
      time: times[ROUNDS >> 1],
      least: times[0],
      most: times[ROUNDS - 1],
      answer: trials.reduce((sum, { answer }) => sum + answer, 0) / ROUNDS,
      replications: trials.reduce((sum, { replications = 0 }) => sum + replications, 0) / ROUNDS,
    };
  });

  console.log(
    `\n${title.padEnd(46)}${unit.padStart(9)}${"range".padStart(15)}${"ratio".padStart(9)}${"answer".padStart(11)}  target`,
  );
  const [first] = results;
  const firstSpread = exact === undefined ? (entries[0].spread ?? 0) : 0;
  let agree = true;
  for (const [position, { name, program, target = "", spread }] of entries.entries()) {
    const label = `  ${name}`.padEnd(46);
    if ("missing" in program) {
      console.log(`${label}not installed: ${program.missing}`);
      continue;
    }
    const { time, least, most, answer, replications } = results[position];
    const allowed = (4 * Math.hypot(spread ?? Number.POSITIVE_INFINITY, firstSpread)) / Math.sqrt(ROUNDS);
    const differs = !(Math.abs(answer - (exact ?? first.answer)) <= allowed);
    const figures = [
      time.toFixed(0).padStart(9),
      `${least.toFixed(0)}-${most.toFixed(0)}`.padStart(15),
      (time / first.time).toFixed(2).padStart(9),
    ];
    figures.push((spread === undefined ? "" : answer.toPrecision(5)).padStart(11));
    const note = replications > 0 ? `(${replications.toFixed(0)} replications)` : target;
    console.log(`${label}${figures.join("")}  ${differs ? "WRONG ANSWER" : note}`.trimEnd());
    agree &&= !differs;
  }
  return agree;
}
