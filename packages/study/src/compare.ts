import { differencesFrom, pairedDifference, runToPrecision, selectBest } from "@hedgeline/optimizers";
import type { Estimate } from "@hedgeline/sim-core";
import type { Ledger } from "./ledger.ts";
import type { Plan } from "./plan.ts";
import type { Verdict } from "./results.ts";

/** The policies' costs side by side. Each list is in the plan's order. */
export interface Comparison {
  readonly costs: readonly ArrayLike<number>[];
  readonly differences: readonly Estimate[];
  readonly ranks: readonly number[];
  readonly verdict: Verdict;
}

/** Runs as many replications as the options call for, and says which policy is best. */
export async function compare(plan: Plan, ledger: Ledger): Promise<Comparison> {
  const names = [...plan.policies.keys()];
  const all = [...names.keys()];
  const { precision, select } = plan.options;
  const stage = { policies: names.length, first: plan.replications, most: plan.maxReplications };

  if (precision !== undefined) {
    const { count, short } = await runToPrecision(ledger.costsOf, { ...stage, precision });
    stage.first = count;
    for (const policy of short) {
      plan.warn(
        `The cost of "${names[policy]}" did not reach the precision ${precision} in ${count} replications.`,
      );
    }
  }
  const goal = select && { probability: select.probability ?? 0.95, indifference: select.indifference };
  const selected = goal && (await selectBest(ledger.costsOf, { ...stage, ...goal }));
  if (selected && !selected.guaranteed) {
    plan.warn(
      `The best policy was still open after ${stage.most} replications. Allow more, or widen the indifference zone.`,
    );
  }

  const costs = await ledger.costsOf(all, stage.first);
  const best =
    selected?.best ?? all.reduce((a, b) => (pairedDifference(costs[b], costs[a]).mean < 0 ? b : a));
  const differences = differencesFrom(best, costs);
  const rest = all.filter((policy) => policy !== best);
  const order = [best, ...rest.toSorted((a, b) => differences[a].mean - differences[b].mean)];
  const single = stage.first === 1;
  if (single)
    plan.warn("One replication gives no intervals and cannot rank policies. Half-widths are given as 0.");
  // Policies that act alike can still differ by rounding.
  const rounding = 1e-10 * Math.abs(costs[best][0]);
  const tied = rest.filter(
    (policy) => single || differences[policy].mean <= differences[policy].halfWidth + rounding,
  );
  return {
    costs,
    differences,
    ranks: all.map((policy) => order.indexOf(policy) + 1),
    verdict: {
      best: names[best],
      tied: tied.map((policy) => names[policy]),
      selection: goal && selected && { ...goal, guaranteed: selected.guaranteed },
    },
  };
}
