/** A decision that the policy takes for or against, and how often. */
export interface Case {
  /** The value of each trait. */
  readonly traits: readonly number[];
  readonly weight: number;
  readonly isFor: boolean;
}

/** A trait is at least `from`, and below `to`. */
export interface Range {
  readonly trait: number;
  readonly from: number;
  readonly to: number;
}

interface Leaf {
  readonly ranges: readonly Range[];
  readonly cases: readonly Case[];
  readonly pro: number;
  readonly contra: number;
  readonly split: { trait: number; at: number; gain: number };
}

const MOST_LEAVES = 6;
/** A split must take away this much of the impurity, which starts at a half. */
const LEAST_GAIN = 2e-3;

const impurity = (pro: number, contra: number): number => (pro * contra) / (pro + contra || 1);

function leafOf(cases: readonly Case[], ranges: readonly Range[]): Leaf {
  let [pro, contra] = [0, 0];
  for (const { weight, isFor } of cases) {
    if (isFor) pro += weight;
    else contra += weight;
  }
  let split = { trait: 0, at: 0, gain: 0 };
  for (let trait = 0; trait < cases[0].traits.length; trait++) {
    const sums = new Map<number, [number, number]>();
    for (const { traits, weight, isFor } of cases) {
      const sum = sums.get(traits[trait]) ?? [0, 0];
      sum[isFor ? 0 : 1] += weight;
      sums.set(traits[trait], sum);
    }
    let [proBelow, contraBelow] = [0, 0];
    for (const [at, [forHere, againstHere]] of [...sums].sort(([a], [b]) => a - b)) {
      const left = impurity(proBelow, contraBelow) + impurity(pro - proBelow, contra - contraBelow);
      const gain = impurity(pro, contra) - left;
      if (gain > split.gain + 1e-9) split = { trait, at, gain };
      proBelow += forHere;
      contraBelow += againstHere;
    }
  }
  return { ranges, cases, pro, contra, split };
}

function narrowed(ranges: readonly Range[], trait: number, change: Partial<Range>): Range[] {
  const known = ranges.some((range) => range.trait === trait)
    ? ranges
    : [...ranges, { trait, from: -Infinity, to: Infinity }];
  return known.map((range) => (range.trait === trait ? { ...range, ...change } : range));
}

/** Drops each range that the other alternatives make needless, as "a is not low" in "a is low, or b is". */
function simplified(alternatives: readonly (readonly Range[])[], cases: readonly Case[]): Range[][] {
  const holds = (ranges: readonly Range[], { traits }: Case): boolean =>
    ranges.every(({ trait, from, to }) => traits[trait] >= from && traits[trait] < to);
  const outside = cases.filter((each) => !alternatives.some((ranges) => holds(ranges, each)));
  return alternatives.map((ranges) => {
    let kept = [...ranges];
    for (const { trait } of ranges) {
      for (const change of [{ from: -Infinity }, { to: Infinity }]) {
        const wider = narrowed(kept, trait, change);
        if (!outside.some((each) => holds(wider, each))) kept = wider;
      }
    }
    return kept.filter(({ from, to }) => from > -Infinity || to < Infinity);
  });
}

/**
 * A few alternatives, each a few ranges, that tell the cases for from those against: a small decision tree. Both
 * sides count alike, however rare one is. `fit` is the share that it gets right, of the side where that is lower.
 */
export function ruleFor(given: readonly Case[]): { alternatives: Range[][]; fit: number } {
  const totals = [false, true].map((side) =>
    given.reduce((sum, { weight, isFor }) => sum + (isFor === side ? weight : 0), 0),
  );
  const cases = given.map((each) => ({ ...each, weight: each.weight / totals[Number(each.isFor)] }));
  const leaves = [leafOf(cases, [])];
  while (leaves.length < MOST_LEAVES) {
    const leaf = leaves.reduce((best, each) => (each.split.gain > best.split.gain ? each : best));
    const { trait, at, gain } = leaf.split;
    if (gain < LEAST_GAIN) break;
    const below = leafOf(
      leaf.cases.filter(({ traits }) => traits[trait] < at),
      narrowed(leaf.ranges, trait, { to: at }),
    );
    const above = leafOf(
      leaf.cases.filter(({ traits }) => traits[trait] >= at),
      narrowed(leaf.ranges, trait, { from: at }),
    );
    leaves.splice(leaves.indexOf(leaf), 1, below, above);
  }
  const chosen = leaves.filter(({ pro, contra }) => pro > contra);
  const caught = chosen.reduce((sum, { pro }) => sum + pro, 0);
  const wrong = chosen.reduce((sum, { contra }) => sum + contra, 0);
  const alternatives = simplified(
    chosen.map(({ ranges }) => ranges),
    cases,
  );
  const distinct = new Map(
    alternatives.map((ranges) => [JSON.stringify(ranges.toSorted((a, b) => a.trait - b.trait)), ranges]),
  );
  return { alternatives: [...distinct.values()], fit: Math.min(caught, 1 - wrong) };
}
