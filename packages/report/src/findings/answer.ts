import type { PolicyResult, Results, SearchSummary } from "@hedgeline/study";
import { assignments, figure, hasInterval, interval, percent, rulesOf } from "../text/numbers.ts";
import { counted, listed, plain, quoted } from "../text/words.ts";
import { isUnranked, measureOf, ranked } from "./measure.ts";

/** How a policy does, as "costs 12.0 ± 0.3 per unit of time". */
export function scoreClause(results: Results, policy: PolicyResult): string {
  const { kind, noun, of } = measureOf(results);
  if (kind !== "cost") return `gives ${noun} ${interval(of(policy))}`;
  const { mean, halfWidth } = policy.cost;
  const amount = interval({ mean: Math.abs(mean), halfWidth });
  const basis = { average: "per unit of time", discounted: "in present value", total: "in all" };
  return `${mean < 0 ? "earns" : "costs"} ${amount} ${basis[results.objective.kind]}`;
}

/** @param it Stands for the metric, where the sentence has named it. */
function saving(results: Results, best: PolicyResult, other: PolicyResult, it?: "it"): string {
  const { kind, noun, isMaximised, of } = measureOf(results);
  // A share of a value near 0, or across 0, says nothing.
  const comparable = of(best).mean * of(other).mean > 0;
  const share = other.difference.mean / Math.abs(of(other).mean);
  const relative = comparable ? ` (${percent(share, share < 0.001 ? 3 : share < 0.01 ? 2 : 1)})` : "";
  const verb =
    kind === "cost"
      ? best.cost.mean < 0
        ? "gains"
        : "saves"
      : `${isMaximised ? "raises" : "lowers"} ${it ?? noun} by`;
  return `${verb} ${interval(other.difference)}${relative} against ${quoted(other.name)}`;
}

/** How sure a claim about these policies is, as the end of its sentence. */
export function sureness(...policies: readonly PolicyResult[]): string {
  const doubts = policies.flatMap((policy) => policy.doubts ?? []);
  if (doubts.includes("growth")) return "but only over this horizon: see the warnings";
  return doubts.length > 0 ? "but that may not hold: see the warnings" : "with 95% confidence";
}

/** Without costs to rank by, the answer is what the plant delivers. */
function outputAnswer(results: Results): string {
  const { of } = measureOf(results);
  const [most, ...others] = ranked(results);
  const claim = `${quoted(most.name)} delivers ${interval(of(most))} units per unit of time`;
  const sure = hasInterval(of(most)) ? `, ${sureness(most)}` : "";
  const rival =
    others.length > 0 ? `; next is ${quoted(others[0].name)}, with ${interval(of(others[0]))}` : "";
  return `The plant has no costs to rank by; ${claim}${sure}${rival}.`;
}

/** The answer in one sentence: which policy, how much it gains, and how sure that is. */
export function answer(results: Results): string {
  const [best, ...others] = ranked(results);
  const measure = measureOf(results);
  if (measure.kind === "output") return outputAnswer(results);
  if (isUnranked(results)) return "No policy has any cost or income, so there is nothing to rank them by.";
  const name = quoted(best.name);
  const score = scoreClause(results, best);
  if (best.replications < 2) {
    const lead =
      others.length === 0 ? `${name} ${score}` : `${name} did best and ${saving(results, best, others[0])}`;
    return `${lead}, but one replication cannot say how sure that is.`;
  }
  if (others.length === 0) {
    const sure =
      hasInterval(measure.of(best)) || best.doubts?.length ? sureness(best) : "the same in every replication";
    return `${name}, the only policy run, ${score}, ${sure}.`;
  }
  const tied = others.filter((policy) => results.verdict.tied.includes(policy.name));
  const beaten = others.find((policy) => !tied.includes(policy));
  const leaders = listed([best, ...tied].map((policy) => quoted(policy.name)));
  if (beaten === undefined) {
    return [best, ...tied].some(({ doubts }) => doubts?.length)
      ? `${leaders} cannot be told apart; ${name} ${score}, ${sureness(best, ...tied)}.`
      : `${leaders} cannot be told apart at 95% confidence; ${name} ${score}.`;
  }
  const gain = `${score} and ${saving(results, best, beaten, "it")}`;
  return tied.length === 0
    ? `${name} is best: it ${gain}, the next best, ${sureness(best, beaten)}.`
    : `${leaders} are best and cannot be told apart; ${name} ${gain}, ${sureness(best, beaten)}.`;
}

/** What the first policy of the scenario, usually today's practice, gives away, unless the answer has said it. */
export function savingOnFirst(results: Results): string | undefined {
  const [best, ...others] = ranked(results);
  const beaten = others.filter((policy) => !results.verdict.tied.includes(policy.name));
  const first = results.policies[0];
  if (beaten.indexOf(first) < 1 || measureOf(results).kind === "output") return undefined;
  return `${quoted(best.name)} ${saving(results, best, first)}, the first policy listed.`;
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
  if (values.length === 0 || rulesOf(parameters).length > 0 || values.join().length > 120) return undefined;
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

/** Whether the ranking holds for all the parameters that a failure log leaves possible. */
export function uncertaintySentence({ verdict: { best, uncertainty } }: Results): string | undefined {
  const rival = uncertainty?.rivals[0];
  if (!uncertainty || !rival) return undefined;
  const lead = `the uncertainty of the fit: ${quoted(best)} stays ahead of ${quoted(rival.policy)} with a chance of`;
  // Rounded down, so that a chance just short of what is needed does not read as enough.
  const chance = rival.chance > 0.99 ? "over 99%" : `${Math.floor(100 * rival.chance + 1e-9)}%`;
  return uncertainty.survives
    ? `The ranking survives ${lead} ${chance}.`
    : `The ranking does not survive ${lead} only ${chance}. A longer log would settle it.`;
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
