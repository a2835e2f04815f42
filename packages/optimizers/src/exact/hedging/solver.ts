import { hedgingPoint, multiThreshold } from "@hedgeline/policies";
import type { MachineModel, Policy, Problem } from "@hedgeline/sim-core";
import { AMONG } from "../../contract/claim.ts";
import type { Solution, Solver } from "../../contract/solver.ts";
import { type Ladder, steadyLadder, switchingLadder } from "./choice-of-rates.ts";
import { bestSteps } from "./hjb.ts";
import {
  excursionAt,
  type MarkovMachine,
  markovMachine,
  markovMisfits,
  meanOutput,
} from "./markov-machine.ts";
import { hedgingPictures } from "./pictures.ts";
import { type Step, stationaryCost } from "./stationary-cost.ts";

interface Table {
  readonly steps: readonly Step[];
  /** True when the one step runs flat out. */
  readonly flatOut: boolean;
}

function short(value: number): number {
  return Number(value.toPrecision(6));
}

/** The reasons why a Markov machine has no best thresholds. */
function optimumMisfits(machine: MarkovMachine): string[] {
  const { demand, corners, holdingCost, backlogCost, failureCost, capacity } = machine;
  if (demand === 0) return ["it needs a demand above 0"];
  const fastest = steadyLadder(machine).speeds.at(-1);
  if (!fastest || excursionAt(machine, fastest).decay <= (1e-12 * machine.repairRate) / demand) {
    const most = corners.reduce((best, speed) => Math.max(best, meanOutput(machine, speed)), 0);
    return [`it needs mean output above demand, and that is at most ${short(most)} against ${short(demand)}`];
  }
  if (machine.failuresAt(demand) === 0) return [];
  if (backlogCost > 0 && holdingCost === 0 && capacity === Infinity) {
    return ["it needs a holdingCost or a capacity, or else more stock is always better"];
  }
  if (backlogCost === 0 && failureCost > 0 && corners.some(({ failures }) => failures !== fastest.failures)) {
    return ["it needs a backlogCost above 0, or else the machine is best spared and demand left unmet"];
  }
  return [];
}

/** As `bestSteps`, which needs a cost of backlog. Without one, holding no stock cannot be beaten. */
function optimumOn(machine: MarkovMachine, ladder: Ladder): { steps: Step[]; lowerBound: number } {
  if (machine.backlogCost > 0) return bestSteps(machine, ladder);
  const steps = [{ below: 0, rate: ladder.speeds[ladder.speeds.length - 1].rate }];
  return { steps, lowerBound: stationaryCost(machine, steps) };
}

/** A share of the cost. It grows as mean output nears demand, since the cost divides by their difference. */
function roundingShare(machine: MarkovMachine, { speeds }: Ladder): number {
  const { decay } = excursionAt(machine, speeds[speeds.length - 1]);
  return 64 * Number.EPSILON * (speeds.length + machine.repairRate / machine.demand / decay);
}

/** A stop renews nothing here, but a machine cannot fail during one, so a cheap or short stop can shelter it. */
function shelterWarnings({ name, repair, maintenance, costs, ageing }: MachineModel): string[] {
  if (!repair || !maintenance?.mean || ageing !== "calendar") return [];
  if (maintenance === repair && costs.maintenance >= costs.failure) return [];
  return [`Only production rates were optimised: planned stops of "${name}" were not considered.`];
}

function amongOf(mayShelter: boolean, mayBurst: boolean): string {
  if (mayBurst) return mayShelter ? AMONG.steadyProduction : AMONG.steadyRates;
  return mayShelter ? AMONG.production : AMONG.all;
}

function solve(problem: Problem): { solution: Solution; table: Table } {
  const machine = markovMachine(problem);
  const ladder = steadyLadder(machine);
  const { steps, lowerBound } = optimumOn(machine, ladder);
  const cost = stationaryCost(machine, steps);
  const warnings = shelterWarnings(problem.model.machines[0]);

  const mayShelter = warnings.length > 0;

  const switching = switchingLadder(machine);
  const limit = switching
    ? Math.min(lowerBound, optimumOn(machine, switching.ladder).lowerBound)
    : lowerBound;
  const beatable = switching !== undefined && lowerBound - limit > 1e-9 * cost;
  if (beatable) {
    const [slow, fast] = switching.between;
    warnings.push(
      `This is the best rule that sets the rate by the stock level. Switching ever faster between rates ${slow} ` +
        `and ${fast} fails less often than running steadily at ${short(machine.demand)}, and would bring the ` +
        `cost down towards ${short(limit - machine.revenue)}.`,
    );
  }
  const flatOut = steps.length === 1 && steps[0].rate === machine.maxRate;
  const inBursts = beatable && { costInBursts: limit - machine.revenue };
  const rounding = roundingShare(machine, ladder) * cost + Number.EPSILON * machine.revenue;
  return {
    table: { steps, flatOut },
    solution: {
      method: problem.model.machines[0].failureRate
        ? "thresholds for a speed-dependent failure rate (Martinelli)"
        : "hedging point (Bielecki and Kumar)",
      cost: cost - machine.revenue,
      among: amongOf(mayShelter, beatable),
      errorBound: Math.abs(cost - (beatable ? lowerBound : limit)) + rounding,
      certified: true,
      stopReason: beatable
        ? "the HJB equations hold to rounding for rules that do not switch infinitely fast"
        : "the HJB equations hold to rounding",
      parameters: steps.length === 1 ? { level: steps[0].below, steps, ...inBursts } : { steps, ...inBursts },
      warnings,
      maps: hedgingPictures(machine, steps),
    },
  };
}

/** One Markov machine: the hedging point, and Martinelli's thresholds where speed changes the failure rate. */
export const hedgingSolver: Solver<Table> = {
  name: "hedging-point",
  misfits(problem: Problem): string[] {
    const misfits = markovMisfits(problem);
    return misfits.length > 0 ? misfits : optimumMisfits(markovMachine(problem));
  },
  solve,
  policy: ({ steps, flatOut }: Table): Policy =>
    flatOut ? hedgingPoint({ level: steps[0].below }) : multiThreshold({ steps }),
};
