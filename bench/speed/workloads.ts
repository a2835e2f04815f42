import type { Contest, Entry } from "./contest.ts";
import { preparePrograms } from "./programs.ts";

const { hedgeline, short, simpy, simjs, simscript, c } = preparePrograms();

// The standard deviations of the answers, times the root of the horizon, as measured over 400 replications.
const HEDGE_SD = 220;
const PARTS_SD = 1.36;
/** The same for a whole run of a line of any length. */
const LINE_SD = 0.0088;

// Horizons give each run about half a second.
function hedge(
  name: string,
  program: Entry["program"],
  horizon: number,
  target?: string,
  model = "hedge",
): Entry {
  return { name, program, model, horizon, target, spread: HEDGE_SD / Math.sqrt(horizon) };
}

function parts(
  name: string,
  program: Entry["program"],
  horizon: number,
  target?: string,
  model = "parts",
): Entry {
  return { name, program, model, horizon, target, spread: PARTS_SD / Math.sqrt(horizon) };
}

function partsLine(name: string, program: Entry["program"], stations: number): Entry {
  // A line has not settled in this time, so every contestant gets the same one.
  const horizon = 4e5 / stations;
  return { name, program, model: "partsLine", horizon, stations, spread: LINE_SD };
}

function growing(model: string, stationTime: number): Entry[] {
  return [10, 100, 1000].map((stations) => ({
    name: `${stations} stations`,
    program: hedgeline,
    model,
    horizon: stationTime / stations,
    stations,
    target: stations === 1000 ? "at most 3" : undefined,
  }));
}

function setUp(script: string, model: string): Contest {
  return {
    title: `${script}, per replication`,
    entries: [
      { name: "Whole", program: short, model, horizon: 1e5 },
      {
        name: "Set-up, through time 0",
        program: short,
        model: `${model}SetUp`,
        horizon: 1e6,
        target: "under 0.25",
      },
    ],
  };
}

/** The contests, by the names that choose them. */
export const WORKLOADS: Readonly<Record<string, readonly Contest[]>> = {
  hedge: [
    {
      title: "hedge, per failure",
      exact: 21.6531,
      entries: [
        hedge("Hedgeline", hedgeline, 2e8),
        hedge("  a user's rule with upTo", hedgeline, 2e8, "at most 1.5", "hedgeByUpTo"),
        hedge("  a user's rule that switches", hedgeline, 2e8, "at most 1.5", "hedgeBySwitching"),
        hedge("  after other plants have run", hedgeline, 2e8, undefined, "hedgeAfterOthers"),
        hedge("SimPy", simpy, 2e7, "at least 25"),
        hedge("  with an event at the level", simpy, 2e7, undefined, "hedgeWithCrossings"),
        hedge("simjs", simjs, 1.5e8, "at least 5"),
        hedge("  with an event at the level", simjs, 1.5e8, undefined, "hedgeWithCrossings"),
        hedge("SimScript", simscript, 1e6),
        hedge("C loop", c, 2e9, "at least 0.2"),
      ],
    },
  ],
  parts: [
    {
      title: "parts, per finished part",
      entries: [
        parts("Hedgeline", hedgeline, 1.5e6),
        parts("  after other plants have run", hedgeline, 1.5e6, undefined, "partsAfterOthers"),
        parts("SimPy", simpy, 4e4, "at least 25"),
        parts("simjs", simjs, 1.5e5, "at least 10"),
        parts("SimScript", simscript, 4e3),
      ],
    },
  ],
  lines: [
    { title: "line of parts, per event", entries: growing("partsLineEvents", 5e6) },
    { title: "line of flows, per event", entries: growing("flowLineEvents", 3e7) },
    ...[10, 100, 1000].map((stations) => ({
      title: `line of parts, ${stations} stations, per cycle`,
      entries: [
        partsLine("Hedgeline", hedgeline, stations),
        partsLine("SimPy", simpy, stations),
        partsLine("simjs", simjs, stations),
      ],
    })),
  ],
  short: [setUp("season.ts", "season"), setUp("produce-or-repair.ts", "produceOrRepair")],
};
