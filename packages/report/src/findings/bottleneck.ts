import type { PolicyResult, Results } from "@hedgeline/study";
import { percent } from "../text/numbers.ts";
import { listed, quoted } from "../text/words.ts";
import { type Losses, lossesOf } from "./losses.ts";
import { estimateOf, meanOf, throughputOf } from "./measure.ts";

/** Which machine holds the plant back, and why that is believed. */
export interface Bottleneck {
  readonly finding: string;
  readonly evidence: readonly string[];
}

/** With more than this share of its time to spare, a machine does not limit what is asked of the plant. */
const ROOM = 0.05;
/** A plant keeps up if it misses less than this share. */
const KEPT_UP = 0.01;
/** A smaller share of time is not worth a sentence. */
const NOTABLE = 0.01;

/** The share of planned time in which a machine is held back by no other: it works at full speed, is set up or is stopped. */
function loadOf({ machine, starved, blocked, idle, slow }: Losses): number {
  return 1 - starved - blocked - idle - (machine.slows ? 0 : slow);
}

/** At least the half-width of a load: that of a sum is at most the sum of its parts', and either side gives it. */
function reachOf(policy: PolicyResult, { machine, slow }: Losses): number {
  const reach = (...metrics: string[]): number =>
    metrics.reduce(
      (sum, metric) => sum + (estimateOf(policy, `${machine.name}.${metric}`)?.halfWidth || 0),
      0,
    );
  const speed = slow > 0 ? reach("throughput") / ((machine.count ?? 1) * machine.maxRate) : reach("working");
  const busy = speed + reach("availability", "setup", "waitingForOperator");
  const least = slow > 0 ? busy : Math.min(busy, reach("starved", "blocked", "idle"));
  return least / (1 - (meanOf(policy, `${machine.name}.off`) ?? 0)) + 1e-9;
}

function neighbours(all: readonly Losses[], { machine }: Losses): string | undefined {
  const fed = ({ to, outputs = [] }: Losses["machine"]): (string | undefined)[] => [
    to,
    ...outputs.map((way) => way.to),
  ];
  const feeds = (a: Losses["machine"], b: Losses["machine"]): boolean =>
    a !== b && fed(a).some((to) => to && b.from.includes(to));
  const worst = (some: Losses[], loss: "blocked" | "starved", side: string): string[] => {
    // A flow that is held back slows down, and need not stop.
    const lost = (losses: Losses): number => losses[loss] + (losses.machine.slows ? 0 : losses.slow);
    const [most] = some.sort((a, b) => lost(b) - lost(a));
    if (!most || lost(most) < NOTABLE) return [];
    const how = lost(most) > most[loss] ? `${loss} or slowed` : loss;
    return [`${quoted(most.machine.name)} ${side} it is ${how} for ${percent(lost(most))}`];
  };
  const clauses = [
    ...worst(
      all.filter((other) => feeds(other.machine, machine)),
      "blocked",
      "before",
    ),
    ...worst(
      all.filter((other) => feeds(machine, other.machine)),
      "starved",
      "after",
    ),
  ];
  return clauses.length > 0 ? `${clauses.join(", and ")} of its planned time.` : undefined;
}

function queues(policy: PolicyResult, all: readonly Losses[], { machine }: Losses): string | undefined {
  const queueOf = (name: string): number => meanOf(policy, `${name}.queue`) ?? 0;
  const [longest] = all.map((other) => other.machine.name).sort((a, b) => queueOf(b) - queueOf(a));
  const jobs = `${queueOf(longest).toFixed(1)} jobs on average`;
  if (queueOf(longest) < 0.05) return undefined;
  return longest === machine.name
    ? `Its queue is the longest, with ${jobs}.`
    : `But the longest queue is at ${quoted(longest)}, with ${jobs}.`;
}

/** What the machine waits for that more people or spares would cure. */
function shortages(policy: PolicyResult, { machine }: Losses): string | undefined {
  const waits = [
    ["waiting", "a crew"],
    ["waitingForOperator", "an operator"],
    ["waitingForSpare", "a spare"],
  ].flatMap(([state, what]) => {
    const share = meanOf(policy, `${machine.name}.${state}`) ?? 0;
    return share >= NOTABLE ? [`${what} for ${percent(share)}`] : [];
  });
  return waits.length > 0 ? `It waits for ${listed(waits)} of all time.` : undefined;
}

/** What sets the output of a plant that passes on nearly all that is asked of it or brought to it. */
function pacerOf({ plant, objective }: Results, policy: PolicyResult): string | undefined {
  const sum = (parts: readonly { name: string }[], metric: string): number =>
    parts.reduce((total, { name }) => total + (meanOf(policy, `${name}.${metric}`) ?? 0), 0);
  const { demands, sources = [] } = plant;
  const delivered = (throughputOf(plant, policy)?.mean ?? 0) * (objective.horizon - objective.warmup);
  if (demands.length > 0) return delivered > (1 - KEPT_UP) * sum(demands, "demanded") ? "demand" : undefined;
  const isPaced = sources.length > 0 && !sources.some(({ endless }) => endless);
  return isPaced && sum(sources, "lost") <= KEPT_UP * sum(sources, "arrived") ? "what arrives" : undefined;
}

/** Where nothing is made, the machine that is down most stands for the bottleneck. */
function leastAvailable(policy: PolicyResult, all: readonly Losses[]): Bottleneck | undefined {
  const [worst, next] = all.toSorted((a, b) => b.down - a.down);
  if (!next || worst.down === 0) return undefined;
  const reach = ({ machine }: Losses): number =>
    estimateOf(policy, `${machine.name}.availability`)?.halfWidth || 0;
  const isClear = worst.down - next.down > reach(worst) + reach(next);
  const [first, second] = [worst, next].map(({ machine }) => quoted(machine.name));
  return {
    finding: `No material flows, so no machine is a bottleneck. ${isClear ? `${first} is down most` : `${first} and ${second} are down most, and cannot be told apart`}.`,
    evidence: [
      `${first} is down for ${percent(worst.down)} of its planned time, and ${second} for ${percent(next.down)}.`,
      shortages(policy, worst) ?? [],
    ].flat(),
  };
}

/**
 * The machine with the greatest load, which is the one that least waits for the others. Nothing for a plant of one
 * machine. This reads the run; `improve` measures what relieving a machine would gain.
 */
export function bottleneckOf(results: Results, policy: PolicyResult): Bottleneck | undefined {
  const { machines } = results.plant;
  if (machines.reduce((sum, { count = 1 }) => sum + count, 0) < 2) return undefined;
  const every = lossesOf(results, policy);
  const all = every.filter(({ machine }) => machine.kind !== "plain").sort((a, b) => loadOf(b) - loadOf(a));
  if (all.length === 0) return leastAvailable(policy, every);
  if (throughputOf(results.plant, policy)?.mean === 0) {
    return {
      finding: "Nothing leaves the plant, so no machine can be named as its bottleneck.",
      evidence: [],
    };
  }
  const [top, ...others] = all;
  const load = loadOf(top);
  const tied = others.filter(
    (other) => load - loadOf(other) <= reachOf(policy, top) + reachOf(policy, other),
  );
  const name = ({ machine }: Losses): string => quoted(machine.name);
  const next = others.length > 0 ? `; next is ${name(others[0])}, with ${percent(loadOf(others[0]))}` : "";
  const pace = policy.doubts?.includes("growth") || load > 1 - ROOM ? undefined : pacerOf(results, policy);
  const evidence = [
    `The load of ${name(top)} (work, set-ups and stops) is ${percent(load)} of its planned time${next}.`,
    !pace && neighbours(all, top),
    queues(policy, all, top),
    shortages(policy, top),
    pace && `It has room, and the plant keeps up, so it is ${pace} that limits the output today.`,
  ];
  return {
    finding:
      tied.length === 0
        ? `The bottleneck is ${name(top)}.`
        : `The bottleneck is shared: ${listed([top, ...tied].map(name), 5)} cannot be told apart by their load.`,
    evidence: evidence.filter((sentence) => typeof sentence === "string"),
  };
}
