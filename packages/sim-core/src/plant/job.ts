import type { Work } from "../description/plant.ts";
import type { Chance } from "../random/chance.ts";
import type { Draws } from "../random/index.ts";
import type { Exit } from "./exit.ts";
import type { Stage } from "./stage.ts";

/** What a policy is shown of a job. */
export interface JobView {
  /** Counted from 1, in order of arrival. */
  readonly id: number;
  readonly product: string;
  /** The name of the step that it waits for. */
  readonly step: string;
  /** When it came to the plant. */
  readonly arrived: number;
  /** When it came to this queue. */
  readonly since: number;
  /** Infinity if it has no due date. */
  readonly due: number;
  readonly priority: number;
  /** The mean time of this step. */
  readonly meanCycle: number;
}

/** A machine in which a finished job waits for a place. */
export interface JobHolder {
  release(job: Job): void;
}

/** Where a step is done. */
export interface Workplace {
  /** False if the job finds no place, and stays with its holder until released. */
  receive(job: Job, holder: JobHolder | null): boolean;
  /** Whether a job that came now for this step would find a place. */
  hasRoom(step: Step): boolean;
}

/** A step of a route, connected. */
export interface Step {
  readonly work: Required<Work>;
  readonly place: Workplace;
  readonly stages: readonly Stage[];
  readonly meanCycle: number;
  readonly delay: Draws | null;
  /** Shared by the steps whose jobs may share a load. It counts those that are ready. */
  readonly batch: { waiting: number };
  /** Where its jobs go: steps, as positions in the route, and exits. Empty is out of the plant. */
  readonly next: readonly (number | Exit)[];
  readonly branch: Chance;
}

/** What is drawn for a job when it arrives, so that no order of service can change it. */
export class Fate {
  /** Its product's route, or `detour`. */
  path: readonly Step[] = [];
  readonly detour: Step[] = [];
  /** For each step of the path in turn: its delay if it has one, then its stages. Older ones may follow. */
  readonly times: number[] = [Number.NaN];
  exit: Exit | null = null;
}

/** One job on its way through the plant. When it has left, the object serves another. */
export class Job {
  id: number = 0;
  /** A position among the plant's products. */
  product: number = 0;
  arrived: number = Number.NaN;
  due: number = Number.NaN;
  priority: number = Number.NaN;
  readonly fate: Fate = new Fate();
  /** The step that it has come to, its position in the path, and that of its first stage in `times`. */
  step: Step;
  position: number = 0;
  firstTime: number = 0;
  /** When it came to this step, and when it was taken from the queue. */
  since: number = Number.NaN;
  started: number = Number.NaN;
  /** Its place in a queue: least first. */
  rank: number = Number.NaN;
  /** It has no place in its queue yet. */
  outside: boolean = false;
  holder: JobHolder | null = null;
  private shown: JobView | null = null;

  constructor(step: Step) {
    this.step = step;
  }

  /** Of a step that has one. */
  get delay(): number {
    return this.fate.times[this.firstTime - 1];
  }

  /** Goes to the first step of its fate. */
  begin(): void {
    this.step = this.fate.path[0];
    this.position = 0;
    this.firstTime = this.step.delay === null ? 0 : 1;
    this.rank = 0;
    this.shown = null;
  }

  /** Goes on to the next step. False if there is none. */
  advance(): boolean {
    const { path } = this.fate;
    if (++this.position === path.length) return false;
    this.firstTime += this.step.stages.length + (path[this.position].delay === null ? 0 : 1);
    this.step = path[this.position];
    this.shown = null;
    return true;
  }

  /** The same object throughout a step. It holds nothing of the job's fate. */
  view(): JobView {
    const { id, step, arrived, since, due, priority } = this;
    const { product, name } = step.work;
    this.shown ??= { id, product, step: name, arrived, since, due, priority, meanCycle: step.meanCycle };
    return this.shown;
  }
}
