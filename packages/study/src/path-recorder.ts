import { DOWN_STATES, MACHINE_STATES, type MachineState, type PlantEvent } from "@hedgeline/sim-core";

/** A stretch of one replication, short enough to draw. */
export interface SamplePath {
  readonly policy: string;
  /** When in the run the path begins. Its other times are counted from then. */
  readonly start: number;
  readonly end: number;
  /** The level of each buffer, and of each queue of jobs under its machine's name, at the corners of its path; a jump is two points at one time. */
  readonly levels: readonly {
    readonly buffer: string;
    readonly points: readonly (readonly [time: number, level: number])[];
  }[];
  /** Periods in which a machine was not up. */
  readonly stops: readonly {
    readonly machine: string;
    readonly state: MachineState;
    readonly start: number;
    readonly end: number;
  }[];
  /** Periods in which a machine was off shift. */
  readonly rests?: SamplePath["stops"];
  /** Levels that the policy began to watch or hold at `time`. */
  readonly thresholds: readonly {
    readonly buffer: string;
    readonly time: number;
    readonly level: number;
    readonly slope: number;
  }[];
}

/** A policy with more thresholds than this on a buffer keeps changing them, and only its last still holds. */
const MOST_STANDING = 6;

interface Stop {
  readonly machine: string;
  readonly state: MachineState;
  readonly start: number;
  end: number;
}
type Threshold = SamplePath["thresholds"][number];

/** Turns a run's events into a path. */
export class PathRecorder {
  /** The corners of the busiest level. */
  corners = 0;
  /** Stops and thresholds since the path began. */
  marks = 0;
  stops: Stop[] = [];
  private rests: Stop[] = [];
  private start = 0;
  private thresholds: Threshold[] = [];
  private readonly tracks: Map<string, { points: [number, number][]; slope: number }>;
  private readonly open = new Map<string, Stop>();

  constructor(buffers: readonly { name: string; initial: number }[]) {
    this.tracks = new Map(buffers.map(({ name, initial }) => [name, { points: [[0, initial]], slope: 0 }]));
  }

  record({ time, subject, kind, value, slope }: PlantEvent): void {
    if (kind === "queue" && !this.tracks.has(subject))
      this.tracks.set(subject, { points: [[this.start, 0]], slope: 0 });
    if (kind === "level" || kind === "queue") this.draw(subject, time, value, slope);
    else if (kind === "threshold") {
      if (Number.isFinite(value)) this.thresholds.push({ buffer: subject, time, level: value, slope });
      this.marks++;
    } else if ((MACHINE_STATES as readonly string[]).includes(kind)) {
      const ended = this.open.get(subject);
      if (ended) ended.end = time;
      this.open.delete(subject);
      if (kind !== "off" && !DOWN_STATES.includes(kind as MachineState)) return;
      const stop = { machine: subject, state: kind as MachineState, start: time, end: time };
      (kind === "off" ? this.rests : this.stops).push(stop);
      this.open.set(subject, stop);
      this.marks++;
    }
  }

  /** Forgets what came before `time`, but for the levels, stops and thresholds that stand then. */
  beginAt(time: number): void {
    for (const [buffer, track] of this.tracks) {
      this.draw(buffer, time, undefined, track.slope);
      track.points = track.points.slice(-1);
    }
    const standing = new Map<string, Map<number, Threshold>>();
    for (const threshold of this.thresholds) {
      const levels = standing.get(threshold.buffer) ?? new Map<number, Threshold>();
      levels.delete(threshold.level);
      standing.set(threshold.buffer, levels.set(threshold.level, threshold));
    }
    this.thresholds = [...standing.values()]
      .flatMap((levels) => [...levels.values()].slice(levels.size > MOST_STANDING ? -1 : 0))
      .map((old) => ({ ...old, time, level: old.level + old.slope * (time - old.time) }));
    this.stops = [...this.open.values()].filter(({ state }) => state !== "off");
    this.rests = [...this.open.values()].filter(({ state }) => state === "off");
    this.start = time;
    this.marks = 0;
    this.corners = 0;
  }

  /** The path up to `time`. */
  pathTo(time: number, policy: string): SamplePath {
    const { start } = this;
    for (const [buffer, { slope }] of this.tracks) this.draw(buffer, time, undefined, slope);
    for (const stop of this.open.values()) stop.end = time;
    const sinceStart = (stop: Stop): Stop => ({
      ...stop,
      start: Math.max(0, stop.start - start),
      end: stop.end - start,
    });
    return {
      policy,
      start,
      end: time - start,
      levels: [...this.tracks].map(([buffer, { points }]) => ({
        buffer,
        points: points.map(([at, level]) => [at - start, level]),
      })),
      stops: this.stops
        // A replacement that takes no time is still a stop. One that began as the path ended is not yet.
        .filter((stop) => stop.end > stop.start || (!stop.state.startsWith("waiting") && stop.start < time))
        .map(sinceStart),
      rests: this.rests.filter((rest) => rest.end > rest.start).map(sinceStart),
      thresholds: this.thresholds.map((threshold) => ({ ...threshold, time: threshold.time - start })),
    };
  }

  /** Follows a buffer's slope up to `time`, and then jumps to `level` if that is elsewhere. */
  private draw(buffer: string, time: number, level: number | undefined, slope: number): void {
    const track = this.tracks.get(buffer);
    if (!track) return;
    const { points } = track;
    // A part that passes straight through a buffer never lay in it.
    if (level !== undefined && points.at(-2)?.[0] === time) points.pop();
    const [since, from] = points[points.length - 1];
    const reached = from + track.slope * (time - since);
    const jumps =
      level !== undefined && Math.abs(level - reached) > 1e-9 * (1 + Math.abs(from) + Math.abs(level));
    if (time > since) {
      const isLevelOn = track.slope === 0 && points.at(-2)?.[1] === from;
      if (isLevelOn) points.pop();
      points.push([time, jumps ? reached : (level ?? reached)]);
    }
    if (jumps) points.push([time, level]);
    track.slope = slope;
    this.corners = Math.max(this.corners, points.length);
  }
}
