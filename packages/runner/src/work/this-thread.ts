import { setImmediate } from "node:timers/promises";
import type { Scenario } from "@hedgeline/study";
import { type LocalRunner, type Outcome, Performer, type Task } from "./task.ts";

/** Runs in the calling thread. It serves a scenario object, whose functions cannot be sent to another. */
export function thisThread(scenario: Scenario): LocalRunner {
  const performer = new Performer(scenario);
  let closed = false;
  const perform = async <Kind extends Task["kind"]>(task: Task & { kind: Kind }): Promise<Outcome<Kind>> => {
    // Lets timers, signals and the caller's other work in between chunks.
    await setImmediate();
    if (closed) throw new Error("The study has ended.");
    return (await performer.perform(task)) as Outcome<Kind>;
  };
  return {
    slots: 1,
    chunkSeconds: 0.1,
    perform,
    run: (batch) => perform({ kind: "chunk", batch }),
    close: async () => {
      closed = true;
    },
  };
}
