import type { Distribution } from "../random/distribution.ts";
import type { Ageing, Condition, FailureStep, MachineCosts, RateStep } from "./plant.ts";

/**
 * A checked plant with every default filled in: what the simulator, the solvers and policies read.
 * Parts keep the order in which they were described.
 */
export interface PlantModel {
  readonly machines: readonly MachineModel[];
  readonly buffers: readonly BufferModel[];
  readonly crews: readonly CrewModel[];
  readonly demands: readonly DemandModel[];
}

/** A checked machine. */
export interface MachineModel {
  readonly name: string;
  readonly kind: "flow" | "cycle" | "plain";
  /** For a cycle machine, its lot over its mean cycle; for a plain one, 1. */
  readonly maxRate: number;
  readonly cycle?: Distribution;
  readonly lot: number;
  readonly from: readonly string[];
  readonly to?: string;
  /**
   * Empty if the machine never fails. `life` with `repair` gives the modes "up" and "down". So does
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
  /** Absent if the machine cannot be maintained. */
  readonly maintenance?: Distribution;
  readonly crew?: string;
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
}

/** A checked crew. */
export interface CrewModel {
  readonly name: string;
  readonly size: number;
}

/** A checked demand. A plain number given as a size or quantity has become `fixed(number)`. */
export type DemandModel = { readonly name: string; readonly from: string; readonly price: number } & (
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

/** What a run is judged by. Made by `averageCost`, `discountedCost` or `totalCost`. */
export interface Objective {
  readonly kind: "average" | "discounted" | "total";
  /** End of a replication. It includes the warm-up. */
  readonly horizon: number;
  /** Statistics start here. "auto" lets a study choose it by MSER; a bare simulation reads that as 0. */
  readonly warmup: number | "auto";
  /** Continuous discount rate; 0 unless `kind` is "discounted". */
  readonly discountRate: number;
}

/** A plant and what to minimise in it. */
export interface Problem {
  readonly model: PlantModel;
  readonly objective: Objective;
}
