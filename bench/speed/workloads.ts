import type { Contest, Entry } from "./contest.ts";
import { preparePrograms } from "./programs.ts";

const { hedgeline, release, studies, short, shortRelease, simpy, simjs, simscript, c } = preparePrograms();

const RELEASE = "Release 0.1.0";

// The standard deviations of the answers, times the root of the horizon, as measured over 400 replications.
const HEDGE_SD = 220;
const PARTS_SD = 1.36;
const JOB_SHOP_SD = 12;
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

/** A line has not settled in its time, so every contestant gets the same horizon. */
function line(
  model: string,
  stations: number,
  horizon: number,
  rivals: Record<string, Entry["program"]>,
  target?: string,
): Contest {
  const entries = Object.entries({ Hedgeline: hedgeline, ...rivals }).map(([name, program]) => {
    return {
      name,
      program,
      model,
      horizon,
      stations,
      spread: LINE_SD,
      target: program === release ? target : undefined,
    };
  });
  const what = model === "partsLine" ? "parts, per cycle" : "flows, per failure";
  return { title: `line of ${stations}, ${what}`, entries };
}

function jobShop(name: string, program: Entry["program"], horizon: number, target?: string): Entry {
  return { name, program, model: "jobShop", horizon, target, spread: JOB_SHOP_SD / Math.sqrt(horizon) };
}

/** `size` is roughly the answer, of which one study's standard deviation is at most half a percent. */
function answer(title: string, model: string, horizon: number, size: number): Contest {
  const entries = Object.entries({ Hedgeline: studies, SimPy: simpy, simjs }).map(([name, program]) => {
    return { name, program, model, horizon, spread: 0.005 * size };
  });
  return { title: `${title} within 1%`, unit: "ms", entries };
}

function shortRuns(script: string, model: string): Contest {
  return {
    title: `${script}, per replication`,
    entries: [
      { name: "Hedgeline", program: short, model, horizon: 1e5 },
      {
        name: "  its set-up, through time 0",
        program: short,
        model: `${model}SetUp`,
        horizon: 1e6,
        target: "under 0.25",
      },
      { name: RELEASE, program: shortRelease, model, horizon: 1e5, target: "at least 1" },
    ],
  };
}

/** The contests, by the names that choose them. */
export const WORKLOADS: Readonly<Record<string, readonly Contest[]>> = {
  answer: [
    { ...answer("press, cost", "pressAnswer", 2e5, 449), exact: 449.261 },
    answer("parts-line, throughput", "partsAnswer", 5000, 0.62),
    answer("job shop, lead time", "jobShopAnswer", 3020, 4.33),
  ],
  hedge: [
    {
      title: "hedge, per failure",
      exact: 21.6531,
      entries: [
        hedge("Hedgeline", hedgeline, 2e8),
        hedge("  a user's rule with upTo", hedgeline, 2e8, "at most 1.5", "hedgeByUpTo"),
        hedge("  a user's rule that switches", hedgeline, 2e8, "at most 1.5", "hedgeBySwitching"),
        hedge("  after other plants have run", hedgeline, 2e8, undefined, "hedgeAfterOthers"),
        hedge(RELEASE, release, 2e8, "at least 1.5"),
        hedge("  a user's rule that switches", release, 2e8, undefined, "hedgeBySwitching"),
        hedge("SimPy", simpy, 2e7, "at least 17"),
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
        parts(RELEASE, release, 1.5e6, "at least 1.5"),
        parts("SimPy", simpy, 4e4, "at least 25"),
        parts("simjs", simjs, 1.5e5, "at least 10"),
        parts("SimScript", simscript, 4e3),
      ],
    },
  ],
  jobs: [
    {
      title: "job shop, per job",
      entries: [
        jobShop("Hedgeline", studies, 1e5),
        jobShop("SimPy", simpy, 4000, "at least 20"),
        jobShop("simjs", simjs, 2e4),
      ],
    },
  ],
  lines: [100, 1000].map((stations) => line("partsLine", stations, 2e6 / stations, { SimPy: simpy, simjs })),
  long: [
    line("partsLine", 100, 6e4, { [RELEASE]: release }, "at least 2"),
    line("partsLine", 1000, 1e4, { [RELEASE]: release }, "at least 3"),
    line("flowLine", 10, 5e6, { [RELEASE]: release }),
    line("flowLine", 100, 4e5, { [RELEASE]: release }, "at least 2"),
    line("flowLine", 1000, 6e4, { [RELEASE]: release }, "at least 3"),
  ],
  short: [shortRuns("season.ts", "season"), shortRuns("produce-or-repair.ts", "produceOrRepair")],
};
