import type { Distribution } from "../random/distribution.ts";

/** A plant as its user describes it. Every part has a name of its own, which is its key. */
export interface Plant {
  readonly machines: Readonly<Record<string, Machine>>;
  readonly buffers?: Readonly<Record<string, Buffer>>;
  readonly crews?: Readonly<Record<string, Crew>>;
  readonly demands?: Readonly<Record<string, Demand>>;
}

/**
 * How life is used up: all the time, while working, in proportion to the rate (1 at `maxRate`),
 * or at a speed that is a function of the rate.
 */
export type Ageing = "calendar" | "operating" | "output" | ((rate: number) => number);

/** A flow machine (`maxRate`), a cycle machine (`cycle`), or with neither one that only runs, ages and fails. */
export interface Machine {
  /** Units per time when running flat out. */
  readonly maxRate?: number;
  /** Working time for one lot. */
  readonly cycle?: Distribution;
  /** Units taken for each cycle. Default 1. */
  readonly lot?: number;
  /** Input buffer. A list is an assembly, which takes one unit from each. Omitted: unlimited raw material. */
  readonly from?: string | readonly string[];
  /** Output buffer. Omitted: the output leaves the plant. */
  readonly to?: string;
  /** Age at failure. Needs `repair`. */
  readonly life?: Distribution;
  /** Duration of a repair. */
  readonly repair?: Distribution;
  /** Failures per time as steps over the production rate, in place of `life`. Needs `repair`. */
  readonly failureRate?: readonly FailureStep[];
  /** A semi-Markov process, in place of `life` and `repair`. Maintenance returns to the first mode that is up. */
  readonly modes?: Readonly<Record<string, Mode>>;
  /** Default "operating"; with `failureRate` or `bernoulliModes`, "calendar". */
  readonly ageing?: Ageing;
  /** Duration of a planned stop. Default: `repair`. */
  readonly maintenance?: Distribution;
  /** Who repairs and maintains. Omitted: work starts at once. */
  readonly crew?: string;
  readonly costs?: MachineCosts;
  readonly condition?: Condition;
}

/** The failure rate at production rates above the previous step's `upTo`, up to and including this one's. */
export interface FailureStep {
  readonly upTo: number;
  readonly rate: number;
}

/** One state of a semi-Markov process. */
export interface SemiMarkovState {
  /** Time spent here on each visit. */
  readonly sojourn: Distribution;
  /** Probability of each next state, by name. May be omitted when there is just one other state. */
  readonly next?: Readonly<Record<string, number>>;
  /** Probability of being here at time 0. When no state gives one, the process starts in the first. */
  readonly start?: number;
}

/** A state of a machine. */
export interface Mode extends SemiMarkovState {
  /** Share of full speed, from 0 to 1. At 0 the machine is down, and needs its crew. */
  readonly capacity: number;
}

/** What a machine costs. Each defaults to 0. */
export interface MachineCosts {
  /** Per failure. */
  readonly failure?: number;
  /** Per planned stop. */
  readonly maintenance?: number;
  /** Per time spent waiting for the crew, under repair or under maintenance. */
  readonly downtime?: number;
  /** Per cycle started. */
  readonly cycle?: number;
}

/** A cycle machine's wear state, numbered from 0, the best. */
export interface Condition {
  /** `afterCycle[i][j]` is the probability that a cycle takes condition i to j. */
  readonly afterCycle: readonly (readonly number[])[];
  /** The same for a planned stop. Default: back to 0. */
  readonly afterMaintenance?: readonly (readonly number[])[];
  /** Probability that a unit is good, by the condition at the start of its cycle. Default 1. */
  readonly yield?: readonly number[];
  /** Worth of the machine at the horizon, by condition. Default 0. */
  readonly endValue?: readonly number[];
  /** Condition at time 0. Default 0. */
  readonly initial?: number;
}

/** A store of material. */
export interface Buffer {
  /** Default: unlimited. */
  readonly capacity?: number;
  /** Level at time 0. Default 0. */
  readonly initial?: number;
  /** Per unit and time in stock. Default 0. */
  readonly holdingCost?: number;
  /** Per unit and time in backlog. Giving it lets demand take the level below 0; otherwise unmet demand is lost. */
  readonly backlogCost?: number;
}

/** Fitters who serve machines first come, first served. */
export interface Crew {
  readonly size: number;
}

/** A steady `rate`, random `arrivals`, or one order `due` at a time. */
export type Demand = RateDemand | ArrivalDemand | Order;

/** A rate that holds from `start` until the next step. */
export interface RateStep {
  readonly start: number;
  readonly rate: number;
}

/** A state of a demand that switches at random. */
export interface DemandMode extends SemiMarkovState {
  readonly rate: number;
}

/** Demand that draws continuously. */
export interface RateDemand {
  readonly from: string;
  /** Constant, a schedule (0 before its first step), or switching at random. */
  readonly rate: number | readonly RateStep[] | { readonly modes: Readonly<Record<string, DemandMode>> };
  /** Per unit lost, where the buffer allows no backlog. */
  readonly lostSaleCost?: number;
  /** Revenue per unit sold, counted when the demand occurs. */
  readonly price?: number;
}

/** Customers who come one at a time. One who finds too little takes what there is. */
export interface ArrivalDemand {
  readonly from: string;
  /** Time between customers. */
  readonly arrivals: Distribution;
  /** Units that each wants. Default 1. */
  readonly size?: number | Distribution;
  /** Per unit lost, where the buffer allows no backlog. */
  readonly lostSaleCost?: number;
  /** Revenue per unit sold, counted when the demand occurs. */
  readonly price?: number;
}

/** One order at a deadline. */
export interface Order {
  readonly from: string;
  readonly due: number;
  /** A distribution is drawn, and revealed, when the order falls due. */
  readonly quantity: number | Distribution;
  /** Revenue per unit sold. */
  readonly price?: number;
  /** Revenue per unit left over. Giving it sells the leftovers off; otherwise they stay in the buffer. */
  readonly salvage?: number;
  /** Per unit short. */
  readonly shortageCost?: number;
  /** Per unit left over. */
  readonly surplusCost?: number;
}
