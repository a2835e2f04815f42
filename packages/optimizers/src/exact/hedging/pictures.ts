import type { PolicyMap } from "../../contract/solver.ts";
import { excursionAt, type MarkovMachine } from "./markov-machine.ts";
import { type Step, stationaryCost } from "./stationary-cost.ts";

const LEVELS_SHOWN = 100;
const MOST_STEPS_SHOWN = 500;

/** The rate at each level, and the cost when all thresholds are moved together. */
export function hedgingPictures(machine: MarkovMachine, optimal: readonly Step[]): PolicyMap[] {
  const stride = Math.ceil(optimal.length / MOST_STEPS_SHOWN);
  const steps = optimal.filter((_, i) => i % stride === 0 || i === optimal.length - 1);
  const level = steps[0].below;
  const { below: deepest, rate } = steps[steps.length - 1];
  const { decay } = excursionAt(machine, { rate, failures: machine.failuresAt(rate) });
  const reach = Math.max(level, 1 / decay);
  const highest = Math.min(level + reach, machine.capacity);

  const rates: [number, number][] = [[Math.min(deepest, 0) - reach / 4, rate]];
  for (let i = steps.length - 1; i >= 0; i--) {
    rates.push([steps[i].below, steps[i].rate], [steps[i].below, i > 0 ? steps[i - 1].rate : 0]);
  }
  rates.push([level + reach / 4, 0]);

  const levels = Array.from({ length: LEVELS_SHOWN + 1 }, (_, i) => (highest * i) / LEVELS_SHOWN);
  const costs = [...new Set([...levels, level])]
    .sort((a, b) => a - b)
    .map((top): [number, number] => {
      const moved = optimal.map((step) => ({ below: step.below - level + top, rate: step.rate }));
      return [top, stationaryCost(machine, moved) - machine.revenue];
    });
  return [
    {
      kind: "curves",
      title: "Production rate at each stock level",
      xLabel: "Stock level",
      yLabel: "Production rate",
      curves: [{ name: "optimal rate", points: rates }],
    },
    {
      kind: "curves",
      title: "Cost against hedging level",
      xLabel: "Hedging level",
      yLabel: "Long-run cost",
      curves: [{ name: "exact cost", points: costs }],
    },
  ];
}
