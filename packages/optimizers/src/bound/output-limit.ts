import { type MachineModel, mostYield, networkOf, type Problem } from "@hedgeline/sim-core";
import { fitsChain, type Limit, type Limiter, tightest } from "./limit.ts";
import { lineOf, mostOutput, namesOf, outputOf, type Stage } from "./line.ts";
import { partOf, withCauses, withInputs, withOutput } from "./relax.ts";

/** Stretches of a line that are solved, around its slowest stages. */
const MOST_STRETCHES = 4;

/** The share of the time that a machine may work. */
function shareOnShift({ model }: Problem, { shift: name, atShiftEnd }: MachineModel): number {
  const shift = model.shifts.find((each) => each.name === name);
  if (!shift || shift.extra.length > 0 || atShiftEnd === "finish") return 1;
  return shift.on.reduce((sum, [from, to]) => sum + to - from, 0) / shift.period;
}

/** The throughput if buffers were endless and no machine ever waited for anything but material. */
export function capacityLimit(problem: Problem): Limit {
  const { model } = problem;
  const supply = new Map(model.suppliers.map(({ to }) => [to, Infinity]));
  const drawn = new Set([
    ...model.machines.flatMap(({ from }) => from),
    ...model.demands.map(({ from }) => from),
  ]);
  // Machines with the same inputs and output share what reaches those inputs.
  const teams = new Map<string, MachineModel[]>();
  const { downstream } = networkOf(model);
  const teamOf = ({ operations, to }: MachineModel): string => JSON.stringify([operations[0].inputs, to]);
  for (const machine of downstream.filter(({ kind }) => kind !== "plain")) {
    teams.set(teamOf(machine), [...(teams.get(teamOf(machine)) ?? []), machine]);
  }
  let throughput = 0;
  for (const team of teams.values()) {
    const [{ operations, to }] = team;
    const fed = Math.min(
      ...operations[0].inputs.map(({ buffer, ratio }) => (supply.get(buffer) ?? 0) / ratio),
    );
    const most = team.reduce(
      (sum, machine) => sum + Math.min(mostOutput(machine), machine.maxRate * shareOnShift(problem, machine)),
      0,
    );
    const made = fed === Infinity ? most : Math.min(most, fed * Math.max(...team.map(mostYield)));
    if (to !== undefined && drawn.has(to)) supply.set(to, (supply.get(to) ?? 0) + made);
    else throughput += made;
  }
  for (const { name } of model.buffers) {
    const rates = model.demands
      .filter(({ from }) => from === name)
      .map((demand) => {
        if (demand.kind === "arrivals") return demand.size.mean / demand.arrivals.mean;
        return demand.kind === "schedule" ? Math.max(...demand.steps.map(({ rate }) => rate)) : Infinity;
      });
    throughput += Math.min(
      supply.get(name) ?? 0,
      rates.reduce((sum, rate) => sum + rate, 0),
    );
  }
  return {
    cost: -throughput,
    certified: true,
    how: "endless buffers, and no machine waiting but for material",
  };
}

/** Some stages of a line by themselves, never starved and never blocked. */
function stretchOf(problem: Problem, line: readonly Stage[], from: number, to: number): Problem {
  const keepsEnd =
    to === line.length && problem.model.demands.length > 0 && line[0].machines[0].kind === "cycle";
  const machines = line.slice(from, to).flatMap((stage, i) =>
    stage.machines.map((machine) => {
      const fed = i === 0 ? withInputs(machine, () => false) : machine;
      return from + i === to - 1 && !keepsEnd ? withOutput(fed, undefined) : fed;
    }),
  );
  return partOf(problem, machines);
}

/** The solvers of flows know only costs. So the output meets a demand that it cannot exceed, at 1 for each unit lost. */
function flowLimit({ model, objective }: Problem, limitOf: Limiter, how: string): Limit | undefined {
  const free = { failure: 0, maintenance: 0, downtime: 0 };
  const last = model.machines[model.machines.length - 1];
  const rate = last.maxRate;
  const machines = model.machines.map((machine) =>
    withCauses(machine === last ? withOutput(machine, "output") : machine, (cause) => ({
      ...cause,
      costs: free,
    })),
  );
  const buffers = [
    ...model.buffers.map((buffer) => ({ ...buffer, holdingCost: 0 })),
    { name: "output", capacity: model.buffers[0].capacity / 100, initial: 0, holdingCost: 0 },
  ];
  const demands = [
    {
      name: "all",
      from: "output",
      price: 0,
      kind: "schedule",
      steps: [{ start: 0, rate }],
      lostSaleCost: 1,
    } as const,
  ];
  const limit = limitOf(
    { model: { ...model, machines, buffers, demands }, objective: { ...objective, goal: undefined } },
    how,
  );
  return limit && { ...limit, cost: limit.cost - rate };
}

/** No more can leave a line than passes through any stretch of it. */
export function stretchLimit(problem: Problem, limitOf: Limiter): Limit | undefined {
  const line = lineOf(problem.model);
  if (!line) return undefined;
  const outputs = line.map(outputOf);
  const isPair = (from: number, to: number): boolean =>
    to - from === 2 &&
    line.slice(from, to).every(({ machines }) => machines.length === 1 && machines[0].kind === "flow");
  const fits = (from: number, to: number): boolean =>
    from >= 0 && to <= line.length && (isPair(from, to) || fitsChain(stretchOf(problem, line, from, to)));
  const stretches = new Map<string, [number, number]>();
  const slowest = [...line.keys()].sort((a, b) => outputs[a] - outputs[b]);
  for (const centre of slowest.slice(0, MOST_STRETCHES)) {
    let [from, to] = [centre, centre + 1];
    for (;;) {
      const ways = [
        [from - 1, to],
        [from, to + 1],
      ];
      if ((outputs[to] ?? Infinity) < (outputs[from - 1] ?? Infinity)) ways.reverse();
      const wider = ways.find(([a, b]) => fits(a, b));
      if (!wider) break;
      [from, to] = wider;
    }
    if (fits(from, to)) stretches.set(`${from} ${to}`, [from, to]);
  }
  return tightest(
    [...stretches.values()].map(([from, to]) => {
      const stretch = stretchOf(problem, line, from, to);
      const how = `${namesOf(line.slice(from, to))} alone, never starved or blocked by the rest`;
      return isPair(from, to) ? flowLimit(stretch, limitOf, how) : limitOf(stretch, how);
    }),
  );
}
