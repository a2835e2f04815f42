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
/** The position among the names sent, from 1, of the process that is running. 0 if none is. */
export const PROCESS = 3;

/**
 * Bytes of objects that a thread may hold. V8 often ends the whole process when a thread's heap is full or
 * an array passes about 900 MB, so the thread must stop itself before that.
 */
export const MOST_HEAP = 800 * 2 ** 20;

/** New memory for one thread and its watchdog. */
export function createPulse(): Float64Array {
  return new Float64Array(new SharedArrayBuffer(4 * Float64Array.BYTES_PER_ELEMENT));
}

function holdsTooMuch(): boolean {
  if (getHeapStatistics().used_heap_size < MOST_HEAP) return false;
  setFlagsFromString("--expose-gc");
  runInNewContext("gc")();
  return getHeapStatistics().used_heap_size >= MOST_HEAP;
}

function isGenerator(value: unknown): value is Generator {
  return (value as Generator | undefined)?.[Symbol.toStringTag as never] === "Generator";
}

/** The thread's side of the exchange. `onProcess` hears each name of a process once, before it runs. */
export function pulseWatch(
  pulse: Float64Array,
  { onFull, onProcess }: { onFull(): never; onProcess(name: string): void },
): Watch {
  const answer = (): void => {
    pulse[ASKED] = 0;
    if (holdsTooMuch()) onFull();
  };
  const names = new Map<string, number>();
  const watchProcess = (process: Generator, name: string): void => {
    if (!names.has(name)) onProcess(name);
    const number = names.get(name) ?? names.size + 1;
    names.set(name, number);
    const next = process.next.bind(process);
    process.next = (value) => {
      if (pulse[ASKED] !== 0) answer();
      pulse[PROCESS] = number;
      try {
        return next(value);
      } finally {
        pulse[PROCESS] = 0;
      }
    };
  };
  // What is not a function is left for the engine to take, or to refuse in its own words.
  const watched = (rule: Rule, position = 0): Rule => {
    if (isGenerator(rule)) watchProcess(rule, `number ${position + 1}`);
    if (typeof rule !== "function") return rule;
    // A function takes the name of the field that it is written in, and the engine's messages use a rule's name.
    const { name } = rule;
    return {
      [name]: (): unknown => {
        if (pulse[ASKED] !== 0) answer();
        const result: unknown = rule();
        if (result !== undefined && isGenerator(result))
          watchProcess(result, name ? `"${name}"` : `number ${position + 1}`);
        return result;
      },
    }[name] as Rule;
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
