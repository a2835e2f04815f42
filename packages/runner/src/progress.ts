import type { SweepOptions } from "./options.ts";
import type { Announcer, RunProgress } from "./running.ts";

/** Joins what a study says of its steps with the count of replications as they arrive. */
export class ProgressMeter {
  private step: RunProgress = { phase: "simulate", done: 0, total: 0 };
  private pointsDone = 0;
  private isBetweenPoints = false;

  constructor(
    private readonly announcer: Announcer,
    private readonly vary?: SweepOptions["vary"],
  ) {}

  /** Of a sweep. Any other study has one. */
  get points(): number {
    return Object.values(this.vary ?? {}).reduce((product, values) => product * values.length, 1);
  }

  begin(step: RunProgress): void {
    this.step = step;
    this.isBetweenPoints = false;
    const total = this.points;
    this.announcer.emit("progress", this.vary ? { ...step, points: { done: this.pointsDone, total } } : step);
  }

  add(replications: number): void {
    const { done, total } = this.step;
    if (replications > 0) this.begin({ ...this.step, done: Math.min(total, done + replications) });
  }

  /** Notes that a policy has its results. All policies of a point get theirs together. */
  finishPolicy(): void {
    if (!this.isBetweenPoints) this.pointsDone++;
    this.isBetweenPoints = true;
  }
}
