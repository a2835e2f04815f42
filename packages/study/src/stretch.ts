import type { Candidate } from "@hedgeline/optimizers";
import { MACHINE_STATES, type PlantEvent, type PlantModel } from "@hedgeline/sim-core";
import { outlineOf, type PlantOutline } from "./outline.ts";
import { Replicator, type Watch } from "./replicator.ts";
import { policiesOf, problemOf, type Scenario } from "./scenario.ts";

/** A part of the event log of one replication, for a replay. Plain data. */
export interface Stretch {
  readonly policy: string;
  /** The policy's own, since a search may have changed it. */
  readonly plant: PlantOutline;
  readonly start: number;
  readonly end: number;
  /** The events before `start` that still hold then. What is on order stands here as one order. */
  readonly standing: readonly PlantEvent[];
  /** Every event from `start` to `end`, both included. */
  readonly events: readonly PlantEvent[];
}

/** A stretch ends after this many events for each machine, within these limits. */
const EVENTS = { perMachine: 15_000, most: 90_000 };
/** It ends sooner once every cause has stopped its machine this often. */
const STOPS_PER_CAUSE = 15;
const EVENTS_PER_HEARTBEAT = 4096;

const STATES = new Set<string>(MACHINE_STATES);
const LASTING = new Set<string>([
  "rate",
  "mode",
  "condition",
  "operation",
  "level",
  "shift",
  "staff",
  "queue",
]);

/** Keeps, of any number of events, those that say how the plant stands. */
class StandingEvents {
  private readonly latest = new Map<string, PlantEvent>();
  /** By crew and customer. Several of a crew may serve one product. */
  private readonly calls = new Map<string, PlantEvent[]>();

  record(event: PlantEvent): void {
    const { subject, kind, value, detail } = event;
    if (STATES.has(kind)) this.latest.set(`state ${subject}`, event);
    else if (LASTING.has(kind)) this.latest.set(`${kind} ${subject}`, event);
    else if (kind === "join" || kind === "load" || kind === "leave") {
      // Deleting first keeps the jobs in the order of their last moves, which is that of their queues.
      this.latest.delete(`job ${value}`);
      if (kind !== "leave") this.latest.set(`job ${value}`, event);
    } else if (kind === "order" || kind === "delivery") {
      const open = (this.latest.get(`order ${subject}`)?.value ?? 0) + (kind === "order" ? value : -value);
      this.latest.set(`order ${subject}`, { ...event, kind: "order", value: open });
    } else if (kind === "serve" || kind === "dismiss") {
      const key = JSON.stringify([subject, detail]);
      const calls = this.calls.get(key) ?? [];
      this.calls.set(key, kind === "serve" ? [...calls, event] : calls.slice(1));
    }
  }

  list(): PlantEvent[] {
    return [...this.latest.values(), ...[...this.calls.values()].flat()];
  }
}

/** For each cause that can stop a machine, the stops still to be seen. */
function stopsWanted({ machines }: PlantModel): Map<string, number> {
  return new Map(
    machines.flatMap(({ name, causes }) =>
      causes
        .filter(({ modes }) => modes.length > 0)
        .map((cause) => [`${name}.${cause.name}`, STOPS_PER_CAUSE] as const),
    ),
  );
}

/**
 * As much of replication 0 of a candidate as a replay can hold. It begins after the warm-up, unless policies are to be
 * compared on the same failures: those drift apart as the policies use up lives at different speeds.
 */
export function recordStretch(
  scenario: Scenario,
  candidate: Candidate,
  seed: number,
  watch?: Watch,
): Stretch {
  const { simulation, policy, objective } = new Replicator(scenario, watch).prepare(candidate);
  const { model } = problemOf(scenario, candidate.settings);
  const wanted = stopsWanted(model);
  const isCompared = wanted.size > 0 && policiesOf(scenario, candidate.settings).size > 1;
  const start = isCompared || objective.warmup === "auto" ? 0 : objective.warmup;
  const mostEvents = Math.min(EVENTS.most, EVENTS.perMachine * Math.max(1, model.machines.length));
  const standing = new StandingEvents();
  const events: PlantEvent[] = [];
  /** The last instant to record. An instant is never cut in two, unless it alone would overfill the page. */
  let end = objective.horizon;
  let isFull = false;

  simulation.on("event", (event) => {
    if (event.time < start) return standing.record(event);
    if (isFull && (event.time > end || events.length >= 2 * EVENTS.most)) return;
    events.push(event);
    let seenEnough = false;
    // A run with a deadline is short, and its end is the point of it.
    if ((event.kind === "failure" || event.kind === "maintenance") && objective.kind === "average") {
      const key = `${event.subject}.${event.detail ?? ""}`;
      const left = wanted.get(key) ?? 0;
      if (left > 1) wanted.set(key, left - 1);
      else seenEnough = wanted.delete(key) && wanted.size === 0;
    }
    if (!isFull && event.time > start && (seenEnough || events.length >= mostEvents)) {
      isFull = true;
      end = event.time;
    }
  });
  simulation.start({ policy, policyName: candidate.policy, seed, replication: 0 });
  while (!(isFull && simulation.time > end) && !simulation.runUntil(objective.horizon, EVENTS_PER_HEARTBEAT))
    watch?.heartbeat?.(0);
  return { policy: candidate.policy, plant: outlineOf(model), start, end, standing: standing.list(), events };
}
