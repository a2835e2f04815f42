// How long improve takes on a line of 50 stations, what its screening misses, and whether its intervals hold.
import { runImprove } from "@hedgeline/study";
import { defineScenario, exponential, maximise, runToFailure } from "hedgeline";
import { twoStations } from "../packages/study/test/improve/chains.ts";
import { cpuSeconds } from "./cpu.ts";

const exp = (mean: number) => exponential({ mean });
const STATIONS = [...Array(50).keys()];

/** The 31st station is slower than the others. */
function lineOf(kind: "parts" | "flow") {
  const station = (k: number) => ({
    ...(kind === "flow" ? { maxRate: k === 30 ? 1 / 1.3 : 1 } : { cycle: exp(k === 30 ? 1.3 : 1) }),
    life: exp(100),
    repair: exp(10),
    from: k > 0 ? `b${k}` : undefined,
    to: k < 49 ? `b${k + 1}` : undefined,
  });
  return defineScenario({
    plant: {
      machines: Object.fromEntries(STATIONS.map((k) => [`m${k + 1}`, station(k)])),
      buffers: Object.fromEntries(STATIONS.slice(1).map((k) => [`b${k}`, { capacity: 5 }])),
    },
    objective: maximise("throughput", { horizon: 1e5, warmup: 1e3 }),
    policies: { push: runToFailure() },
  });
}

async function time(kind: "parts" | "flow", subjects?: string[]): Promise<void> {
  const start = cpuSeconds();
  let run = 0;
  const onFinal = (): void => {
    run = cpuSeconds() - start;
  };
  const { levers } = await runImprove(lineOf(kind), { subjects, onFinal });
  const all = cpuSeconds() - start;
  console.log(`${kind}: ${all.toFixed(0)} s of processor, ${(all / run).toFixed(1)} times its run`);
  for (const { subject, lever, gain } of levers) {
    console.log(`  ${subject} ${lever}: ${gain.mean.toFixed(5)} ± ${gain.halfWidth.toFixed(5)}`);
  }
}

async function coverage(): Promise<void> {
  const STUDIES = 1000;
  const line = {
    saw: { cycle: 1, life: 6, repair: 1 },
    drill: { cycle: 1.25, life: 4, repair: 2 },
    places: 1,
    fitters: 1,
  };
  const throughput = (change: object): number =>
    twoStations({ ...line, ...change }, ({ output }: { output: number }) => output);
  const exact = new Map([
    ["rack space", throughput({ places: 2 })],
    ["fitters crew", throughput({ fitters: 2 })],
  ]);
  for (const name of ["saw", "drill"] as const) {
    const { cycle, life, repair } = line[name];
    const changes = {
      speed: { cycle: cycle / 1.1 },
      life: { life: life * 1.1 },
      repair: { repair: repair * 0.9 },
    };
    for (const [lever, change] of Object.entries(changes))
      exact.set(`${name} ${lever}`, throughput({ [name]: { ...line[name], ...change } }));
  }
  const station = ({ cycle, life, repair }: typeof line.saw) => ({
    cycle: exp(cycle),
    life: exp(life),
    repair: exp(repair),
    crew: "fitters",
  });
  const scenario = defineScenario({
    plant: {
      machines: {
        saw: { ...station(line.saw), to: "rack" },
        drill: { ...station(line.drill), from: "rack" },
      },
      buffers: { rack: { capacity: 1 } },
      crews: { fitters: { size: 1 } },
    },
    objective: maximise("throughput", { horizon: 500, warmup: 50 }),
    policies: { push: runToFailure() },
    replications: 10,
  });
  const base = throughput({});
  let held = 0;
  for (let seed = 1; seed <= STUDIES; seed++) {
    const { levers } = await runImprove(scenario, { seed, controlVariates: false });
    const holds = ({ subject, lever, gain }: (typeof levers)[number]): boolean =>
      Math.abs(base + gain.mean - (exact.get(`${subject} ${lever}`) as number)) <= gain.halfWidth;
    if (levers.every(holds)) held++;
  }
  console.log(`All 8 intervals held the exact gain in ${held} of ${STUDIES} studies.`);
}

const PARTS: Record<string, () => Promise<void>> = {
  parts: () => time("parts"),
  flow: () => time("flow"),
  coverage,
  /** The levers near the bottleneck, with no screening. */
  truth: () => time("parts", ["m30", "m31", "m32", "b28", "b29", "b30", "b31", "b32", "b33"]),
};
const asked = process.argv.slice(2);
for (const name of asked.length > 0 ? asked : Object.keys(PARTS)) await PARTS[name]();
