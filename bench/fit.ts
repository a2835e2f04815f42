// Seconds to read and fit a million rows, beside the time that csv-parse takes only to split them.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Stream } from "@hedgeline/sim-core";
import { parse } from "csv-parse/sync";
import { fitFile, lognormal, weibull } from "hedgeline";
import { cpuSeconds } from "./cpu.ts";

const ROWS = 1_000_000;
const random = new Stream("records");
random.reseed(1, 0);
const life = weibull({ shape: 2, scale: 100 });
const repair = lognormal({ mean: 2, cv: 1 });

function lifetimes(): string[] {
  const rows = ["hours,status,entry"];
  while (rows.length <= ROWS) {
    const [age, entry] = [life.sample(random), 50 * random.uniform()];
    const end = entry + 150 * random.uniform();
    if (age > entry) rows.push(`${Math.min(age, end)},${age <= end ? 1 : 0},${entry}`);
  }
  return rows;
}

function stops(machines: number): string[] {
  const rows = ["machine,start,end,status"];
  const clocks = new Array<number>(machines).fill(Date.UTC(2000, 0, 1));
  const after = (machine: number, minutes: number): string => {
    clocks[machine] += 1000 * Math.ceil(minutes * 60);
    return new Date(clocks[machine]).toISOString().slice(0, 19);
  };
  for (let row = 0; row < ROWS; row++) {
    const machine = row % machines;
    rows.push(
      `m${machine},${after(machine, life.sample(random))},${after(machine, repair.sample(random))},down`,
    );
  }
  return rows;
}

async function secondsFor(work: () => unknown): Promise<number> {
  const before = cpuSeconds();
  await work();
  return cpuSeconds() - before;
}

const folder = mkdtempSync(join(tmpdir(), "hedgeline-bench-"));
const file = join(folder, "records.csv");
const workloads = {
  "lifetimes, censored and late": lifetimes,
  "stops of 20 machines": () => stops(20),
  "stops of 2,000 machines": () => stops(2000),
};
try {
  for (const [name, rows] of Object.entries(workloads)) {
    writeFileSync(file, rows().join("\n"));
    const ours = await secondsFor(() => fitFile(file));
    const peer = await secondsFor(() => parse(readFileSync(file), { info: true }));
    console.log(
      `${name}: ${ours.toFixed(1)} s of CPU, ${(ours / peer).toFixed(2)} times csv-parse's ${peer.toFixed(1)} s`,
    );
  }
} finally {
  rmSync(folder, { recursive: true });
}
