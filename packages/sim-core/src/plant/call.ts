/** Whoever calls a crew. */
export interface Client {
  /** The call has been answered, or the one who answered has gone off shift. */
  followCall(): void;
}

/** What a policy is shown of a call. */
export interface CallView {
  /** The machine that calls, or the product of a job that needs no machine. */
  readonly name: string;
  readonly task: "repair" | "maintenance" | "setup" | "cycle";
  /** For a stop of a machine with `causes`. */
  readonly cause?: string;
  readonly priority: number;
  /** When the call was made. */
  readonly since: number;
}

/** A need for one of a crew. Its client keeps it and makes it again. */
export class Call {
  task: CallView["task"] = "repair";
  /** Someone is at work on it. */
  served: boolean = false;
  /** Its place among those that wait: least first. */
  rank: number = Number.NaN;
  since: number = Number.NaN;

  constructor(
    readonly client: Client,
    public name: string,
    public priority: number,
    private readonly cause: string = "",
  ) {}

  view(): CallView {
    const { name, task, cause, priority, since } = this;
    return cause === "" ? { name, task, priority, since } : { name, task, cause, priority, since };
  }
}
