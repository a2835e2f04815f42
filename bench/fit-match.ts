// How near a fitted machine's simulated availability comes to that of the made-up machine whose log was fitted.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Stream } from "@hedgeline/sim-core";
import { exponential, fitFile, lognormal, mixture, uniform, weibull } from "hedgeline";
import { type MadeUpMachine, madeUpLog, weekdays } from "../packages/fitting/test/made-up-log.ts";

const LOGS = Number(process.argv[2] ?? 30);
const random = new Stream("machines");
const between = (low: number, high: number): number => low * (high / low) ** random.uniform();

function causes(): MadeUpMachine["causes"] {
  const short = lognormal({ mean: between(0.03, 0.3), cv: between(0.4, 2) });
  return {
    jam: {
      life: exponential({ mean: between(1, 10) }),
      repair: mixture({
        components: [short, lognormal({ mean: between(1, 5), cv: 0.5 })],
        weights: [0.95, 0.05],
      }),
    },
    wear: {
      life: weibull({ shape: between(0.8, 4), scale: between(30, 150) }),
      repair: lognormal({ mean: between(1, 10), cv: between(0.4, 1.5) }),
    },
  };
}

function service(spread: number): MadeUpMachine["service"] {
  const after = between(30, 120);
  return {
    after: uniform({ min: after * (1 - spread), max: after * (1 + spread) }),
    takes: lognormal({ mean: between(0.5, 4), cv: 0.3 }),
  };
}

const shifts = (): [number, number][] => weekdays(6, random.uniform() < 0.5 ? 14 : 22);
const kinds: Record<string, () => MadeUpMachine> = {
  "two causes": () => ({ causes: causes() }),
  "regular services": () => ({ causes: causes(), service: service(0.1) }),
  "irregular services": () => ({ causes: causes(), service: service(0.9) }),
  "shifts, repairs go on": () => ({ causes: causes(), week: shifts() }),
  "shifts, repairs wait": () => ({ causes: causes(), week: shifts(), atShiftEnd: "wait" }),
  "shifts, stops cut at the bell": () => ({ causes: causes(), week: shifts(), atShiftEnd: "cut" }),
  "shifts and services": () => ({ causes: causes(), week: shifts(), service: service(0.3) }),
};

const folder = mkdtempSync(join(tmpdir(), "hedgeline-bench-"));
const file = join(folder, "stops.csv");
const summary = (gaps: number[]): string =>
  `${gaps.filter((gap) => gap <= 1).length} of ${gaps.length} within a point, at worst ${Math.max(...gaps).toFixed(2)}`;
try {
  for (const [name, machine] of Object.entries(kinds)) {
    const gaps = { log: [] as number[], working: [] as number[], calendar: [] as number[] };
    for (let seed = 0; seed < LOGS; seed++) {
      random.reseed(seed, name.length);
      const truth = madeUpLog("A", machine(), 26, random);
      writeFileSync(file, ["machine,start,end,reason", ...truth.rows].join("\n"));
      const [{ simulated, observed }] = (await fitFile(file, { simulate: true })).machines ?? [];
      const { availability = Number.NaN, calendarAvailability = availability } = simulated ?? {};
      gaps.log.push(100 * Math.abs(availability - (observed?.availability ?? Number.NaN)));
      gaps.working.push(100 * Math.abs(availability - truth.availability));
      gaps.calendar.push(100 * Math.abs(calendarAvailability - truth.calendarAvailability));
    }
    console.log(`${name}\n  against the log as read: ${summary(gaps.log)}`);
    console.log(
      `  against the truth, in working time: ${summary(gaps.working)}\n  in all time: ${summary(gaps.calendar)}`,
    );
  }
} finally {
  rmSync(folder, { recursive: true });
}
