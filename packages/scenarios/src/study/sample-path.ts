import type { Candidate } from "@hedgeline/optimizers";
import { MACHINE_STATES, type MachineState, type PlantEvent } from "@hedgeline/sim-core";
import { Replicator, type Watch } from "./replicator.ts";
import type { SamplePath } from "./results.ts";
import { problemOf, type Scenario } from "./scenario.ts";

/** A path ends once it holds this many marks, or this many stops for each machine. */
const MOST_MARKS = 3000;
const STOPS_PER_MACHINE = 15;
/** Bounds the work where a run has many events that draw nothing. */
const MOST_EVENTS = 200_000;

const DOWN_STATES: readonly string[] = MACHINE_STATES.slice(MACHINE_STATES.indexOf("waiting"));

/** The beginning of replication 0 of a candidate: as much as one chart can show. */
export function samplePath(
  scenario: Scenario,
  candidate: Candidate,
  seed: number,
  watch?: Watch,
): SamplePath {
  const { simulation, policy, objective } = new Replicator(scenario, watch).prepare(candidate);
  const { buffers, machines } = problemOf(scenario, candidate.settings).model;
  const tracks = new Map(
    buffers.map(({ name, initial }) => [name, { points: [[0, initial]] as [number, number][], slope: 0 }]),
  );
  const stops: { machine: string; state: MachineState; start: number; end: number }[] = [];
  const open = new Map<string, (typeof stops)[number]>();
  const thresholds: SamplePath["thresholds"][number][] = [];
  let marks = 0;

  /** Follows a buffer's slope up to `time`, and then jumps to `level` if that is elsewhere. */
  const draw = (buffer: string, time: number, level?: number, slope = 0): void => {
    const track = tracks.get(buffer);
    if (!track) return;
    const [since, from] = track.points[track.points.length - 1];
    const reached = from + track.slope * (time - since);
    const jumps =
      level !== undefined && Math.abs(level - reached) > 1e-9 * (1 + Math.abs(from) + Math.abs(level));
    if (time > since) track.points.push([time, jumps ? reached : (level ?? reached)]);
    if (jumps) track.points.push([time, level]);
    track.slope = slope;
    marks += Number(time > since) + Number(jumps);
  };

  simulation.on("event", ({ time, subject, kind, value, slope }: PlantEvent) => {
    if (kind === "level") draw(subject, time, value, slope);
    else if (kind === "threshold") {
      thresholds.push({ buffer: subject, time, level: value, slope });
      marks++;
    } else if ((MACHINE_STATES as readonly string[]).includes(kind)) {
      const ended = open.get(subject);
      if (ended) ended.end = time;
      open.delete(subject);
      if (!DOWN_STATES.includes(kind)) return;
      const stop = { machine: subject, state: kind as MachineState, start: time, end: time };
      stops.push(stop);
      open.set(subject, stop);
      marks++;
    }
  });
  simulation.start({ policy, policyName: candidate.policy, seed, replication: 0 });
  // A run with a deadline is short, and its end is the point of it.
  const mostStops = objective.kind === "average" ? STOPS_PER_MACHINE * machines.length : Infinity;
  for (let events = 0; events < MOST_EVENTS && marks < MOST_MARKS && stops.length <= mostStops; events++) {
    if (simulation.runUntil(objective.horizon, 1)) break;
  }

  const end = simulation.time;
  for (const { name } of buffers) draw(name, end);
  for (const stop of open.values()) stop.end = end;
  return {
    policy: candidate.policy,
    end,
    levels: [...tracks].map(([buffer, { points }]) => ({ buffer, points })),
    stops: stops.filter((stop) => stop.end > stop.start),
    thresholds: thresholds.filter(({ level }) => Number.isFinite(level)),
  };
}
