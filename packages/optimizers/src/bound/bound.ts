import { InputError, linkedSets, type MachineModel, type Problem } from "@hedgeline/sim-core";
import { AMONG } from "../contract/claim.ts";
import { type Feature, unmodelled } from "../contract/features.ts";
import type { Solution, Solver } from "../contract/solver.ts";
import { markovSolver } from "../markov/solver.ts";
import { crewLimit } from "./crew-limit.ts";
import { type Limit, type Limiter, limiterOf, limitFrom, NOTHING, sumOf, tightest } from "./limit.ts";
import { capacityLimit, stretchLimit } from "./output-limit.ts";
import { partOf, withCauses, withSparesAtHand } from "./relax.ts";
import { stockLimit } from "./stock-limit.ts";

/** Beside a solution whose error is a smaller share than this, no relaxation is worth its time. */
const CLOSE = 0.03;
/** What the relaxations model, or take away with an argument. */
const RELAXED = (markovSolver.models ?? []).filter((feature) => feature !== "a plant with no machines");
/** These can only hold a machine up, so the limit from its capacity stands with them. */
const DELAYING: readonly Feature[] = [
  "shifts",
  "set-ups",
  "operators",
  "stages",
  "delays",
  "part loads",
  'interrupted: "restart"',
  "unloadsWhenDown: false",
];

/** The sets of machines that are joined by buffers, and those of plain machines that are joined by crews. */
function islandsOf({ model }: Problem): MachineModel[][] {
  return linkedSets(model.machines, ({ kind, from, to, causes }) =>
    (kind === "plain" ? causes.map(({ crew }) => crew) : [...from, to]).filter((link) => link !== undefined),
  );
}

const hasIncome = ({ model }: Problem): boolean =>
  [...model.demands, ...model.exits].some(({ price }) => price > 0) ||
  model.demands.some((demand) => demand.kind === "order" && (demand.salvage ?? 0) > 0) ||
  model.machines.some(({ condition }) => condition?.endValue.some((value) => value > 0));

/** The sum over the plant's islands. One for which nothing is known costs at least 0, unless it earns. */
function costLimit(problem: Problem, limitOf: Limiter): Limit | undefined {
  const parts = islandsOf(problem).map((machines) => partOf(problem, machines));
  const covered = new Set(parts.flatMap(({ model }) => model.demands));
  const demands = problem.model.demands.filter((demand) => !covered.has(demand));
  if (hasIncome({ ...problem, model: { ...problem.model, machines: [], exits: [], demands } }))
    return undefined;
  const limits = parts.map((part) => {
    const limit =
      part.model.machines[0].kind === "plain" ? crewLimit(part, limitOf) : stockLimit(part, limitOf);
    return hasIncome(part) ? limit : limit && limit.cost > 0 ? limit : NOTHING;
  });
  if (limits.includes(undefined) || limits.every((limit) => limit === NOTHING)) return undefined;
  const hows = [...new Set(limits.map((limit) => limit?.how))].filter(Boolean);
  return sumOf(limits as Limit[], hows.slice(0, 3).join("; ") + (hows.length > 3 ? "; ..." : ""));
}

/** A machine that makes nothing and ages only while it runs would cost nothing if left idle, so it is kept running. */
function keptRunning({ model, objective }: Problem): Problem {
  const machines = model.machines.map((machine) =>
    machine.kind === "plain"
      ? withCauses(machine, (cause) =>
          cause.life && typeof cause.ageing === "string" ? { ...cause, ageing: "calendar" } : cause,
        )
      : machine,
  );
  return { model: { ...model, machines }, objective };
}

/** Why no relaxation can be made of a problem, if so. */
function obstacleIn(problem: Problem): string | undefined {
  const { model, objective } = problem;
  const isOutput = objective.goal?.metric === "throughput" && objective.goal.direction === "maximise";
  const beyond = unmodelled(
    problem,
    isOutput ? [...RELAXED, ...DELAYING] : RELAXED.filter((feature) => feature !== "a goal other than cost"),
  );
  if (beyond.length > 0) return `no relaxation models ${beyond.join(", ")}`;
  const spares = new Set(model.machines.flatMap(({ causes }) => causes.map(({ spare }) => spare)));
  const used = [
    ...model.machines.flatMap(({ from, to }) => [...from, to]),
    ...model.demands.map(({ from }) => from),
  ];
  const shared = used.find((buffer) => buffer !== undefined && spares.has(buffer));
  if (shared !== undefined) return `"${shared}" holds both spares and material`;
  const owes = model.buffers.find(({ backlogCost }) => backlogCost !== undefined);
  return isOutput && owes
    ? `throughput is set by demand where there is backlog, as in "${owes.name}"`
    : undefined;
}

/** False if `boundOf` is sure to find no relaxation. */
export const mayBeBounded = (problem: Problem): boolean => obstacleIn(problem) === undefined;

function relaxedLimit(problem: Problem, limitOf: Limiter): Limit | undefined {
  const relaxed = keptRunning(withSparesAtHand(problem));
  if (problem.objective.goal?.direction !== "maximise") return costLimit(relaxed, limitOf);
  const making = relaxed.model.machines.filter(({ kind }) => kind !== "plain");
  const isModelled = unmodelled(problem, RELAXED).length === 0;
  const limit = tightest([
    capacityLimit(relaxed),
    isModelled ? stretchLimit(partOf(relaxed, making), limitOf) : undefined,
  ]);
  return limit && Number.isFinite(limit.cost) && making.length > 0 ? limit : undefined;
}

/**
 * A limit that no policy can beat: the tightest of the relaxations that `solvers` can do, and of `direct`, a
 * solution of the plant itself. Throws `InputError` if there is none.
 */
export function boundOf(problem: Problem, solvers: readonly Solver[], direct?: Solution): Solution {
  const { model, objective } = problem;
  const obstacle = obstacleIn(problem);
  const own = direct && limitFrom(problem, direct, "the plant as it is, less the solver's error");
  const isClose = own && direct.errorBound <= CLOSE * Math.abs(direct.cost);
  const limit = tightest([own, obstacle || isClose ? undefined : relaxedLimit(problem, limiterOf(solvers))]);
  if (!limit) {
    const reason = obstacle ?? "none of its relaxations fits a solver";
    throw new InputError(
      `No bound is known for this plant: ${reason}.\nUse tuned() to search for a good policy by simulation.`,
    );
  }
  const hasSpares =
    limit !== own && model.machines.some(({ causes }) => causes.some(({ spare }) => spare !== undefined));
  const couldRest = model.machines.some(
    ({ kind, causes }) =>
      kind === "plain" && causes.some(({ life, ageing }) => life && ageing !== "calendar"),
  );
  return {
    method: `a relaxation: ${limit.how}${hasSpares ? "; spares always at hand" : ""}`,
    cost: objective.goal?.direction === "maximise" ? -limit.cost : limit.cost,
    among:
      couldRest && (limit === own || objective.goal?.direction !== "maximise") ? AMONG.running : AMONG.all,
    bound: true,
    errorBound: 0,
    certified: limit.certified,
    stopReason: `it is the tightest of the relaxations, with their ${limit.certified ? "" : "estimated "}errors taken off`,
    parameters: {},
    warnings: [],
    maps: [],
  };
}
