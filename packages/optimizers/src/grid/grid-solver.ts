import { field, InputError, type Problem, parseInput } from "@hedgeline/sim-core";
import * as z from "zod/mini";
import { AMONG } from "../contract/claim.ts";
import type { Solver } from "../contract/solver.ts";
import { shopMisfits } from "./assumptions.ts";
import type { Optimum } from "./optimum.ts";
import { mapsOf } from "./pictures.ts";
import { gridPolicy } from "./policy.ts";
import { refine } from "./refinement.ts";
import { discountedTime } from "./scales.ts";
import { feederOf, plansStops, type Shop, shopOf, stopMayPay } from "./shop.ts";
import { isStopped, stopAgesOf } from "./stop-summary.ts";
import {
  agesWith,
  bufferStages,
  knownAges,
  reportedAges,
  restingLevels,
  startingSteps,
  thinned,
} from "./summary.ts";
import { type GridTable, type StageTable, tableOf } from "./table.ts";

const optionsSchema = z.object({
  plannedStops: z.optional(z.boolean()),
  gridPoints: z.optional(field.count.check(z.gte(9))),
  gridRange: z.optional(z.record(z.string(), z.tuple([field.finite, field.finite]))),
});

/** The revenue if all demand were met. The grid counts a lost sale's price as a cost. */
function revenueOf({ demand, price, objective }: Shop): number {
  const { kind, horizon, discountRate } = objective;
  if (kind === "average") return price * demand[0].rate;
  const until = (step: number): number => discountedTime(discountRate, demand[step]?.start ?? horizon);
  return demand.reduce((sum, { rate }, i) => sum + price * rate * (until(i + 1) - until(i)), 0);
}

/** The node from which the cost is least at time 0, which is how Diep, Kenné and Dao define the hedging point. */
function cheapestNode({ grid, values }: Optimum): number[] {
  let best = { value: Infinity, levels: [0, 0] };
  for (const wip of grid.wip.nodes) {
    for (const stock of grid.stock.nodes) {
      const value = grid.valueAtStart(values, wip, stock);
      if (value < best.value) best = { value, levels: [wip, stock] };
    }
  }
  return best.levels.slice(feederOf(grid.shop) ? 0 : 1);
}

function parametersOf(table: GridTable, optimum: Optimum): Record<string, unknown> {
  const { stages } = table;
  const { shop, states } = optimum.grid;
  const levels = restingLevels(table, 0);
  const steps = startingSteps(table);
  const { demand, objective } = shop;
  const starts =
    demand.length > 1
      ? thinned(demand, 6).map(({ start }) => start)
      : [0, 0.5, 0.9].map((share) => share * objective.horizon);
  const byTime = reportedAges(table).flatMap(({ machines, ages }) =>
    (objective.kind === "average" ? [] : starts).map((time) => ({
      time,
      machines,
      levels: restingLevels(table, time, ages),
    })),
  );
  const byAge = stages.flatMap((stage) =>
    thinned(knownAges(stage), 5).map((age) => ({
      machine: stage.machine,
      age,
      levels: restingLevels(table, 0, agesWith(table, stage, age)),
    })),
  );
  const cheapest = cheapestNode(optimum);
  const stops = stopAgesOf(table);
  const buffers = bufferStages(table).map(({ buffer, nodes }, i) => [
    buffer,
    { points: nodes.length, least: nodes[0], greatest: nodes[nodes.length - 1], cheapest: cheapest[i] },
  ]);
  return {
    ...(table.isTandem ? { levels } : { level: levels[stages[0].buffer] }),
    ...(steps && { steps }),
    ...(byTime.length > 0 && { byTime }),
    ...(byAge.length > 0 && { byAge }),
    ...(stops.length > 0 && { stops }),
    grid: { states, buffers: Object.fromEntries(buffers) },
  };
}

/** Says where the optimum makes use of a machine's `ageing` in a way that its owner may not have meant. */
function wearWarnings({ stages }: GridTable): string[] {
  return stages.flatMap(({ machine, modes }) => {
    const habits = [
      ...(modes.some(({ pulses }) => pulses.includes(true))
        ? ["in short bursts, which wear it less than a steady rate"]
        : []),
      ...(modes.some(({ harsh }) => harsh) ? ["so as to wear it out where stock would cover a failure"] : []),
    ];
    if (habits.length === 0) return [];
    return `The best policy runs "${machine}" ${habits.join(", and ")}. If it should not, give it ageing "output" or "calendar".`;
  });
}

/** Says where the optimum rests on a `maintenance` that the user may not have thought of. */
function stopWarnings({ model }: Problem, table: GridTable, asked?: boolean): string[] {
  return model.machines.flatMap((machine) => {
    const { name, maintenance, repair, costs } = machine;
    const stage = table.stages.find((one) => one.machine === name) as StageTable;
    if (asked !== undefined || !stopMayPay(machine)) return [];
    if (stage.stopMode === undefined) {
      if (costs.failure === 0) return [];
      return `Only production rates were optimised: planned stops of "${name}" were not considered. Give it a maintenance time, or plannedStops: true.`;
    }
    if (maintenance !== repair || costs.maintenance > 0 || !isStopped(table, stage)) return [];
    return `The best policy makes planned stops of "${name}", which cost nothing and take as long as a repair. If they do not, give it a maintenance time and cost. For production only, give plannedStops: false.`;
  });
}

function checkStops(problem: Problem, asked?: boolean): void {
  const free = problem.model.machines.find(
    (machine) =>
      plansStops(problem, machine, asked) &&
      machine.maintenance?.mean === 0 &&
      machine.costs.maintenance === 0,
  );
  if (!free) return;
  throw new InputError(
    `A planned stop of "${free.name}" is free and instant, so more stops are always better. Give it a duration or a costs.maintenance.`,
  );
}

/** Dynamic programming on a grid (Kushner and Dupuis), for one flow machine, or two in tandem or side by side. */
export const gridSolver: Solver<GridTable> = {
  name: "grid",
  models: ["groups"],
  misfits: shopMisfits,
  solve(problem, options) {
    const checked = parseInput(optionsSchema, options, "solved");
    const { plannedStops } = checked;
    checkStops(problem, plannedStops);
    const shop = shopOf(problem, plannedStops);
    const { finest, slices, scales, cost, error, stopReason, warnings } = refine(shop, checked);
    const isWhole = problem.model.machines.every(
      (machine) => !stopMayPay(machine) || plansStops(problem, machine, plannedStops),
    );
    const table = tableOf({ ...finest, cost, slices }, scales);
    return {
      table,
      solution: {
        method: "dynamic programming on a grid (Kushner and Dupuis)",
        cost: Math.max(0, cost) - revenueOf(shop),
        among: isWhole ? AMONG.all : AMONG.production,
        errorBound: error,
        certified: false,
        stopReason,
        parameters: parametersOf(table, finest),
        warnings: [...warnings, ...stopWarnings(problem, table, plannedStops), ...wearWarnings(table)],
        maps: mapsOf(table, shop.objective.horizon),
      },
    };
  },
  policy: gridPolicy,
};
