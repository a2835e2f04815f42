import { AbsorbingChain } from "../random/absorbing-chain.ts";
import { countUpTo, cumulative } from "../random/cumulative.ts";
import type { Distribution } from "../random/distribution.ts";
import { defineDistribution } from "../random/family.ts";
import { invert } from "../random/invert.ts";
import {
  finite,
  listOf,
  type MeanAndCv,
  meanAndCv,
  named,
  nonNegative,
  probabilityList,
  refuse,
} from "../random/parameters.ts";
import { standardExponential } from "../random/ziggurat.ts";

const MAX_PHASES = 200;

interface Phases {
  readonly start: number[];
  readonly rates: number[][];
}

/** The usual two-moment fits: two exponentials with balanced means above cv = 1, else two Erlangs of one rate. */
function fromMoments({ mean, cv }: MeanAndCv): Phases {
  const square = cv * cv;
  if (cv > 1) {
    const p = (1 + Math.sqrt((square - 1) / (square + 1))) / 2;
    const start = [p, 1 - p];
    return {
      start,
      rates: start.map((share, i) => start.map((_, j) => (i === j ? (-2 * share) / mean : 0))),
    };
  }
  const count = Math.ceil(1 / square - 1e-9);
  const root = Math.sqrt(Math.max(0, count * (1 + square - count * square)));
  const skip = count === 1 ? 0 : Math.max(0, (count * square - root) / (1 + square));
  const rate = (count - skip) / mean;
  const start = Array.from({ length: count }, (_, i) => [1 - skip, skip][i] ?? 0);
  return { start, rates: start.map((_, i) => start.map((_, j) => [-rate, rate][j - i] ?? 0)) };
}

function checkedPhases(given: Record<string, unknown>): Phases {
  const rates = listOf(".rates", given.rates, (field, row) => listOf(field, row, finite));
  if (rates.length > MAX_PHASES) refuse(".rates", `must have at most ${MAX_PHASES} phases`, rates.length);
  return { start: probabilityList(".start", given.start, rates.length, "row of rates"), rates };
}

/** A row of the sub-generator as rates to the other phases, followed by the rate of ending. */
function flowsOf(row: readonly number[], phase: number, rates: readonly unknown[]): number[] {
  const field = `.rates[${phase}]`;
  if (row.length !== rates.length)
    refuse(field, `must have one number for each phase (${rates.length})`, row);
  const leaving = -row[phase];
  if (leaving <= 0)
    refuse(`${field}[${phase}]`, "must be below 0: minus the rate of leaving the phase", row[phase]);
  const flows = row.map((rate, j) => (j === phase ? 0 : nonNegative(`${field}[${j}]`, rate)));
  const ending = leaving - flows.reduce((sum, rate) => sum + rate, 0);
  if (ending < -1e-9 * leaving) refuse(field, "must add up to 0 or less", row);
  return [...flows, ending > 1e-14 * leaving ? ending : 0];
}

/**
 * The time until a Markov chain ends. It begins in phase i with probability `start[i]` and moves to phase j at
 * `rates[i][j]`. The diagonal holds minus the total rate of leaving; what a row lacks of 0 is its rate of ending.
 */
export function phaseType(
  parameters:
    | { readonly start: readonly number[]; readonly rates: readonly (readonly number[])[] }
    | MeanAndCv,
): Distribution {
  return defineDistribution("phaseType", () => {
    const given = named("phaseType", parameters, ["start", "rates"], ["mean", "cv"]);
    const { start, rates } =
      "mean" in given ? fromMoments(meanAndCv(given, 0.1, 1000)) : checkedPhases(given);
    const phases = start.length;
    const flows = rates.map(flowsOf);
    const chain = new AbsorbingChain(flows);
    const remaining = chain.accumulated(start.map(() => 1));
    if (!remaining.every(Number.isFinite)) {
      refuse(".rates", "must lead from every phase to a row that adds up to less than 0", rates);
    }
    const fromStart = (values: readonly number[]): number =>
      start.reduce((sum, p, i) => sum + p * values[i], 0);
    const mean = fromStart(remaining);
    const tail = (x: number, upper: boolean): number => {
      const state = chain.stateAt(start, Math.max(0, x));
      const running = state.slice(0, phases).reduce((sum, p) => sum + p, 0);
      return (upper ? running : state[phases]) / (running + state[phases]);
    };
    const cdf = (x: number): number => tail(x, false);
    const survival = (x: number): number => tail(x, true);
    const first = cumulative(start);
    const next = flows.map(cumulative);
    const stays = Float64Array.from(chain.leaving, (rate) => 1 / rate);
    return {
      parameters: { start, rates },
      continuous: true,
      mean,
      variance: 2 * fromStart(chain.accumulated(remaining)) - mean * mean,
      cdf,
      survival,
      quantile: (p) => invert({ cdf, survival }, p, mean),
      fill(random, block, count): void {
        for (let i = 0; i < count; i++) {
          let time = 0;
          for (
            let at = countUpTo(first, random.uniform());
            at < phases;
            at = countUpTo(next[at], random.uniform())
          ) {
            time += stays[at] * standardExponential(random);
          }
          block[i] = time;
        }
      },
    };
  });
}
