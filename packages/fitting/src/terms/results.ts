/** The families that are fitted, each named as its factory is. */
export type Family = "exponential" | "weibull" | "lognormal" | "gamma";

/** One family at its maximum likelihood. */
export interface FamilyFit {
  readonly family: Family;
  /** As the family's factory takes them: `{ mean }`, `{ shape, scale }` or `{ logMean, logSd }`. */
  readonly parameters: Readonly<Record<string, number>>;
  /** A 95% interval for each parameter. */
  readonly intervals: Readonly<Record<string, readonly [low: number, high: number]>>;
  readonly logLikelihood: number;
  readonly aic: number;
  readonly mean: number;
  /** The distribution as a scenario writes it, such as `weibull({ shape: 2.102, scale: 81.88 })`. */
  readonly code: string;
}

/** The Kaplan-Meier estimate from `time` until the next point, with its 95% interval. */
export interface SurvivalPoint {
  readonly time: number;
  readonly survival: number;
  readonly low: number;
  readonly high: number;
}

/** What one set of times gave. */
export interface LifetimeFit {
  /** Times seen to their end. Among down times these are the finished stops. */
  readonly failures: number;
  /** Times still running when observation ended. */
  readonly censored: number;
  /** Times whose observation began at an age above 0. */
  readonly lateEntries: number;
  /** Lowest AIC first. Empty when nothing could be fitted. */
  readonly fits: readonly FamilyFit[];
  readonly unfitted: readonly { readonly family: Family; readonly reason: string }[];
  /**
   * A step curve of at most about 200 points, from the earliest entry to the last time observed. It starts at 1,
   * so where its first time is above 0 compare it with a fit's `survival(t) / survival(first time)`.
   */
  readonly kaplanMeier: readonly SurvivalPoint[];
  readonly warnings: readonly string[];
}

/** One machine of a stop log. */
export interface MachineFit {
  readonly name: string;
  /** After merging. */
  readonly stops: number;
  readonly downHours: number;
  readonly up: LifetimeFit;
  readonly down: LifetimeFit;
  /** The lines to paste into a scenario's machine. */
  readonly snippet: string;
}

/** The rows that were dropped or merged for one reason. */
export interface RowNote {
  readonly action: "dropped" | "merged" | "kept";
  readonly reason: string;
  readonly rows: number;
  /** Every line concerned, counted from 1, as in "4-7, 12". */
  readonly lines: string;
}

/** How a file was read. */
export interface FitSource {
  /** The file's name without its folder. */
  readonly file: string;
  readonly encoding: string;
  readonly delimiter: string;
  /** Rows below the header, without empty rows and comments. */
  readonly rows: number;
  /** The heading taken for each role, such as `{ time: "hours", status: "failed" }`. */
  readonly columns: Readonly<Record<string, string>>;
  /** How the cells were understood, a sentence each. */
  readonly readings: readonly string[];
  readonly notes: readonly RowNote[];
}

/**
 * What a file of failure records gave: the content of fit.json. The fields of `LifetimeFit` describe a table's
 * lifetimes, or a log's up times with all machines pooled.
 */
export interface FitResults extends LifetimeFit {
  readonly formatVersion: 1;
  readonly kind: "lifetimes" | "stops";
  /** The unit of the fitted times. Absent when the file does not tell. */
  readonly unit?: string;
  /** The lines to paste into a scenario's machine. */
  readonly snippet: string;
  /** For a log: stops after merging, over all machines. */
  readonly stops?: number;
  /** For a log: over all machines. */
  readonly downHours?: number;
  /** For a log: the down times, pooled. */
  readonly down?: LifetimeFit;
  /** For a log. */
  readonly machines?: readonly MachineFit[];
  readonly source: FitSource;
}
