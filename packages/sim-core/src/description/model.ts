import type { Distribution } from "../random/distribution.ts";
import type {
  Ageing,
  Arrival,
  AtShiftEnd,
  CauseCosts,
  Condition,
  FailureStep,
  Interrupted,
  MachineCosts,
  RateStep,
  Setup,
  Span,
} from "./plant.ts";

/**
 * A checked plant with every default filled in: what the simulator, the solvers and policies read.
 * Parts keep the order in which they were described.
 */
export interface PlantModel {
  /** Each member of a group is here by itself. */
  readonly machines: readonly MachineModel[];
  readonly buffers: readonly BufferModel[];
  readonly crews: readonly CrewModel[];
  readonly demands: readonly DemandModel[];
  readonly shifts: readonly ShiftModel[];
  readonly suppliers: readonly SupplierModel[];
  readonly sources: readonly SourceModel[];
  readonly products: readonly ProductModel[];
  readonly exits: readonly ExitModel[];
}

/** How something fails, ages and is maintained. */
export interface FailureModel {
  /**
   * Empty if it never fails. `life` with `repair` gives the modes "up" and "down". So does
   * `failureRate`: "up" then lasts a unit exponential, used up at the failure rate.
   */
  readonly modes: readonly ModeModel[];
  /** Present whenever the modes are one at full capacity and one down, which alternate and start up. */
  readonly life?: Distribution;
  /** Present with `life` or `failureRate`. */
  readonly repair?: Distribution;
  /** Sorted by `upTo`, and reaching `maxRate`. A machine at rest fails at the first step's rate. */
  readonly failureRate?: readonly FailureStep[];
  readonly ageing: Ageing;
  /** Absent if it cannot be maintained. */
  readonly maintenance?: Distribution;
  readonly crew?: string;
}

/** A checked cause of stops. */
export interface CauseModel extends FailureModel {
  /** Empty for the one cause of a machine that is described without `causes`. */
  readonly name: string;
  readonly spare?: string;
  readonly priority: number;
  readonly interrupted: Interrupted;
  readonly costs: Required<CauseCosts>;
}

/** A checked stage. A plain `cycle` is one stage. */
export interface StageModel {
  readonly time: Distribution;
  readonly operator?: string;
  readonly chance: number;
}

/** One way of a branch. The shares of a branch are above 0, and add up to 1. */
export interface WayModel {
  readonly to: string;
  readonly share: number;
}

/** When a machine starts with less than its whole lot. */
export interface PartLoad {
  readonly min: number;
  readonly wait: number;
}

/** A checked operation. */
export interface OperationModel {
  /** Empty for the one operation of a machine that is described without `operations`. */
  readonly name: string;
  /** For lots, the lot over the mean cycle. */
  readonly maxRate: number;
  /** Empty for a flow. */
  readonly stages: readonly StageModel[];
  readonly lot: number;
  readonly partLoad?: PartLoad;
  /** `ratio` units of each go into one of output. Empty for unlimited raw material. */
  readonly inputs: readonly { readonly buffer: string; readonly ratio: number }[];
  /** Buffers and exits. Empty if the output just leaves. */
  readonly outputs: readonly WayModel[];
}

/**
 * A checked machine. `operations` and `causes` say all that it does. `cycle`, `lot`, `to` and the fields of a
 * `FailureModel` repeat them for a machine that has just one of each.
 */
export interface MachineModel extends FailureModel {
  readonly name: string;
  /** The name that it shares with like machines, if its `count` is above 1. */
  readonly group?: string;
  readonly kind: "flow" | "cycle" | "plain";
  /** The greatest of its operations' or steps'. For a plain machine, 1. */
  readonly maxRate: number;
  readonly cycle?: Distribution;
  /** For a machine on routes, the jobs in a whole load. */
  readonly lot: number;
  /** For a machine on routes. */
  readonly partLoad?: PartLoad;
  /** Every buffer that it draws on. */
  readonly from: readonly string[];
  /** Present if all its output goes to one buffer. */
  readonly to?: string;
  /** Empty for a machine on routes. A plain machine has one flow, of nothing. */
  readonly operations: readonly OperationModel[];
  /** Present for a machine on routes: the places in its queue, which a group shares. */
  readonly queue?: number;
  readonly setup?: Setup;
  readonly setupOperator?: string;
  /** At least one, which for a machine that never fails has no modes. */
  readonly causes: readonly CauseModel[];
  readonly shift?: string;
  readonly atShiftEnd: AtShiftEnd;
  readonly unloadsWhenDown: boolean;
  /** With an operator's crew. */
  readonly priority: number;
  readonly costs: Required<MachineCosts>;
  readonly condition?: Required<Condition>;
}

/** A checked state of a semi-Markov process. */
export interface StateModel {
  readonly name: string;
  readonly sojourn: Distribution;
  /** Probability of each next state, by position. */
  readonly next: readonly number[];
  /** Probability of being here at time 0. */
  readonly start: number;
}

/** A checked mode of a machine. */
export interface ModeModel extends StateModel {
  readonly capacity: number;
}

/** A checked buffer. */
export interface BufferModel {
  readonly name: string;
  /** Infinity when unlimited. */
  readonly capacity: number;
  readonly initial: number;
  readonly holdingCost: number;
  /** Absent when the buffer allows no backlog. */
  readonly backlogCost?: number;
  readonly delay?: Distribution;
}

/** A checked crew. */
export interface CrewModel {
  readonly name: string;
  /** The most who are there at once. */
  readonly size: number;
  /** The people whom each shift brings. Empty for a crew that is always there. */
  readonly shifts: readonly { readonly shift: string; readonly size: number }[];
  readonly atShiftEnd: AtShiftEnd;
}

/** A checked shift. In each list the spans are in order, and neither touch nor overlap. */
export interface ShiftModel {
  readonly name: string;
  readonly period: number;
  /** From 0 to `period`. A span that wrapped is cut in two. */
  readonly on: readonly Span[];
  readonly holidays: readonly Span[];
  readonly extra: readonly Span[];
}

/** A checked supplier. */
export interface SupplierModel {
  readonly name: string;
  readonly to: string;
  readonly leadTime: Distribution;
  readonly orderCost: number;
  readonly unitCost: number;
}

/** When a source's arrivals come. */
export type ArrivalsModel =
  | { readonly kind: "gaps"; readonly gaps: Distribution }
  | {
      readonly kind: "schedule";
      /** Infinity if it does not repeat. */
      readonly period: number;
      /** The first starts at 0, and the last before `period`. */
      readonly steps: readonly RateStep[];
    }
  | { readonly kind: "list" /** In order of time. */; readonly list: readonly Arrival[] }
  | { readonly kind: "endless" };

/** A checked source. It brings material if it has `to`, and otherwise jobs. */
export interface SourceModel {
  readonly name: string;
  readonly arrivals: ArrivalsModel;
  /** For jobs, of whole numbers. */
  readonly size: Distribution;
  readonly to?: string;
  /** Empty for material, and may be so if each arrival of a list names its own. */
  readonly products: readonly WayModel[];
  readonly shift?: string;
}

/** A checked step. */
export interface StepModel {
  /** No other step of its route, and no exit, has it. */
  readonly name: string;
  /** A machine or group, or a crew. Absent for a step that only takes its `delay`. */
  readonly at?: string;
  /** Empty without `at`. At a crew, one stage with no operator of its own. */
  readonly stages: readonly StageModel[];
  readonly delay?: Distribution;
  readonly batch?: string;
  /** Steps and exits. Empty if the job just leaves. */
  readonly next: readonly WayModel[];
}

/** A checked product. From every step of its route a job can come to leave. */
export interface ProductModel {
  readonly name: string;
  readonly route: readonly StepModel[];
  readonly dueIn?: Distribution;
  readonly priority: number;
}

/** A checked exit. */
export interface ExitModel {
  readonly name: string;
  readonly price: number;
  readonly cost: number;
}

/** A checked demand. A plain number given as a size or quantity has become `fixed(number)`. */
export type DemandModel = {
  readonly name: string;
  readonly from: string;
  readonly price: number;
  readonly shift?: string;
} & (
  | {
      /** A constant rate is a schedule of one step. The first step starts at 0. */
      readonly kind: "schedule";
      readonly steps: readonly RateStep[];
      readonly lostSaleCost: number;
    }
  | {
      readonly kind: "switching";
      readonly modes: readonly (StateModel & { readonly rate: number })[];
      readonly lostSaleCost: number;
    }
  | {
      readonly kind: "arrivals";
      readonly arrivals: Distribution;
      readonly size: Distribution;
      readonly lostSaleCost: number;
    }
  | {
      readonly kind: "order";
      readonly due: number;
      readonly quantity: Distribution;
      readonly salvage?: number;
      readonly shortageCost: number;
      readonly surplusCost: number;
    }
);

/** What a run is judged by. Made by `averageCost`, `discountedCost`, `totalCost`, `maximise` or `minimise`. */
export interface Objective {
  readonly kind: "average" | "discounted" | "total";
  /** End of a replication. It includes the warm-up. */
  readonly horizon: number;
  /** Statistics start here. "auto" lets a study choose it by MSER; a bare simulation reads that as 0. */
  readonly warmup: number | "auto";
  /** Continuous discount rate; 0 unless `kind` is "discounted". */
  readonly discountRate: number;
  /** Present if runs are judged by a metric in place of their cost. `kind` is then "average". */
  readonly goal?: Goal;
}

/** The metric that a study ranks by, such as "throughput", and which way is better. */
export interface Goal {
  readonly metric: string;
  readonly direction: "maximise" | "minimise";
}

/** A plant and what to judge it by. */
export interface Problem {
  readonly model: PlantModel;
  readonly objective: Objective;
}
