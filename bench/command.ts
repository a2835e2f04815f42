// The built command by the clock: start-up, two workers against one, and the time and memory of events.csv.
// Name any of `start`, `workers` and `log` to run only those. The machine must be otherwise idle.
import { execFile } from "node:child_process";
import {
  closeSync,
  fsyncSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { stringify } from "csv-stringify/sync";

const CLI = fileURLToPath(new URL("../dist/cli.js", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "hedgeline-bench-"));

const PRESS = `import { averageCost, defineScenario, exponential, hedgingPoint } from "hedgeline";
export default defineScenario({
  parameters: { horizon: 1e4 },
  plant: {
    machines: { press: { maxRate: 2, to: "stock", life: exponential({ mean: 100 }), repair: exponential({ mean: 10 }) } },
    buffers: { stock: { holdingCost: 1, backlogCost: 10 } },
    demands: { customers: { from: "stock", rate: 1 } },
  },
  objective: ({ horizon }) => averageCost({ horizon }),
  policies: { hedge: hedgingPoint({ level: 20 }) },
});`;

// Threads share their process's memory, so its peak covers them.
const PRINT_PEAK =
  'process.on("exit", () => require("fs").writeFileSync("peak", String(process.resourceUsage().maxRSS)));';

function node(...words: string[]): Promise<{ stdout: string }> {
  return promisify(execFile)(process.execPath, words, { cwd: folder });
}

function hedgeline(line: string): Promise<{ stdout: string }> {
  return node(CLI, ...line.split(" "));
}

/** A contestant that gives the seconds `work` takes. */
function timed(work: () => unknown): () => Promise<number> {
  return async () => {
    const started = performance.now();
    await work();
    return (performance.now() - started) / 1000;
  };
}

/** Each contestant's median, over rounds in which they take turns. */
async function medians(rounds: number, contestants: (() => Promise<number>)[]): Promise<number[]> {
  const values = contestants.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [k, contestant] of contestants.entries()) values[k].push(await contestant());
  }
  return values.map((list) => list.sort((a, b) => a - b)[rounds >> 1]);
}

function show(label: string, value: number, detail: string): void {
  console.log(`${label.padEnd(50)}${value.toFixed(2).padStart(6)}  ${detail}`);
}

const s = (seconds: number): string => `${seconds.toFixed(3)} s`;

async function start(): Promise<void> {
  const [bare, help, small, files] = await medians(11, [
    timed(() => node("-e", "0")),
    timed(() => hedgeline("--help")),
    timed(() => hedgeline("run press.ts")),
    timed(() => hedgeline("run press.ts --out small --force")),
  ]);
  show("--help / node -e 0", help / bare, `${s(help)} / ${s(bare)}; target under 2`);
  show("A small run, in seconds", small, `${(small / bare).toFixed(1)} times node -e 0; target under 1 s`);
  show("The same with files and report, in seconds", files, `${(files / bare).toFixed(1)} times node -e 0`);
}

async function workers(): Promise<void> {
  const study = (replications: number, threads: number): Promise<{ stdout: string }> =>
    hedgeline(`run press.ts --set horizon=1e6 --replications ${replications} --workers ${threads} --json`);
  // The study is sized to last about ten seconds on one worker.
  const [few, many] = await medians(1, [timed(() => study(10, 1)), timed(() => study(410, 1))]);
  const half = Math.round((5 * 400) / (many - few));
  const answers = new Set<string>();
  const [one, two, apart] = await medians(3, [
    timed(async () => answers.add((await study(2 * half, 1)).stdout)),
    timed(async () => answers.add((await study(2 * half, 2)).stdout)),
    timed(() => Promise.all([study(half, 1), study(half, 1)])),
  ]);
  if (answers.size !== 1) throw new Error("One worker and two gave different results.");
  show("Speed of two workers / one", one / two, `${s(one)} / ${s(two)}; target at least 1.7`);
  show("Speed of two processes with half each / one", one / apart, "what these two cores can give");
}

/** csv-stringify at its fastest: rows that are ready in memory, in blocks, with no stream between. */
function stringifyAlone(rows: unknown[][]): void {
  const descriptor = openSync(join(folder, "peer.csv"), "w");
  for (let k = 0; k < rows.length; k += 1000) writeSync(descriptor, stringify(rows.slice(k, k + 1000)));
  fsyncSync(descriptor);
  closeSync(descriptor);
}

async function log(): Promise<void> {
  const line = (horizon: number): string =>
    `run press.ts --set horizon=${horizon} --replications 1 --workers 1 --out logged --force`;
  const peak = (horizon: number) => async (): Promise<number> => {
    await node("--require", "./peak.cjs", CLI, ...`${line(horizon)} --log`.split(" "));
    return Number(readFileSync(join(folder, "peak"), "utf8")) / 1024;
  };
  const [long, short] = await medians(3, [peak(1e8), peak(1e7)]);

  const text = readFileSync(join(folder, "logged/events.csv"), "utf8");
  const rows = text
    .trimEnd()
    .split("\n")
    .map((row) =>
      row.split(",").map((cell) => (cell === "" || Number.isNaN(Number(cell)) ? cell : Number(cell))),
    );
  const [logged, silent, peer] = await medians(5, [
    timed(() => hedgeline(`${line(1e7)} --log`)),
    timed(() => hedgeline(line(1e7))),
    timed(() => stringifyAlone(rows)),
  ]);
  if (readFileSync(join(folder, "peer.csv"), "utf8") !== text) throw new Error("The two files differ.");
  const detail = `${s(logged - silent)} / ${s(peer)} for ${rows.length.toLocaleString("en")} rows`;
  show("Time that --log adds / csv-stringify alone", (logged - silent) / peer, `${detail}; target under 1.5`);
  show("The whole command / csv-stringify alone", logged / peer, s(logged));
  show(
    "Peak memory with --log, ten times as long / once",
    long / short,
    `${long.toFixed(0)} MB / ${short.toFixed(0)} MB`,
  );
}

const PARTS = { start, workers, log };
try {
  writeFileSync(join(folder, "press.ts"), PRESS);
  writeFileSync(join(folder, "peak.cjs"), PRINT_PEAK);
  console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
  const asked = process.argv.slice(2);
  for (const [name, part] of Object.entries(PARTS))
    if (asked.length === 0 || asked.includes(name)) await part();
} finally {
  rmSync(folder, { recursive: true });
}
