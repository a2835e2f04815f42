import {
  type ActionTable,
  costOfDecisions,
  type Decisions,
  expectation,
  followDecisions,
  heuristicDecisions,
  lastPeriods,
  type ProduceRepairOptions,
  runAt,
  TIME_SLACK,
  WAIT,
} from "@hedgeline/policies";
import { definePolicy, type Problem, parseInput } from "@hedgeline/sim-core";
import * as z from "zod/mini";
import { AMONG } from "../../contract/claim.ts";
import { requireFit } from "../../contract/require-fit.ts";
import type { Solution, Solver } from "../../contract/solver.ts";
import { ACTION_NAMES, actionMaps } from "./action-maps.ts";
import { assumptionWarnings } from "./assumptions.ts";
import { induct } from "./induction.ts";
import { type Program, programMisfits, programOf } from "./periods.ts";

/** The optimal action for every tick, condition and stock. Plain data. */
export interface DecisionTable extends Omit<Decisions, "decide"> {
  readonly ticks: number;
  readonly conditions: number;
  readonly initial: number;
  readonly unit: number;
  readonly table: ActionTable;
}

/** The decisions that a table holds. */
export function decisionsOf(solved: DecisionTable): Decisions {
  const { machine, buffer, offset, tick, ticks, conditions, initial, unit, table } = solved;
  const decide = (time: number, condition: number, stock: number): number => {
    const k = Math.floor((time - offset) / tick + TIME_SLACK);
    if (k < 0 || k >= ticks) return WAIT;
    return table.actions[runAt(table, k * conditions + condition, Math.round((stock - initial) / unit))];
  };
  return { machine, buffer, offset, tick, decide };
}

/** The last period's classes and critical numbers, by condition. They need a cost that is convex in the stock. */
function lastPeriodParameters({ order, wear }: Program): Solution["parameters"] {
  if (order.under + order.over < 0) return {};
  const last = lastPeriods(order, wear);
  const asJson = (level: number): number | string => (level === Infinity ? "never" : level);
  return {
    classes: last.map((period) => period.class),
    lastWaitFrom: last.map(({ waitFrom }) => asJson(waitFrom)),
    lastRepairFrom: last.map(({ repairFrom }) => asJson(repairFrom)),
  };
}

/** A machine that wears and one order (Singh, Song, Yano and Moreno-Beltran), by dynamic programming. */
export const produceRepairSolver: Solver<DecisionTable> = {
  name: "produce-repair",
  misfits: programMisfits,
  solve(problem) {
    const program = programOf(problem) as Program;
    const { order, wear, offset, tick, ticks } = program;
    const { costs, errorBound, table } = induct(program);
    const { conditions, unit } = wear;
    const { initial, name: buffer } = order.buffer;
    const solved = {
      machine: order.machine.name,
      buffer,
      offset,
      tick,
      ticks,
      conditions,
      initial,
      unit,
      table,
    };
    const solution: Solution = {
      method: "dynamic programming over period, condition and stock",
      cost: costs[wear.initial],
      among: AMONG.all,
      errorBound,
      certified: true,
      stopReason: `all ${ticks} periods were solved`,
      parameters: {
        firstAction: ACTION_NAMES[decisionsOf(solved).decide(0, wear.initial, initial)],
        ...lastPeriodParameters(program),
      },
      warnings: assumptionWarnings(order, wear),
      maps: actionMaps(program, table),
    };
    return { solution, table: solved };
  },
  policy(solved) {
    const decisions = decisionsOf(solved);
    return definePolicy((plant) => followDecisions(plant, decisions));
  },
};

function evaluationMisfits(problem: Problem): string[] {
  const misfits = programMisfits(problem);
  if (misfits.length > 0) return misfits;
  const { offset, cycleTicks } = programOf(problem) as Program;
  const whole = offset === 0 && cycleTicks === 1;
  return whole ? [] : ["it needs the due time, the horizon and the maintenance time to be whole cycles"];
}

/**
 * The exact expected costs of `produceRepair(options)` and of the optimum. With `start: "long-run"` the initial
 * condition is drawn from the long-run shares under the heuristic's threshold, as in the paper's study.
 */
export function produceRepairCosts(
  problem: Problem,
  options: ProduceRepairOptions = {},
  start: "initial" | "long-run" = "initial",
): { heuristic: number; optimal: number } {
  requireFit("produceRepairCosts", problem, evaluationMisfits);
  parseInput(z.enum(["initial", "long-run"]), start, "produceRepairCosts: start");
  const program = programOf(problem) as Program;
  const { decide, chances } = heuristicDecisions(problem, options, start);
  return {
    heuristic: costOfDecisions(program, decide, chances),
    optimal: expectation(chances, induct(program).costs),
  };
}
