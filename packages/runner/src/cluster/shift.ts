import { randomUUID } from "node:crypto";
import { hostname } from "node:os";
import type { Redis } from "ioredis";
import { VERSION } from "../disk/installation.ts";
import { type Address, describeFault } from "./address.ts";
import { Assignment } from "./assignment.ts";
import { connect, within } from "./connection.ts";
import { BEAT_MS, PLATFORM } from "./protocol.ts";
import { eraseStudy, studies, workers } from "./roster.ts";

/** A Redis that is silent for this long is taken to be gone. */
const SILENCE_MS = 20_000;

/** A worker's work over one connection to Redis: it keeps an assignment for each study on the roster. */
export class Shift {
  private readonly id = randomUUID();
  private readonly assignments = new Map<string, Assignment>();
  private refused = new Set<string>();
  private wake?: () => void;
  private isDue = false;

  constructor(
    private readonly address: Address,
    private readonly redis: Redis,
    private readonly threads: number,
    private readonly say: (text: string) => void,
  ) {}

  /** Works until the signal, or throws when the connection breaks. Either way it releases everything. */
  async work(signal: AbortSignal, onReady: () => void): Promise<void> {
    let news: Redis | undefined;
    const hurry = (): void => {
      this.isDue = true;
      this.wake?.();
    };
    signal.addEventListener("abort", hurry);
    try {
      news = await connect(this.address);
      news.on("message", hurry);
      await within(SILENCE_MS, Promise.all([news.subscribe(studies.key), this.sign()]));
      onReady();
      while (!signal.aborted) {
        this.isDue = false;
        await within(SILENCE_MS, this.beat());
        if (!this.isDue) await this.rest();
      }
    } finally {
      signal.removeEventListener("abort", hurry);
      await Promise.all([...this.assignments.values()].map((assignment) => assignment.close()));
      await within(1000, workers.leave(this.redis, this.id)).catch(() => undefined);
      this.redis.disconnect();
      news?.disconnect();
    }
  }

  private rest(): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, BEAT_MS);
      this.wake = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }

  private async beat(): Promise<void> {
    const present = await studies.read(this.redis);
    for (const [study, assignment] of this.assignments) {
      if (present.has(study) && !assignment.isBroken) continue;
      await assignment.close();
      this.assignments.delete(study);
      // A job that ended after the study did may have written keys anew.
      if (!present.has(study)) await eraseStudy(this.redis, study);
      this.say(`Left ${study.slice(0, 14)} after ${assignment.replications} replications.`);
    }
    const refused = [...present].filter(([, { version }]) => version !== VERSION);
    for (const [study, { version }] of refused) {
      if (!this.refused.has(study))
        this.say(`Cannot join a study of Hedgeline ${version}: this worker is version ${VERSION}.`);
      present.delete(study);
    }
    this.refused = new Set(refused.map(([study]) => study));

    await this.sign([...present.keys()]);
    for (const study of present.keys()) {
      if (this.assignments.has(study)) continue;
      this.assignments.set(study, await this.join(study));
      this.say(`Joined ${study.slice(0, 14)}.`);
    }
  }

  private async join(study: string): Promise<Assignment> {
    let hasComplained = false;
    return new Assignment(await connect(this.address), study, this.threads, (error) => {
      if (!hasComplained)
        this.say(`Trouble in ${study.slice(0, 14)}: ${describeFault(this.address, error)}.`);
      hasComplained = true;
    });
  }

  private sign(joined: readonly string[] = []): Promise<unknown> {
    const card = {
      version: VERSION,
      host: hostname(),
      platform: PLATFORM,
      threads: this.threads,
      studies: joined,
    };
    return workers.sign(this.redis, this.id, card);
  }
}
