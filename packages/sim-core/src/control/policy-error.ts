import { InputError } from "../errors/input-error.ts";

/** Where a policy went wrong: enough to run that moment again. */
interface Place {
  readonly policy: string | undefined;
  readonly time: number;
  readonly seed: number;
  readonly replication: number;
}

/** A policy threw, gave a command that makes no sense, or kept time from moving on. */
export class PolicyError extends InputError {
  override readonly name: string = "PolicyError";

  constructor({ policy, time, seed, replication }: Place, problem: string, cause?: unknown) {
    const who = policy === undefined ? "The policy" : `Policy "${policy}"`;
    super(`${who} failed at time ${time} (seed ${seed}, replication ${replication}): ${problem}`, { cause });
  }
}
