/** The families that are fitted, each named as its factory is. */
export type Family = "exponential" | "weibull" | "lognormal" | "gamma";

/** One family at its maximum likelihood. */
export interface FamilyFit {
  readonly family: Family;
  /** As the family's factory takes them: `{ mean }`, `{ shape, scale }` or `{ logMean, logSd }`. */
  readonly parameters: Readonly<Record<string, number>>;
  /** A 95% interval for each parameter. */
  readonly intervals: Readonly<Record<string, readonly [low: number, high: number]>>;
  /** Between the errors of the two parameters, each taken as its interval is: as a logarithm, if positive. */
  readonly correlation?: number;
  /** Absent for fewer than 12 failures, and where some are known only to lie in an interval. */
  readonly test?: FitTest;
  readonly logLikelihood: number;
  readonly aic: number;
  readonly mean: number;
  /** The distribution as a scenario writes it, such as `weibull({ shape: 2.102, scale: 81.88 })`. */
  readonly code: string;
}

/** Failures seen against failures expected, in bands of age. A small `p` speaks against the family. */
export interface FitTest {
  readonly chiSquare: number;
  readonly degrees: number;
  readonly p: number;
}

/** A distribution as plain data, which `fittedDistribution` builds. */
export type DistributionRecipe =
  | Pick<FamilyFit, "family" | "parameters">
  | {
      readonly family: "mixture";
      readonly components: readonly DistributionRecipe[];
      readonly weights: readonly number[];
    }
  | { readonly family: "empirical"; readonly values: readonly number[] };

/** How far a fit may be from the truth: the second argument of `uncertain`. */
export type FitError =
  | {
      /** For each parameter, the standard error of its logarithm; for `logMean`, of itself. */
      readonly errors: Readonly<Record<string, number>>;
      /** Between the two errors. Default 0. */
      readonly correlation?: number;
    }
  | {
      /** How many times the distribution was made from. */
      readonly observations: number;
    };

/** The distribution to simulate. It is the best family, unless `reason` says why not. */
export type ChosenFit = DistributionRecipe & {
  readonly mean: number;
  readonly code: string;
  readonly error: FitError;
  readonly reason?: string;
};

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
  /** Those of the failures that are known only to lie between two ages, or before one. */
  readonly intervalCensored?: number;
  /** The time under observation for each failure. Absent where failures are not dated, or units entered late. */
  readonly observedMean?: number;
  /** What the snippet and the script use. Absent when nothing could be fitted. */
  readonly chosen?: ChosenFit;
  /** Lowest AIC first. Empty when nothing could be fitted. */
  readonly fits: readonly FamilyFit[];
  readonly unfitted: readonly { readonly family: Family; readonly reason: string }[];
  /**
   * A step curve of at most about 200 points, from the earliest entry to the last time observed. It starts at 1,
   * so where its first time is above 0 compare it with a fit's `survival(t) / survival(first time)`.
   * With failures in intervals it is Turnbull's estimate.
   */
  readonly kaplanMeier: readonly SurvivalPoint[];
  readonly warnings: readonly string[];
}

/** A machine's figures, as the log shows them or as its model gives them. Times are working hours. */
export interface Uptime {
  /** From the end of one failure to the start of the next, with any planned stops and micro-stops between. */
  readonly meanUp?: number;
  readonly meanDown?: number;
  /** The share of working time outside failures, micro-stops and planned stops. */
  readonly availability?: number;
  /** With working hours: the share of all time outside them, which is what a run calls availability. */
  readonly calendarAvailability?: number;
}

/** One way to stop. Its up times run from one such stop to the next, and stand still during all others. */
export interface CauseFit {
  readonly name: string;
  /** True for the stops below the threshold of `micro`, which are not counted as failures. */
  readonly micro?: boolean;
  readonly stops: number;
  readonly downHours: number;
  /** Of the hours that all causes cost. */
  readonly share: number;
  readonly up: LifetimeFit;
  readonly down: LifetimeFit;
}

/** Planned stops of one kind, and the practice that they show. */
export interface ServiceFit {
  /** The cause that they renew. Absent if they renew the whole machine. */
  readonly cause?: string;
  readonly stops: number;
  readonly downHours: number;
  readonly down: LifetimeFit;
  /** The hours of up time after which one falls due. */
  readonly after: number;
  /** What those hours are counted from: the last such stop, or that or the last failure, whichever came later. */
  readonly since: "service" | "renewal";
}

/** When a machine is meant to work. */
export interface WorkingHours {
  /** As the option `hours` takes them, such as "Mon-Fri 06:00-22:00". */
  readonly text: string;
  /** In hours from Monday 00:00. */
  readonly week: readonly (readonly [from: number, to: number])[];
  /** True if they were read off the log, and not given. */
  readonly proposed: boolean;
  /** True if repairs rest outside them. Down times are then working hours too. */
  readonly repairsWait: boolean;
}

/** What a log says of one machine, or of all of them pooled. A fit of release 0.1.0 has none of it. */
export interface LogFindings {
  readonly observed?: Uptime;
  /** What the chosen distributions give, under the log's practice of servicing. */
  readonly fitted?: Uptime;
  /** The most hours first. One cause, "failure", if the log names none. */
  readonly causes?: readonly CauseFit[];
  readonly services?: readonly ServiceFit[];
  readonly hours?: WorkingHours;
  /** "operating" if any time was left out of the up times. */
  readonly ageing?: "calendar" | "operating";
}

/** One machine of a stop log. */
export interface MachineFit extends LogFindings {
  readonly name: string;
  /** Failures, after merging. */
  readonly stops: number;
  readonly downHours: number;
  readonly up: LifetimeFit;
  readonly down: LifetimeFit;
  /** The lines to paste into a scenario's machine. */
  readonly snippet: string;
  /** What a simulation of the machine gave, with the half-width of the availability's 95% interval. */
  readonly simulated?: Pick<Uptime, "availability" | "calendarAvailability"> & { readonly halfWidth: number };
}

/** What the rows of a log that bear one label were taken for. */
export interface RowLabel {
  readonly label: string;
  readonly takenAs: "failure" | "planned" | "up" | "idle";
  readonly rows: number;
  /** Before merging. */
  readonly hours: number;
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
  /** Of a workbook, whose encoding is "xlsx". */
  readonly sheet?: string;
  readonly encoding: string;
  readonly delimiter: string;
  /** Rows below the header, without empty rows and comments. */
  readonly rows: number;
  /** The heading taken for each role, such as `{ time: "hours", status: "failed" }`. */
  readonly columns: Readonly<Record<string, string>>;
  /** How the cells were understood, a sentence each. */
  readonly readings: readonly string[];
  readonly notes: readonly RowNote[];
  /** For a log with states or causes: the commonest labels. */
  readonly labels?: readonly RowLabel[];
}

/**
 * What a file of failure records gave: the content of fit.json. The fields of `LifetimeFit` describe a table's
 * lifetimes, or a log's up times with all machines pooled.
 */
export interface FitResults extends LifetimeFit, LogFindings {
  readonly formatVersion: 1;
  readonly kind: "lifetimes" | "stops";
  /** The unit of the fitted times. Absent when the file does not tell. */
  readonly unit?: string;
  /** The lines to paste into a scenario's machine. */
  readonly snippet: string;
  /** For a log: failures after merging, over all machines. */
  readonly stops?: number;
  /** For a log: over all machines. */
  readonly downHours?: number;
  /** For a log: the down times, pooled. */
  readonly down?: LifetimeFit;
  /** For a log. */
  readonly machines?: readonly MachineFit[];
  readonly source: FitSource;
  /** The second file, of planned stops. */
  readonly serviceSource?: FitSource;
}
