import type { PlantOutline, PolicyResult, Results } from "@hedgeline/study";
import type { Column } from "../text/column.ts";
import { figure, percent } from "../text/numbers.ts";
import { plain } from "../text/words.ts";
import { estimateOf, meanOf } from "./measure.ts";
import { shareOn } from "./planned-time.ts";
import { rejectsOf } from "./rejects.ts";

type Machine = PlantOutline["machines"][number];

/** Where a machine's planned time goes. The shares add up to 1. */
export interface Losses {
  readonly machine: Machine;
  /** Making good units at full speed: the overall equipment effectiveness. */
  readonly good: number;
  /** Making units that are scrapped or sent back for rework. */
  readonly scrap: number;
  /** Working, but below full speed or with part of a load. */
  readonly slow: number;
  readonly starved: number;
  readonly blocked: number;
  readonly idle: number;
  readonly setup: number;
  readonly unattended: number;
  readonly down: number;
}

/** One way in which one machine stops. */
export interface Stops {
  readonly machine: string;
  /** Empty for a machine with one cause. */
  readonly cause: string;
  /** The mean over the replications. */
  readonly failures: number;
  readonly planned: number;
  /** As a share of all time. */
  readonly downtime: number;
}

/** The losses of each machine that has any planned time, which is its shift and its overtime. */
export function lossesOf({ plant, objective }: Results, policy: PolicyResult): Losses[] {
  const { warmup, horizon } = objective;
  const shares = new Map(plant.shifts?.map((shift) => [shift.name, shareOn(shift, [warmup, horizon])]));
  const rejects = rejectsOf(plant, policy);
  return plant.machines.flatMap((machine) => {
    const { name, maxRate, cycle, count = 1, shift = "" } = machine;
    const mean = (metric: string): number => meanOf(policy, `${name}.${metric}`) ?? 0;
    const reach = (metric: string): number => estimateOf(policy, `${name}.${metric}`)?.halfWidth || 0;
    const planned = (shares.get(shift) ?? 1) + mean("overtime");
    if (!(planned > 0) || meanOf(policy, `${name}.working`) === undefined) return [];

    const scrapped = mean("scrapped") / (horizon - warmup);
    const made = mean("throughput") + scrapped;
    // One full speed is known only for a machine that does one thing. A shortfall is none if it is within the noise,
    // or the cycle that was under way when the run ended.
    const hasOneSpeed =
      machine.kind !== "plain" && !machine.operations && meanOf(policy, `${name}.queue`) === undefined;
    const shortfall = mean("working") - made / (count * maxRate);
    const unfinished = (cycle?.time ?? 0) / (horizon - warmup);
    const noise = reach("working") + reach("throughput") / (count * maxRate) + unfinished + 1e-9;
    const slow = hasOneSpeed && shortfall > noise ? shortfall : 0;
    const bad = scrapped + mean("throughput") * (rejects.get(name) ?? 0);
    const scrap = made > 0 ? ((mean("working") - slow) * bad) / made : 0;
    const up = {
      good: mean("working") - slow - scrap,
      scrap,
      slow,
      starved: mean("starved"),
      blocked: mean("blocked"),
      idle: mean("idle"),
      setup: mean("setup"),
      unattended: mean("waitingForOperator"),
    };
    // A stop that goes on into the night loses planned time only until the bell.
    const down =
      mean("availability") >= 1
        ? 0
        : Math.max(
            0,
            Object.values(up).reduce((left, time) => left - time, planned),
          );
    const times = Object.entries({ ...up, down }).map(([loss, time]) => [loss, time / planned]);
    return [{ machine, ...Object.fromEntries(times) } as Losses];
  });
}

/** Availability, performance and quality, whose product is the share of planned time that gives good units. */
export function effectivenessColumns(all: readonly Losses[]): Column[] {
  const running = ({ down, setup, unattended }: Losses): number => 1 - down - setup - unattended;
  const column = (heading: string, share: (losses: Losses) => number): Column => ({
    heading,
    cells: all.map((losses) => percent(share(losses))),
  });
  return [
    { heading: "Machine", cells: all.map(({ machine }) => plain(machine.name, 40)), words: true },
    column("Availability", running),
    column("Performance", (losses) => (losses.good + losses.scrap) / running(losses)),
    column("Quality", ({ good, scrap }) => good / (good + scrap)),
    column("OEE", ({ good }) => good),
  ];
}

/** Every cause that stopped a machine, the one with the most downtime first. */
export function stopsOf({ machines }: PlantOutline, policy: PolicyResult): Stops[] {
  const all = machines.flatMap(({ name, causes = [""] }) =>
    causes.map((cause) => {
      const mean = (metric: string): number | undefined =>
        meanOf(policy, [name, ...(cause ? [cause] : []), metric].join("."));
      const downtime = mean("downtime") ?? 1 - (mean("availability") ?? 1);
      return {
        machine: name,
        cause,
        failures: mean("failures") ?? 0,
        planned: mean("maintenances") ?? 0,
        downtime,
      };
    }),
  );
  return all
    .filter(({ failures, planned }) => failures + planned > 0)
    .sort((a, b) => b.downtime - a.downtime);
}

/** The stops as a table. */
export function stopColumns(stops: readonly Stops[]): Column[] {
  const words = (heading: string, key: "machine" | "cause"): Column => ({
    heading,
    cells: stops.map((row) => plain(row[key], 40)),
    words: true,
  });
  const counts = (heading: string, key: "failures" | "planned"): Column[] =>
    stops.some((row) => row[key] > 0) ? [{ heading, cells: stops.map((row) => figure(row[key], 3)) }] : [];
  return [
    words("Machine", "machine"),
    ...(stops.some(({ cause }) => cause) ? [words("Cause", "cause")] : []),
    ...counts("Failures", "failures"),
    ...counts("Planned stops", "planned"),
    { heading: "Time down", cells: stops.map(({ downtime }) => percent(downtime, 2)) },
  ];
}
