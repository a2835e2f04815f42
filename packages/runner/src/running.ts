import type { Settings } from "@hedgeline/optimizers";
import { didYouMean, InputError, type PlantEvent } from "@hedgeline/sim-core";
import type { Progress } from "@hedgeline/study";
import { EventEmitter } from "eventemitter3";

/** Where a run or sweep has got to. */
export interface RunProgress extends Omit<Progress, "phase"> {
  /** While logging, `done` and `total` count policies. Connecting, solving and writing have no count. */
  readonly phase: Progress["phase"] | "connect" | "log" | "write";
  /** In a sweep, the points that are finished, and how many there are. */
  readonly points?: { readonly done: number; readonly total: number };
}

/** What an observer of a run or sweep can hear. */
export interface RunEvents {
  progress: (progress: RunProgress) => void;
  warning: (warning: string) => void;
  /** Each event of each reported replication. They are run again for it, in the observer's thread. */
  event: (event: PlantEvent, source: { policy: string; replication: number; settings: Settings }) => void;
}

/** A study under way: a promise of its results, which can be observed until then. */
export interface Running<Value> extends Promise<Value> {
  on<Name extends keyof RunEvents>(name: Name, listener: RunEvents[Name]): this;
  off<Name extends keyof RunEvents>(name: Name, listener: RunEvents[Name]): this;
}

/** Where a study announces its events. */
export type Announcer = EventEmitter<RunEvents>;

/** Starts `work` after the caller has had its turn to add observers. */
export function observable<Value>(work: (announcer: Announcer) => Promise<Value>): Running<Value> {
  const announcer: Announcer = new EventEmitter();
  const relay =
    (method: "on" | "off") =>
    (name: keyof RunEvents, listener: RunEvents[keyof RunEvents]): Running<Value> => {
      const names = ["progress", "warning", "event"];
      if (!names.includes(name))
        throw new InputError(`A study has no event "${name}". ${didYouMean(name, names)}`);
      announcer[method](name, listener as () => void);
      return running;
    };
  const promise = Promise.resolve(announcer).then(work);
  const running: Running<Value> = Object.assign(promise, { on: relay("on"), off: relay("off") });
  return running;
}
