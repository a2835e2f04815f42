// What replay.html holds for its script. The functions of this folder enter the page as their own source text, so
// each uses only its arguments and the browser, and imports nothing but types.

/** One event. `subject`, `kind` and `detail` are positions in the tape's `words`. */
export type Row = readonly [subject: number, kind: number, value: number, detail?: number, slope?: number];

/** The events of one instant, in the order of the log. */
export type Instant = readonly [time: number, ...rows: Row[]];

/** One policy's stretch of the event log. */
export interface Tape {
  /** The first is empty. */
  readonly words: readonly string[];
  /** What happened before the start and still holds then. */
  readonly standing: readonly Instant[];
  readonly instants: readonly Instant[];
}

/** How a machine's state is shown. */
export interface Look {
  readonly word: string;
  /** Stands for the word in a large group. */
  readonly sign: string;
  readonly colour: string;
  readonly ink: string;
  readonly isDown: boolean;
}

/** A line of the chart: a buffer's level, a queue's length, or with no name the number of machines that are down. */
export interface Series {
  readonly name: string;
  readonly label: string;
}

/** Everything that the script is given. */
export interface Show {
  readonly start: number;
  readonly end: number;
  /** The time shown first. */
  readonly opening: number;
  readonly tapes: readonly Tape[];
  readonly looks: Readonly<Record<string, Look>>;
  readonly products: readonly { readonly name: string; readonly letter: string; readonly colour: string }[];
  /** What each choice of the chart's menu draws. */
  readonly charts: readonly (readonly Series[])[];
  readonly pens: readonly { readonly colour: string; readonly dashes: string }[];
}
