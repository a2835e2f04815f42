import type { BufferModel, MachineModel, Problem } from "@hedgeline/sim-core";
import { fitsChain, type Limit, type Limiter, sumOf, tightest } from "./limit.ts";
import { lineOf, namesOf, outputOf, type Stage } from "./line.ts";
import { partOf, withInputs, withOutput } from "./relax.ts";

/** The most stages of a line that are each solved alone. */
const MOST_STAGES = 12;

/** The machines within `depth` steps of the demand, with all they want from the others. Nothing if that is no relaxation. */
function lastMachines(problem: Problem, depth: number): Problem | undefined {
  const { machines, demands, exits } = problem.model;
  const filled = new Set(demands.map(({ from }) => from));
  let kept: MachineModel[] = [];
  for (let step = 0; step < depth; step++) {
    for (const { from } of kept) for (const buffer of from) filled.add(buffer);
    kept = machines.filter(({ to }) => to !== undefined && filled.has(to));
  }
  const dropped = machines.filter((machine) => !kept.includes(machine));
  const earns = ({ condition }: MachineModel): boolean =>
    condition?.endValue.some((value) => value > 0) === true;
  if (kept.length === 0 || exits.some(({ price }) => price > 0) || dropped.some(earns)) return undefined;
  // A machine that is left out must not have been a way to be rid of stock.
  if (dropped.some(({ from }) => from.some((buffer) => filled.has(buffer)))) return undefined;
  const part = partOf(
    problem,
    kept.map((machine) => withInputs(machine, (buffer) => filled.has(buffer))),
  );
  return part.model.demands.length === demands.length ? part : undefined;
}

/** The limits of the last machine, the last two, and as many as the Markov solver takes, with the rest made perfect. */
function lastLimits(problem: Problem, limitOf: Limiter): (Limit | undefined)[] {
  const parts: Problem[] = [];
  for (let depth = 1; ; depth++) {
    const part = lastMachines(problem, depth);
    const count = part?.model.machines.length;
    if (!part || count === parts.at(-1)?.model.machines.length || count === problem.model.machines.length)
      break;
    if (depth > 2 && !fitsChain(part)) break;
    parts.push(part);
  }
  return parts
    .slice(-2)
    .map((part) => limitOf(part, `${namesOf([part.model])} alone, with the machines before made perfect`));
}

/** A machine whose cycles take a fixed time, as a flow that hands on its lot bit by bit. */
function asFlow(machine: MachineModel): MachineModel {
  const operations = machine.operations.map((operation) => ({ ...operation, stages: [], lot: 1 }));
  return {
    ...machine,
    kind: "flow",
    cycle: undefined,
    lot: 1,
    operations,
    costs: { ...machine.costs, cycle: 0 },
  };
}

/**
 * With X_i all the material after stage i less the backlog B, and holding costs h_i that never fall along the line,
 * stock costs sum (h_i - h_(i-1)) X_i + (b + h_n) B, less the holding of the lots inside machines. B is at least
 * -X_i for every i, so it can be shared out among the stages. Only stage i and the demand change X_i, which leaves
 * each stage a plant of its own (Chen and Zheng).
 */
function sharedLimit(
  problem: Problem,
  line: readonly Stage[],
  holding: readonly number[],
  limitOf: Limiter,
  how: string,
): Limit | undefined {
  const end = line[line.length - 1].buffer as BufferModel;
  const last = holding[holding.length - 1];
  const limits: Limit[] = [];
  let inside = 0;
  for (const [i, { machines, buffer }] of line.entries()) {
    const before = holding[i - 1] ?? 0;
    const lots = machines.reduce((sum, { kind, lot }) => sum + (kind === "cycle" ? lot : 0), 0);
    const flows =
      problem.model.demands.some(({ kind }) => kind !== "arrivals") &&
      machines.every(({ cycle, condition }) => cycle?.variance === 0 && !condition);
    inside += lots * (buffer?.capacity === Infinity && !flows ? before : holding[i]);
    const added = holding[i] - before;
    if (added === 0) continue;
    const alone = partOf(
      problem,
      machines.map((machine) =>
        withOutput(
          withInputs(flows ? asFlow(machine) : machine, () => false),
          end.name,
        ),
      ),
    );
    const backlogCost = ((end.backlogCost as number) * added) / last;
    const buffers = [{ ...end, capacity: Infinity, initial: 0, holdingCost: added, backlogCost }];
    const demands = alone.model.demands.map((demand) =>
      limits.length === 0 ? demand : { ...demand, price: 0 },
    );
    const limit = limitOf({ ...alone, model: { ...alone.model, buffers, demands } }, how);
    if (!limit) return undefined;
    limits.push(limit);
  }
  return limits.length === 0 ? undefined : sumOf([...limits, { cost: -inside, certified: true, how }], how);
}

function echelonLimits(problem: Problem, limitOf: Limiter): (Limit | undefined)[] {
  const line = lineOf(problem.model);
  const loses = ({ condition, causes }: MachineModel): boolean =>
    condition?.yield.some((good) => good < 1) === true ||
    causes.some(({ interrupted }) => interrupted === "scrap");
  if (!line?.at(-1)?.buffer?.backlogCost || problem.objective.kind !== "average") return [];
  if (line.slice(1).some(({ machines }) => machines.some(loses))) return [];
  const holding = line.map(({ buffer }) => buffer?.holdingCost ?? 0);
  for (let i = line.length - 2; i >= 0; i--) holding[i] = Math.min(holding[i], holding[i + 1]);
  const outputs = line.map(outputOf);
  const slowest = outputs.indexOf(Math.min(...outputs));
  const steps = holding.filter((cost, i) => cost > (holding[i - 1] ?? 0)).length;
  const how = `${namesOf([line[slowest]])} alone, with the other machines made perfect`;
  return [
    sharedLimit(
      problem,
      line,
      holding.map((_, i) => (i < slowest ? 0 : holding[slowest])),
      limitOf,
      how,
    ),
    steps > 1 && steps <= MOST_STAGES
      ? sharedLimit(
          problem,
          line,
          holding,
          limitOf,
          "each stage alone, with a share of the costs of stock and backlog",
        )
      : undefined,
  ];
}

/** The limits from solving some of the machines, with the others made perfect. */
export function partLimits(problem: Problem, limitOf: Limiter): Limit[] {
  return [...lastLimits(problem, limitOf), ...echelonLimits(problem, limitOf)].filter(
    (limit) => limit !== undefined,
  );
}

/** A limit for machines that are joined by buffers, and judged by cost. */
export function stockLimit(problem: Problem, limitOf: Limiter): Limit | undefined {
  const { machines, crews } = problem.model;
  const waits = crews.length > 0 && machines.every(({ kind }) => kind === "flow");
  const whole = limitOf(problem, waits ? "a fitter for each machine" : "the plant as it is");
  return whole?.certified ? whole : tightest([whole, ...partLimits(problem, limitOf)]);
}
