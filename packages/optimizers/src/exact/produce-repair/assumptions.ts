import { expectation, type OrderCosts, type Wear } from "@hedgeline/policies";

const ROUNDING = 1e-9;

/** The positions at which `values` is above the value before. */
function rises(values: readonly number[]): number[] {
  return values.flatMap((value, i) => (i > 0 && value > values[i - 1] + ROUNDING ? [i] : []));
}

/** The conditions that are likelier than the one before to end in some condition or a better one. */
function overtakers(moves: Wear["afterCycle"]): number[] {
  return moves.flatMap((row, i) => {
    let lead = 0;
    const overtakes = (chance: number, j: number): boolean => {
      lead += chance - moves[i - 1][j];
      return lead > ROUNDING;
    };
    return i > 0 && row.some(overtakes) ? [i] : [];
  });
}

function listed(conditions: readonly number[]): string {
  const shown = conditions.slice(0, 5).join(", ") + (conditions.length > 5 ? ", ..." : "");
  return `in condition${conditions.length > 1 ? "s" : ""} ${shown}`;
}

/**
 * A warning for each of the assumptions A.1 to A.8 of Singh et al. that the plant breaks. The optimum
 * needs none of them; the single critical numbers and the heuristic do.
 */
export function assumptionWarnings(order: OrderCosts, wear: Wear): string[] {
  const { endValue, meanOutput, afterCycle, afterMaintenance } = wear;
  const afterWear = afterCycle.map((row) => expectation(row, endValue));
  const cycleCost = order.machine.costs.cycle * order.discount(order.due - wear.cycleTime);
  const fullCost = endValue.map(
    (value, i) => cycleCost + order.discount(order.horizon) * (value - afterWear[i]),
  );
  const where = (breaks: (i: number) => boolean): number[] => [...endValue.keys()].filter(breaks);
  const checks: [label: string, fault: string, conditions: number[]][] = [
    ["A.2", "the yield is higher than in the condition before", rises(wear.yield)],
    ["A.3", "the end value is higher than in the condition before", rises(endValue)],
    [
      "A.4",
      "a lot that is all sold does not pay for its cycle and wear",
      where((i) => order.under * meanOutput[i] <= fullCost[i]),
    ],
    [
      "A.5",
      "a lot that is all left over pays for its cycle and wear",
      where((i) => -order.over * meanOutput[i] > fullCost[i] + ROUNDING),
    ],
    ["A.6", "a cycle can end better than from the condition before", overtakers(afterCycle)],
  ];
  if (wear.repairTime < Infinity) {
    const lead = afterMaintenance.map((row, i) => afterWear[i] - expectation(row, endValue));
    checks.push(
      ["A.7", "a repair can end better than from the condition before", overtakers(afterMaintenance)],
      [
        "A.8",
        "repairing in place of producing adds less end value than in the condition before",
        rises(lead),
      ],
    );
  }
  const faults = checks
    .filter(([, , conditions]) => conditions.length > 0)
    .map(([label, fault, conditions]) => `${label}: ${listed(conditions)}, ${fault}`);
  if (order.under + order.over < 0) faults.unshift("A.1: a unit left over is worth more than one sold");
  return faults.map(
    (fault) =>
      `The plant breaks Singh et al.'s assumption ${fault}. The optimum is still exact, but produceRepair() may be further from it.`,
  );
}
