import { constants } from "node:os";

/** Windows never sends SIGTERM. It sends SIGBREAK for Ctrl-Break, and SIGHUP when its window is closed. */
const SIGNALS: NodeJS.Signals[] =
  process.platform === "win32" ? ["SIGINT", "SIGBREAK", "SIGHUP"] : ["SIGINT", "SIGTERM"];

/** The user stopped a study. */
export class Interrupted extends Error {
  readonly exitCode: number;

  constructor(message: string, signal: NodeJS.Signals) {
    super(message);
    this.exitCode = 128 + constants.signals[signal];
  }
}

/**
 * Turns Ctrl-C into an abort, while `listen(true)` is in force. A solver keeps the thread too busy to hear a signal,
 * so around one the caller stops listening, and the system ends the process at once. A checkpoint survives both.
 */
export function interruption(message: string): { signal: AbortSignal; listen(on: boolean): void } {
  const controller = new AbortController();
  let listening = false;
  const abort = (signal: NodeJS.Signals): void => controller.abort(new Interrupted(message, signal));
  const listen = (on: boolean): void => {
    if (on === listening) return;
    listening = on;
    for (const signal of SIGNALS) process[on ? "on" : "off"](signal, abort);
  };
  return { signal: controller.signal, listen };
}
