import type { RunProgress } from "@hedgeline/runner";
import { showStatus } from "./terminal.ts";

const REDRAW_MS = 100;
const BAR_WIDTH = 20;

const VERBS = {
  warmup: "Finding the warm-up",
  simulate: "Simulating",
  screen: "Screening levers",
  measure: "Measuring levers",
};

const count = (value: number): string => value.toLocaleString("en");

/** Progress as one line of text. */
export function describeProgress({ phase, policy, done, total, points }: RunProgress): string {
  const point = points && points.done < points.total ? `Point ${points.done + 1} of ${points.total}: ` : "";
  if (phase === "solve") return `${point}Solving`;
  if (phase === "connect") return "Connecting";
  if (phase === "write") return "Writing files";
  if (phase === "log") return `Logging events of policy ${done + 1} of ${total}`;
  if (phase === "search")
    return `${point}Tuning ${policy}: ${count(done)} of at most ${count(total)} replications`;
  const bar = "#".repeat(Math.floor((BAR_WIDTH * done) / Math.max(1, total))).padEnd(BAR_WIDTH, "-");
  const verb = VERBS[phase];
  return `${point}${verb} [${bar}] ${count(done)} of ${count(total)} replications`;
}

/** An observer that keeps the terminal's line of progress up to date. */
export function progressLine(): (progress: RunProgress) => void {
  let drawn = { phase: "", time: 0 };
  return (progress) => {
    const now = { phase: progress.phase, time: performance.now() };
    if (!process.stderr.isTTY || (now.phase === drawn.phase && now.time - drawn.time < REDRAW_MS)) return;
    drawn = now;
    showStatus(describeProgress(progress));
  };
}
