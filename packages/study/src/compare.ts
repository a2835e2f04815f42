import {
  type CostSource,
  differencesFrom,
  isSharperInPairs,
  runToPrecision,
  selectBest,
} from "@hedgeline/optimizers";
import type { Estimate } from "@hedgeline/sim-core";
import type { Ledger, Scores } from "./ledger.ts";
import type { Plan } from "./plan.ts";
import type { Verdict } from "./results.ts";

/** Every policy's scores, in the plan's order, and what sequential selection made of them. */
export interface Sampled {
  readonly scores: readonly Scores[];
  readonly selected?: { readonly best: number; readonly selection: NonNullable<Verdict["selection"]> };
}

/** The policies side by side. Each list is in the plan's order. */
export interface Comparison {
  readonly best: number;
  readonly differences: readonly Estimate[];
  readonly plainDifferences: readonly Estimate[];
  readonly ranks: readonly number[];
  readonly verdict: Verdict;
}

/** Runs as many replications as the options call for. */
export async function sample(plan: Plan, ledger: Ledger): Promise<Sampled> {
  const names = [...plan.policies.keys()];
  const all = [...names.keys()];
  const { precision, select } = plan.options;
  const stage = { policies: names.length, first: plan.replications, most: plan.maxReplications };
  const source =
    (kind: keyof Scores): CostSource =>
    async (policies, count) =>
      (await ledger.scoresOf(policies, count)).map((scores) => scores[kind].whole);

  if (precision !== undefined) {
    const { count, short } = await runToPrecision(source("best"), {
      ...stage,
      precision,
      isSharpened: plan.controls,
    });
    stage.first = count;
    for (const policy of short) {
      plan.warn(
        `The ${plan.criterion.metric} of "${names[policy]}" did not reach the precision ${precision} in ${count} replications.`,
      );
    }
  }
  if (!select) return { scores: await ledger.scoresOf(all, stage.first) };

  // It is the differences from the leader that take many replications to decide.
  const leading = (await ledger.scoresOf(all, stage.first)).toSorted((a, b) => differenceOf(a, b).mean);
  const [plain, sharp] = [leading.map(({ plain }) => plain.whole), leading.map(({ best }) => best.whole)];
  const goal = { probability: select.probability ?? 0.95, indifference: select.indifference };
  const costsOf = source(isSharperInPairs(plain, sharp) ? "best" : "plain");
  const { best, guaranteed } = await selectBest(costsOf, { ...stage, ...goal });
  if (!guaranteed) {
    plan.warn(
      `The best policy was still open after ${stage.most} replications. Allow more, or widen the indifference zone.`,
    );
  }
  return {
    scores: await ledger.scoresOf(all, stage.first),
    selected: { best, selection: { ...goal, guaranteed } },
  };
}

const sharper = (a: Estimate, b: Estimate): Estimate => (a.halfWidth < b.halfWidth ? a : b);

/** Each policy's score less that of policy `from`, in intervals that hold together. */
function differencesOf(scores: readonly Scores[], from: number): { best: Estimate[]; plain: Estimate[] } {
  const [sharp, plain] = (["best", "plain"] as const).map((kind) =>
    differencesFrom(
      from,
      scores.map((each) => each[kind].whole),
    ),
  );
  // Common random numbers may have left no noise in a difference but that of the sharpening itself.
  return { best: plain.map((each, k) => sharper(sharp[k], each)), plain };
}

/** The score of `a` less that of `b`, paired by replication, with a 95% interval of its own. */
export function differenceOf(a: Scores, b: Scores): Estimate {
  return differencesOf([a, b], 1).best[0];
}

/** Says which policy is best, and by how much. */
export function compare(plan: Plan, { scores, selected }: Sampled): Comparison {
  const names = [...plan.policies.keys()];
  const all = [...names.keys()];
  const best = selected?.best ?? all.reduce((a, b) => (differenceOf(scores[b], scores[a]).mean < 0 ? b : a));
  const { best: differences, plain: plainDifferences } = differencesOf(scores, best);
  const rest = all.filter((policy) => policy !== best);
  const order = [best, ...rest.toSorted((a, b) => differences[a].mean - differences[b].mean)];
  const single = scores[best].plain.whole.length === 1;
  if (single)
    plan.warn("One replication gives no intervals and cannot rank policies. Half-widths are given as 0.");
  // Policies that act alike can still differ by rounding.
  const rounding = 1e-10 * Math.abs(scores[best].plain.whole[0]);
  const tied = rest.filter(
    (policy) => single || differences[policy].mean <= differences[policy].halfWidth + rounding,
  );
  return {
    best,
    differences,
    plainDifferences,
    ranks: all.map((policy) => order.indexOf(policy) + 1),
    verdict: { best: names[best], tied: tied.map((policy) => names[policy]), selection: selected?.selection },
  };
}
