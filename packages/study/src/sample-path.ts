import type { Candidate } from "@hedgeline/optimizers";
import { PathRecorder, type SamplePath } from "./path-recorder.ts";
import { Replicator, type Watch } from "./replicator.ts";
import { problemOf, type Scenario } from "./scenario.ts";

/** A path ends once it holds this many marks, or corners of one level, or this many stops for each machine. */
const MOST_MARKS = 3000;
const STOPS_PER_MACHINE = 15;
/** More corners than this blur a line, so they are drawn only on the way to the first few stops. */
const LEGIBLE = { corners: 400, stops: 3 };
/** Bounds the work of the warm-up, and of a path with many events that draw nothing. */
const MOST_EVENTS = 200_000;

/**
 * As much of replication 0 of a candidate as one chart can show. The path begins after the warm-up, since the climb
 * from empty buffers is not typical, or at time 0 if the warm-up is very long.
 */
export function samplePath(
  scenario: Scenario,
  candidate: Candidate,
  seed: number,
  watch?: Watch,
): SamplePath {
  const { simulation, policy, objective } = new Replicator(scenario, watch).prepare(candidate);
  const { buffers, machines } = problemOf(scenario, candidate.settings).model;
  const begin = (): PathRecorder => {
    const fresh = new PathRecorder(buffers);
    simulation.removeAllListeners("event");
    simulation.on("event", (event) => fresh.record(event));
    simulation.start({ policy, policyName: candidate.policy, seed, replication: 0 });
    return fresh;
  };
  let recorder = begin();
  if (objective.warmup !== "auto" && objective.warmup > 0) {
    if (simulation.runUntil(objective.warmup, MOST_EVENTS)) recorder.beginAt(objective.warmup);
    else recorder = begin();
  }

  // A run with a deadline is short, and its end is the point of it.
  const mostStops = objective.kind === "average" ? STOPS_PER_MACHINE * machines.length : Infinity;
  const mostCorners = objective.kind === "average" ? LEGIBLE.corners : Infinity;
  const modes = machines.flatMap(({ causes }) => causes).flatMap((cause) => cause.modes);
  const leastStops = modes.some(({ capacity }) => capacity === 0) ? LEGIBLE.stops : 0;
  for (let events = 0; events < MOST_EVENTS; events++) {
    const { marks, corners, stops } = recorder;
    if (Math.max(marks, corners) >= MOST_MARKS || stops.length > mostStops) break;
    if (corners >= mostCorners && stops.length >= leastStops) break;
    if (simulation.runUntil(objective.horizon, 1)) break;
  }
  return recorder.pathTo(simulation.time, candidate.policy);
}
