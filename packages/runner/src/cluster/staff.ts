import { InputError } from "@hedgeline/sim-core";
import { VERSION } from "../disk/installation.ts";
import { PLATFORM } from "./protocol.ts";
import type { Attendance } from "./session.ts";

/** The advice that ends each message about a study that had to give up. */
export const RESUME = "A study with --out can be continued with --resume.";

/** What a study knows of its workers, and what it tells its user about them. */
export class Staff {
  /** Of the workers that were there at the last beat and can be used. */
  threads = 0;
  /** Beats in a row with no such worker, or with jobs that none of them took. */
  idleBeats = 0;
  private everCame = false;
  private refusedVersions = new Set<string>();

  /** @param warn Hears the same warning at every beat. */
  constructor(
    private readonly shown: string,
    private readonly warn: (text: string) => void,
  ) {}

  count({ cards, isUnserved }: Attendance): void {
    this.threads = 0;
    this.refusedVersions.clear();
    for (const { host, version, platform, threads } of cards) {
      if (version !== VERSION) {
        this.refusedVersions.add(version);
        this.warn(`The worker on ${host} is refused: it runs Hedgeline ${version}, and this is ${VERSION}.`);
        continue;
      }
      this.threads += threads;
      this.everCame = true;
      if (platform !== PLATFORM) {
        this.warn(
          `The worker on ${host} runs ${platform}, and this is ${PLATFORM}. Last digits may differ from a local run's.`,
        );
      }
    }
    this.idleBeats = this.threads === 0 || isUnserved ? this.idleBeats + 1 : 0;
    if (this.threads === 0 && this.idleBeats >= 2) this.warn(`Waiting for a worker at ${this.shown}.`);
  }

  /** Why the study gives up after `seconds` of idle beats, with chunks of these policies unfinished. */
  absence(seconds: number, policies: readonly string[]): InputError {
    const { shown } = this;
    if (this.threads > 0) {
      return new InputError(
        `The workers at ${shown} have taken no job for ${seconds} s. What they print may say why. ${RESUME}`,
      );
    }
    const versions = [...this.refusedVersions].join(" and ");
    const others =
      versions && ` Workers of version ${versions} were refused, since this is version ${VERSION}.`;
    const advice = `Start one with: hedgeline worker --cluster ${shown}`;
    if (!this.everCame)
      return new InputError(`No worker came to ${shown} in ${seconds} s.${others} ${advice}`);
    const names = [...new Set(policies)].map((policy) => `"${policy}"`).join(" or ");
    const during = names && ` The last one went while policy ${names} was running.`;
    return new InputError(
      `No worker has been at ${shown} for ${seconds} s.${during}${others} ${RESUME} ${advice}`,
    );
  }
}
