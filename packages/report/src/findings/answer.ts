import type { Solution } from "@hedgeline/optimizers";
import type { Estimate } from "@hedgeline/sim-core";
import type { PlantOutline, PolicyResult, Results, SearchSummary } from "@hedgeline/study";
import { assignments, figure, hasInterval, interval, percent } from "../text/numbers.ts";
import { counted, listed, plain, quoted } from "../text/words.ts";

/** The policies, the best first and the others by rank. */
export function ranked({ policies, verdict }: Results): PolicyResult[] {
  const place = (policy: PolicyResult): number => (policy.name === verdict.best ? 0 : policy.rank);
  return policies.toSorted((a, b) => place(a) - place(b));
}

/** What the cost of a run means, as a heading. */
export function costLabel({ objective }: Results): string {
  return { average: "Cost per unit of time", discounted: "Discounted cost", total: "Total cost" }[
    objective.kind
  ];
}

function costClause(results: Results, policy: PolicyResult): string {
  const { mean, halfWidth } = policy.cost;
  const amount = interval({ mean: Math.abs(mean), halfWidth });
  const basis = { average: "per unit of time", discounted: "in present value", total: "in all" };
  return `${mean < 0 ? "earns" : "costs"} ${amount} ${basis[results.objective.kind]}`;
}

function saving(best: PolicyResult, other: PolicyResult): string {
  // A share of a cost near 0, or across 0, says nothing.
  const comparable = best.cost.mean * other.cost.mean > 0;
  const share = other.difference.mean / Math.abs(other.cost.mean);
  const relative = comparable ? ` (${percent(share, share < 0.001 ? 3 : share < 0.01 ? 2 : 1)})` : "";
  const verb = best.cost.mean < 0 ? "gains" : "saves";
  return `${verb} ${interval(other.difference)}${relative} against ${quoted(other.name)}`;
}

/** Whether every cost is 0, as in a plant that is studied only for its throughput. */
export function hasNoCosts({ policies }: Results): boolean {
  return policies.every(({ cost }) => cost.mean === 0 && !hasInterval(cost));
}

/** Without costs to rank by, the answer is what the plant delivers. */
function outputAnswer(results: Results): string {
  const last = lastMachines(results.plant);
  if (last.length !== 1) return "No policy has any cost or income, so there is nothing to rank them by.";
  const output = ({ metrics }: PolicyResult): Estimate => metrics[`${last[0].name}.throughput`];
  const [most, ...others] = results.policies.toSorted((a, b) => output(b).mean - output(a).mean);
  const claim = `${quoted(most.name)} delivers ${interval(output(most))} units per unit of time`;
  const sureness = hasInterval(output(most)) ? ", with 95% confidence" : "";
  const rival =
    others.length > 0 ? `; next is ${quoted(others[0].name)}, with ${interval(output(others[0]))}` : "";
  return `The plant has no costs to rank by; ${claim}${sureness}${rival}.`;
}

/** The machines whose output no other machine works on. */
export function lastMachines({ machines }: PlantOutline): PlantOutline["machines"] {
  const drawnFrom = new Set(machines.flatMap(({ from }) => from));
  return machines.filter(({ kind, to }) => kind !== "plain" && (to === undefined || !drawnFrom.has(to)));
}

/** The answer in one sentence: which policy, how much it saves, and how sure that is. */
export function answer(results: Results): string {
  const [best, ...others] = ranked(results);
  if (hasNoCosts(results)) return outputAnswer(results);
  const name = quoted(best.name);
  const cost = costClause(results, best);
  if (best.replications < 2) {
    const lead = others.length === 0 ? `${name} ${cost}` : `${name} did best and ${saving(best, others[0])}`;
    return `${lead}, but one replication cannot say how sure that is.`;
  }
  if (others.length === 0) {
    const sureness = hasInterval(best.cost) ? "with 95% confidence" : "the same in every replication";
    return `${name}, the only policy run, ${cost}, ${sureness}.`;
  }
  const tied = others.filter((policy) => results.verdict.tied.includes(policy.name));
  const beaten = others.find((policy) => !tied.includes(policy));
  if (tied.length === 0) {
    return `${name} is best: it ${cost} and ${saving(best, others[0])}, the next best, with 95% confidence.`;
  }
  const leaders = listed([best, ...tied].map((policy) => quoted(policy.name)));
  return beaten === undefined
    ? `${leaders} cannot be told apart at 95% confidence; ${name} ${cost}.`
    : `${leaders} are best and cannot be told apart; ${name} ${cost} and ${saving(best, beaten)}, with 95% confidence.`;
}

/** What the first policy of the scenario, usually today's practice, gives away, unless the answer has said it. */
export function savingOnFirst(results: Results): string | undefined {
  const [best, ...others] = ranked(results);
  const beaten = others.filter((policy) => !results.verdict.tied.includes(policy.name));
  const first = results.policies[0];
  if (beaten.indexOf(first) < 1) return undefined;
  return `${quoted(best.name)} ${saving(best, first)}, the first policy listed.`;
}

/** What to set, where the best policy has a few numbers that fit in a line. */
export function settingSentence(results: Results): string | undefined {
  const [{ name, parameters }] = ranked(results);
  const { steps } = parameters;
  if (
    Array.isArray(steps) &&
    steps.length > 0 &&
    steps.every((step) => Number.isFinite(step?.below + step?.rate))
  ) {
    const rates = steps.map(
      ({ below, rate }, i) => `at rate ${figure(rate)} below ${i === 0 ? "a stock of " : ""}${figure(below)}`,
    );
    return `${quoted(name)} produces ${listed(rates, 6)}.`;
  }
  const values = assignments(parameters);
  if (values.length === 0 || values.join().length > 120) return undefined;
  return `${quoted(name)} uses ${listed(values, 8)}.`;
}

/** What sequential selection guarantees, where it ran. */
export function selectionSentence({ verdict: { best, selection } }: Results): string | undefined {
  if (selection === undefined) return undefined;
  const claim = `${quoted(best)} is the best or within ${figure(selection.indifference)} of it`;
  const probability = `${figure(100 * selection.probability)}%`;
  return selection.guaranteed
    ? `With probability at least ${probability}, ${claim}.`
    : `The replications ran out before it was ${probability} sure that ${claim}.`;
}

/** "Exact optimum" only where the solver guarantees its error. */
export function optimumLabel(solution: Solution): string {
  return solution.certified ? "Exact optimum" : "Estimated optimum";
}

/** A solver's cost, to the digits that its error allows. */
export function optimumCost(solution: Solution): string {
  const digits = Math.ceil(Math.log10(Math.abs(solution.cost) / solution.errorBound)) + 1;
  return figure(solution.cost, Math.max(3, Math.min(7, digits || 7)));
}

/** The optimum with its error and its method. */
export function optimumSentence(solution: Solution): string {
  const { errorBound, certified } = solution;
  // A bound is rounded up, so that it stays one.
  const place = 10 ** (Math.floor(Math.log10(errorBound)) - 1);
  const rounded = figure(Math.ceil(errorBound / place - 1e-9) * place || errorBound, 2);
  const error = `error ${certified ? "at most" : "about"} ${rounded}`;
  return `${optimumLabel(solution)}: ${optimumCost(solution)}, ${error}. Method: ${plain(solution.method, 120)}.`;
}

/** How a search went. */
export function searchSentence(search: SearchSummary): string {
  const effort = `${counted(search.evaluations, "candidate")} in ${counted(search.replications, "replication")}`;
  const edge = listed(search.onEdge.map((name) => plain(name)));
  const reason = plain(search.stopReason, 300).replace(/\.$/, "");
  return `Search (${plain(search.method)}) tried ${effort}. Stopped: ${reason}.${edge && ` On the edge of its range: ${edge}.`}`;
}

/** The replications, horizon and seed of a run. */
export function runSentence({ policies, objective, seed }: Results): string {
  const counts = policies.map((policy) => policy.replications);
  const [fewest, most] = [Math.min(...counts), Math.max(...counts)];
  return [
    `${fewest < most ? `${figure(fewest)} to ` : ""}${counted(most, "replication")}`,
    `horizon ${figure(objective.horizon)}`,
    ...(objective.warmup > 0 ? [`warm-up ${figure(objective.warmup)}`] : []),
    ...(objective.kind === "discounted" ? [`discount rate ${figure(objective.discountRate)}`] : []),
    `seed ${seed}`,
  ].join(", ");
}
