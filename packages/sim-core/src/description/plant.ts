import type { Distribution } from "../random/distribution.ts";

/** A plant as its user describes it. Every part has a name of its own, which is its key. */
export interface Plant {
  readonly machines?: Readonly<Record<string, Machine>>;
  readonly buffers?: Readonly<Record<string, Buffer>>;
  readonly crews?: Readonly<Record<string, Crew>>;
  readonly demands?: Readonly<Record<string, Demand>>;
  readonly shifts?: Readonly<Record<string, Shift>>;
  readonly suppliers?: Readonly<Record<string, Supplier>>;
  readonly sources?: Readonly<Record<string, Source>>;
  readonly products?: Readonly<Record<string, Product>>;
  readonly exits?: Readonly<Record<string, Exit>>;
}

/**
 * How life is used up: all the time, while working, in proportion to the rate (1 at `maxRate`),
 * or at a speed that is a function of the rate.
 */
export type Ageing = "calendar" | "operating" | "output" | ((rate: number) => number);

/** A place by name, or several with the probability of each. A flow is split in those shares. */
export type Branch = string | Readonly<Record<string, number>>;

/** One thing that a machine can make: a flow (`maxRate`), or lots (`cycle` or `stages`). */
export interface Operation {
  /** Units per time when running flat out. */
  readonly maxRate?: number;
  /** Working time for one lot. */
  readonly cycle?: Distribution;
  /** A cycle in several parts, in place of `cycle`. */
  readonly stages?: readonly Stage[];
  /** The crew of whom one must attend the `cycle`. */
  readonly operator?: string;
  /** Units, or jobs, taken for each cycle. Default 1. */
  readonly lot?: number | OvenLot;
  /**
   * Input buffer. A list is an assembly, which takes one unit from each; an object gives the units of each that go
   * into one. Omitted: unlimited raw material.
   */
  readonly from?: string | readonly string[] | Readonly<Record<string, number>>;
  /** Output buffer or exit. A whole lot takes one branch. Omitted: the output leaves the plant. */
  readonly to?: Branch;
}

/** A part of a cycle. */
export interface Stage {
  readonly time: Distribution;
  /** The crew of whom one must attend. Each stage asks anew. */
  readonly operator?: string;
  /** The probability that a cycle has this stage. Default 1. */
  readonly chance?: number;
}

/** A machine starts with `max`, or with fewer once it has stood free for `wait` with at least `min` there. */
export interface OvenLot {
  /** Default 1. */
  readonly min?: number;
  readonly max: number;
  /** Default 0. */
  readonly wait?: number;
}

/** What a machine is set up for: one of its `operations`, or a step of a product's route. */
export interface Work {
  /** The name of the operation or step. */
  readonly name: string;
  /** For a step. */
  readonly product?: string;
}

/** The time of every change of work, or a function that gives it for each pair, or 0 for no set-up. */
export type Setup = Distribution | ((last: Work, next: Work) => Distribution | number);

/** What becomes of work under way when its shift ends: it resumes next shift, or is ended in overtime. */
export type AtShiftEnd = "pause" | "finish";

/** What a failure does to the lot in work. One that restarts takes the whole of the same time again. */
export type Interrupted = "resume" | "restart" | "scrap";

/** One way in which a machine stops. With `maintenance` and no `life`, it is a service. */
export interface Cause {
  /** Age at failure. Needs `repair`. */
  readonly life?: Distribution;
  /** Duration of a repair. */
  readonly repair?: Distribution;
  /** Default "operating"; with `failureRate` or `bernoulliModes`, "calendar". */
  readonly ageing?: Ageing;
  /** Duration of a planned stop. Default: `repair`. */
  readonly maintenance?: Distribution;
  /** Who repairs and maintains. Omitted: work starts at once. */
  readonly crew?: string;
  /** The buffer from which a repair or a planned stop first takes one unit. */
  readonly spare?: string;
  /** Crews and spares go to the highest first. Default 0. */
  readonly priority?: number;
  /** Default "resume". */
  readonly interrupted?: Interrupted;
  readonly costs?: CauseCosts;
}

/**
 * A flow machine (`maxRate`), a cycle machine (`cycle`, or a place on a product's route), or with neither one that
 * only runs, ages and fails. With `causes`, the machine's own `ageing`, `crew` and so on are their defaults.
 */
export interface Machine extends Operation, Cause {
  /** Like machines that share their buffers and fail apart, named "lathe#1", "lathe#2" and so on. Default 1. */
  readonly count?: number;
  /** Several things to make, one at a time. It starts set up for the first. */
  readonly operations?: Readonly<Record<string, Operation>>;
  readonly setup?: Setup;
  /** The crew of whom one must attend a set-up. */
  readonly setupOperator?: string;
  /** Places for the jobs that wait for it. Default: unlimited. */
  readonly queue?: number;
  /** Failures per time as steps over the production rate, in place of `life`. Needs `repair`. */
  readonly failureRate?: readonly FailureStep[];
  /** A semi-Markov process, in place of `life` and `repair`. Maintenance returns to the first mode that is up. */
  readonly modes?: Readonly<Record<string, Mode>>;
  /** Several ways to stop, in place of `life` and `repair`. */
  readonly causes?: Readonly<Record<string, Cause>>;
  /** It works only on this shift. */
  readonly shift?: string;
  /** Default "pause". */
  readonly atShiftEnd?: AtShiftEnd;
  /** With false, a finished lot stays in the machine until it is up again. Default true. */
  readonly unloadsWhenDown?: boolean;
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

/** What stops cost. Each defaults to 0. */
export interface CauseCosts {
  /** Per failure. */
  readonly failure?: number;
  /** Per planned stop. */
  readonly maintenance?: number;
  /** Per time spent waiting for a spare or the crew, under repair or under maintenance. */
  readonly downtime?: number;
}

/** What a machine costs. Each defaults to 0. */
export interface MachineCosts extends CauseCosts {
  /** Per cycle started. */
  readonly cycle?: number;
  /** Per set-up begun. */
  readonly setup?: number;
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
  /** A unit takes its place at once, and can be drawn only after this time. */
  readonly delay?: number | Distribution;
}

/** Fitters or operators. They serve the highest priority first, and then whoever came first. */
export interface Crew {
  /** A number, or the number that each of several shifts brings. */
  readonly size: number | Readonly<Record<string, number>>;
  /** It works only on this shift. */
  readonly shift?: string;
  /** Default "pause". */
  readonly atShiftEnd?: AtShiftEnd;
}

/** A stretch of time, from the first number up to the second. */
export type Span = readonly [from: number, to: number];

/** A calendar that repeats. */
export interface Shift {
  readonly period: number;
  /** Within the period. Spans may touch, and may wrap past its end. */
  readonly on: readonly Span[];
  /** Times of the run at which it is off, whatever `on` says. */
  readonly holidays?: readonly Span[];
  /** Times of the run at which it is on, whatever `on` and `holidays` say. */
  readonly extra?: readonly Span[];
}

/** Delivers what a policy orders. A delivery that finds no room waits at the door. */
export interface Supplier {
  /** The buffer that it delivers to. */
  readonly to: string;
  /** Each order draws its own. */
  readonly leadTime: number | Distribution;
  /** Per order. Default 0. */
  readonly orderCost?: number;
  /** Per unit ordered. Default 0. */
  readonly unitCost?: number;
}

/** Poisson arrivals whose rate changes in steps, and repeats with `period` if there is one. */
export interface ArrivalSchedule {
  readonly period?: number;
  readonly rates: readonly RateStep[];
}

/** An arrival at a known time. What it leaves out comes from its source and its product. */
export interface Arrival {
  readonly time: number;
  readonly size?: number;
  readonly product?: string;
  readonly due?: number;
  readonly priority?: number;
}

/** Brings material `to` a buffer, or jobs of a `product`. What finds no room is lost. */
export interface Source {
  /** Time between arrivals, a schedule or a list. Omitted: jobs come whenever the policy's limit allows. */
  readonly arrivals?: Distribution | ArrivalSchedule | readonly Arrival[];
  /** Units or jobs in each arrival. Default 1. */
  readonly size?: number | Distribution;
  readonly to?: string;
  readonly product?: Branch;
  /** The time between arrivals passes only on this shift. */
  readonly shift?: string;
}

/** A kind of job. */
export interface Product {
  readonly route: readonly Step[];
  /** Time from a job's arrival to its due date. */
  readonly dueIn?: number | Distribution;
  /** Default 0. */
  readonly priority?: number;
}

/** A step of a route. */
export interface Step {
  /** Default: `at`, with "#2" for the second visit and so on. */
  readonly name?: string;
  /** A machine, or a crew that does the work alone. Omitted: the step only takes its `delay`. */
  readonly at?: string;
  /** Default, like `stages` and `operator`: the machine's. */
  readonly cycle?: Distribution;
  readonly stages?: readonly Stage[];
  readonly operator?: string;
  /** The job takes its place in the queue at once, and can be started only after this time. */
  readonly delay?: number | Distribution;
  /** Jobs at steps with the same `batch` may share a lot. Default: only jobs at this very step. */
  readonly batch?: string;
  /** A step of this route, or an exit. Default: the next step, and after the last out of the plant. */
  readonly to?: Branch;
}

/** A named way out of the plant. */
export interface Exit {
  /** Revenue per unit. Default 0. */
  readonly price?: number;
  /** Per unit. Default 0. */
  readonly cost?: number;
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
  /** It draws only on this shift. */
  readonly shift?: string;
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
  /** The time between customers passes only on this shift. */
  readonly shift?: string;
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
