// A thread that is stuck cannot answer a message, so its watchdog asks through shared memory:
// it raises a flag, and the thread lowers it at each call of a rule and every few thousand events.
import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import type { Policy, Rule } from "@hedgeline/sim-core";
import type { Watch } from "@hedgeline/study";

/** Positions in the memory that a thread shares with its watchdog. */
export const ASKED = 0;
export const REPLICATION = 1;
export const LOADING = 2;

/**
 * Bytes of objects that a thread may hold. V8 often ends the whole process when a thread's heap is full or
 * an array passes about 900 MB, so the thread must stop itself before that.
 */
export const MOST_HEAP = 800 * 2 ** 20;

/** New memory for one thread and its watchdog. */
export function createPulse(): Float64Array {
  return new Float64Array(new SharedArrayBuffer(3 * Float64Array.BYTES_PER_ELEMENT));
}

function holdsTooMuch(): boolean {
  if (getHeapStatistics().used_heap_size < MOST_HEAP) return false;
  setFlagsFromString("--expose-gc");
  runInNewContext("gc")();
  return getHeapStatistics().used_heap_size >= MOST_HEAP;
}

/** The thread's side of the exchange. */
export function pulseWatch(pulse: Float64Array, onFull: () => never): Watch {
  const answer = (): void => {
    pulse[ASKED] = 0;
    if (holdsTooMuch()) onFull();
  };
  // What is not a function is left for the engine to refuse in its own words.
  const watched = (rule: Rule): Rule => {
    if (typeof rule !== "function") return rule;
    return () => {
      if (pulse[ASKED] !== 0) answer();
      return rule();
    };
  };
  return {
    heartbeat(replication: number): void {
      pulse[REPLICATION] = replication;
      if (pulse[ASKED] !== 0) answer();
    },
    wrap: (policy: Policy): Policy => ({
      ...policy,
      setup(plant) {
        const rules = policy.setup(plant);
        return Array.isArray(rules) ? rules.map(watched) : watched(rules as Rule);
      },
    }),
  };
}
