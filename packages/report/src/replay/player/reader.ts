import type { Instant, Show, Tape } from "./tape.ts";

/** How one part stands. Each kind of part uses a few of the fields. Counts begin at the start of the replay. */
export interface Part {
  state?: string;
  cause?: string;
  operation?: string;
  rate?: number;
  /** The level was this at the time `since`, and has moved by `slope` from there. */
  level: number;
  slope: number;
  since: number;
  /** Units made, arrived, wanted or gone by an exit. */
  count: number;
  /** Units lost or short. */
  missed: number;
  onOrder: number;
  queue: number;
  isOn?: boolean;
  staff?: number;
  /** Whom each of a crew is serving. */
  readonly people: (string | undefined)[];
  /** The ids of the jobs that wait here, in order, and of those that it has taken. */
  readonly waiting: Set<number>;
  readonly held: Set<number>;
}

/** A job in the plant. */
export interface Job {
  readonly product: string;
  readonly at: string;
  /** Where it was before. Absent for a job that is new. */
  readonly from?: string;
}

/** The plant at one time. */
export interface Moment {
  readonly time: number;
  readonly jobs: ReadonlyMap<number, Job>;
  /** The exits of the jobs that have left since the last moment. */
  readonly gone: ReadonlyMap<number, string>;
  /** The latest instant up to `time`, and the time of the one after it. */
  readonly last?: Instant;
  readonly next: number;
  /** The jobs that have left by no named exit. */
  readonly done: number;
  part(name: string): Part;
}

/** Returns a function that tells how the plant stands after every event up to a time. */
export function readerOf(
  { words, standing, instants }: Tape,
  looks: Show["looks"],
): (time: number) => Moment {
  const parts = new Map<string, Part>();
  const jobs = new Map<number, Job>();
  let gone = new Map<number, string>();
  let done = 0;
  let played = Infinity;

  const part = (name: string): Part => {
    const found = parts.get(name) ?? {
      ...{ level: 0, slope: 0, since: 0, count: 0, missed: 0, onOrder: 0, queue: 0 },
      ...{ people: [], waiting: new Set(), held: new Set() },
    };
    parts.set(name, found);
    return found;
  };

  const moveJob = (subject: string, kind: string, id: number, detail: string): void => {
    const job = jobs.get(id);
    if (job) for (const place of [part(job.at).waiting, part(job.at).held]) place.delete(id);
    if (kind === "leave") {
      jobs.delete(id);
      gone.set(id, detail);
      if (detail === "") done++;
    } else {
      jobs.set(id, { product: detail, at: subject, from: job?.at });
      part(subject)[kind === "join" ? "waiting" : "held"].add(id);
    }
  };

  const apply = ([time, ...rows]: Instant): void => {
    for (const [subject, word, value, second = 0, slope = 0] of rows) {
      const [it, kind, detail] = [part(words[subject]), words[word], words[second]];
      if (Object.hasOwn(looks, kind)) Object.assign(it, { state: kind, cause: detail });
      else if (kind === "level") Object.assign(it, { level: value, slope, since: time });
      else if (kind === "rate" || kind === "queue" || kind === "staff") it[kind] = value;
      else if (kind === "operation") it.operation = detail;
      else if (kind === "shift") it.isOn = value > 0;
      else if (["cycle", "arrival", "demand", "exit"].includes(kind)) it.count += value;
      else if (kind === "lost" || kind === "shortage") it.missed += value;
      else if (kind === "order" || kind === "delivery") it.onOrder += kind === "order" ? value : -value;
      else if (kind === "serve") it.people[[...it.people, undefined].indexOf(undefined)] = detail;
      else if (kind === "dismiss") it.people[it.people.lastIndexOf(detail)] = undefined;
      else if (kind === "join" || kind === "load" || kind === "leave")
        moveJob(words[subject], kind, value, detail);
    }
  };

  return (time) => {
    gone = new Map();
    if (played > instants.length || instants[played - 1]?.[0] > time) {
      parts.clear();
      jobs.clear();
      [played, done] = [0, 0];
      standing.forEach(apply);
    }
    while (instants[played]?.[0] <= time) apply(instants[played++]);
    return {
      time,
      jobs,
      gone,
      done,
      part,
      last: instants[played - 1],
      next: instants[played]?.[0] ?? Infinity,
    };
  };
}
