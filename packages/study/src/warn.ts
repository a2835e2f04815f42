import type { Candidate } from "@hedgeline/optimizers";
import type { Estimate } from "@hedgeline/sim-core";
import type { Assessment } from "./assess.ts";
import { type Finding, figure } from "./doubts/index.ts";
import type { Ledger } from "./ledger.ts";
import type { Plan } from "./plan.ts";
import { namesAfter, PREFIX } from "./samples/index.ts";

const MOST_NAMED = 5;
/** Of the engine's warnings, for each policy. */
const MOST_KEYS = 10;

function listed(names: readonly string[]): string {
  const shown = names.slice(0, MOST_NAMED).map((name) => `"${name}"`);
  if (names.length > MOST_NAMED) shown.push(`${names.length - MOST_NAMED} more`);
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : shown[0];
}

/**
 * One warning for each finding, shared by the policies that have the same. Of what casts doubt on an interval only
 * the gravest is told, and nothing for the `unsettled` policies, whose horizon has been called too short already.
 */
export function warnOfDoubts(
  plan: Plan,
  candidates: readonly Candidate[],
  assessments: readonly Assessment[],
  unsettled: readonly string[],
): void {
  const isForetold = ({ subject = "" }: Finding): boolean =>
    subject.endsWith(".backlog") &&
    plan.warnings.some((warning) => warning.includes("Backlog grows without limit"));
  const findings = candidates.flatMap(({ policy }, k) => {
    const all = unsettled.includes(policy) ? [] : assessments[k].findings;
    const told = all.slice(0, all[0]?.touchesScore === false ? 2 : 1);
    return told.filter((finding) => !isForetold(finding)).map((finding) => [policy, finding] as const);
  });
  const groups = new Map<string, { text: string; policies: string[] }>();
  for (const [policy, { doubt, subject, text }] of findings) {
    const key = `${doubt} ${subject}`;
    groups.set(key, {
      text: groups.get(key)?.text ?? text,
      policies: [...(groups.get(key)?.policies ?? []), policy],
    });
  }
  for (const { text, policies } of groups.values()) {
    const [first, ...others] = policies;
    plan.warn(`Under "${first}", ${text}${others.length > 0 ? ` The same goes for ${listed(others)}.` : ""}`);
  }
}

/** What the engine noticed in the reported replications. The first that gave a warning is run again for its words. */
export async function warnOfRuns(plan: Plan, { candidates, runs }: Ledger): Promise<void> {
  const asked = runs.flatMap((each, policy) =>
    [...each.warnings].slice(0, MOST_KEYS).map(([key, first]) => ({ key, first, policy })),
  );
  const firsts = asked.filter(({ key }, k) => asked.findIndex((other) => other.key === key) === k);
  const repeats = [
    ...new Map(firsts.map(({ policy, first }) => [`${policy} ${first}`, { policy, first }])).values(),
  ];
  if (repeats.length === 0) return;
  const explained = await plan.evaluator(
    repeats.map(({ policy, first }) => ({
      candidate: candidates[policy],
      seed: plan.seed,
      first,
      count: 1,
      explain: true,
    })),
  );
  for (const { key, policy, first } of firsts) {
    const samples =
      explained[repeats.findIndex((repeat) => repeat.policy === policy && repeat.first === first)];
    const text = new Map<string, string>(
      namesAfter(PREFIX.text, samples).map((pair) => JSON.parse(pair)),
    ).get(key);
    const others = asked.flatMap((other) =>
      other.key === key && other.policy !== policy ? [candidates[other.policy].policy] : [],
    );
    const also = others.length > 0 ? ` The same goes for ${listed(others)}.` : "";
    plan.warn(`Under "${candidates[policy].policy}" (replication ${first}): ${text ?? key}${also}`);
  }
}

/** Warns where the fresh replications of a tuned policy show that it does not meet a constraint. */
export function warnOfBrokenConstraints(
  plan: Plan,
  { policy: name }: Candidate,
  { estimates }: Assessment,
): void {
  const entry = plan.policies.get(name);
  if (entry?.kind !== "tuned") return;
  for (const [column, bounds] of Object.entries(entry.options.constraints ?? {})) {
    if (!Object.hasOwn(estimates, column)) continue;
    const { mean, halfWidth }: Estimate = estimates[column];
    const { atLeast = -Infinity, atMost = Infinity } = bounds;
    if (mean + halfWidth >= atLeast && mean - halfWidth <= atMost) continue;
    const bound = mean < atLeast ? `at least ${atLeast}` : `at most ${atMost}`;
    plan.warn(`"${name}" breaks its constraint: ${column} should be ${bound}, and is ${figure(mean, 6)}.`);
  }
}
