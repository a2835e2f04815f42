import {
  averageCost,
  type Cause,
  definePolicy,
  estimate,
  fixed,
  type Machine,
  type Plant,
  simulate,
} from "@hedgeline/sim-core";
import { distributionOf } from "../likelihood/recipe.ts";
import { hoursIn, WEEK } from "../log/week.ts";
import type { LifetimeFit, LogFindings, MachineFit } from "../terms/results.ts";
import { sum } from "./observed.ts";

const REPLICATIONS = 10;
/** The standard error of availability that a run aims at. */
const AIM = 0.0005;

/** Hours to simulate in all for an availability that is sure to `AIM`, the warm-up of one run, and the stops in an hour. */
export function effortFor({ causes = [], services = [], fitted, hours }: LogFindings): {
  time: number;
  warmup: number;
  stopRate: number;
} {
  const share = hours ? hoursIn(hours.week) / WEEK : 1;
  const availability = fitted?.availability ?? 1;
  const pairs = causes.flatMap(({ up, down }) =>
    up.chosen ? { life: distributionOf(up.chosen), repair: down.chosen && distributionOf(down.chosen) } : [],
  );
  // The variance in an hour of the time that a renewal process spends down.
  const variance = sum(pairs, ({ life, repair }) =>
    repair ? (repair.variance + (repair.mean / life.mean) ** 2 * life.variance) / life.mean : 0,
  );
  const overhaul = services.find(({ cause }) => cause === undefined)?.after ?? Infinity;
  const longest = Math.max(
    0,
    ...pairs.map(({ life }) => Math.min(life.mean, overhaul)),
    ...services.map(({ after }) => after),
  );
  return {
    time: (variance * availability ** 3) / AIM ** 2 / share,
    warmup: (5 * longest) / (share * availability),
    stopRate:
      (sum(pairs, ({ life }) => 1 / life.mean) + sum(services, ({ after }) => 1 / after)) * share +
      (hours?.week.length ?? 0) / WEEK,
  };
}

/** Whether a machine is written with `causes`. Without them, a failure puts off the next service. */
export function needsCauses({ causes = [], services = [] }: LogFindings): boolean {
  return (
    causes.length !== 1 || services.some(({ cause, since }) => cause !== undefined || since === "service")
  );
}

/**
 * Runs one machine by itself in the simulator, as the script describes it.
 * @param mostStops The limit on the work.
 */
export function simulatedUptime(fit: MachineFit, mostStops: number): MachineFit["simulated"] {
  const { causes = [], services = [], hours } = fit;
  if (fit.fitted?.availability === undefined || causes.length === 0) return undefined;
  const { time, warmup, stopRate } = effortFor(fit);
  const longest = mostStops / stopRate / REPLICATIONS;
  const wholeWeeks = (length: number): number => (hours ? WEEK * Math.ceil(length / WEEK) : length);
  const start = wholeWeeks(Math.min(warmup, longest / 2));
  const horizon = start + wholeWeeks(Math.min(Math.max(time / REPLICATIONS, 20 * warmup), longest));
  const policy = definePolicy((plant) => {
    const machine = plant.machine("machine");
    return services.map(({ cause, after }) => () => {
      if (machine.isOlderThan(after, cause) && machine.isUp()) machine.maintain(cause);
    });
  });
  const [plant, objective] = [plantOf(fit), averageCost({ horizon, warmup: start })];
  const runs = Array.from(
    { length: REPLICATIONS },
    (_, replication) => simulate({ plant, objective, policy, seed: 1, replication }).metrics,
  );
  const share = hours ? hoursIn(hours.week) / WEEK : 1;
  const { mean, halfWidth } = estimate(
    runs.map((run) => (run["machine.availability"] - (run["machine.off"] ?? 0)) / share),
  );
  return {
    availability: mean,
    halfWidth,
    ...(hours && { calendarAvailability: sum(runs, (run) => run["machine.availability"]) / REPLICATIONS }),
  };
}

function plantOf(fit: MachineFit): Plant {
  const { causes = [], services = [], hours, ageing } = fit;
  const time = (times?: LifetimeFit): Cause["repair"] =>
    times?.chosen ? distributionOf(times.chosen) : fixed(0);
  const entries = new Map<string, Cause>(
    causes.map(({ name, up, down }) => [name, { life: time(up), repair: time(down) }]),
  );
  for (const { cause, down } of services)
    if (cause !== undefined) entries.set(cause, { ...entries.get(cause), maintenance: time(down) });
  const overhaul = services.find(({ cause }) => cause === undefined);
  const machine: Machine = {
    maxRate: 1,
    ageing,
    ...(needsCauses(fit) ? { causes: Object.fromEntries(entries) } : entries.get(causes[0].name)),
    ...(overhaul && { maintenance: time(overhaul.down) }),
    ...(hours && { shift: "work" }),
    ...(hours?.repairsWait && { crew: "fitter" }),
  };
  return {
    machines: { machine },
    ...(hours && { shifts: { work: { period: WEEK, on: hours.week } } }),
    ...(hours?.repairsWait && { crews: { fitter: { size: 1, shift: "work" } } }),
  };
}
