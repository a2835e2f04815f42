import { describe, expect, test } from "vitest";
import { gapsTo } from "../src/gap.ts";

/** Ten replications that share their noise, as under common random numbers. */
function contender(policy, mean, noise = 0.1) {
  const series = { whole: Float64Array.from({ length: 10 }, (_, r) => mean + (r % 2 ? noise : -noise)) };
  return {
    candidate: { policy, settings: {} },
    scores: { plain: series, best: series },
    estimate: { mean, halfWidth: 0.75 * noise },
    optimal: policy === "optimal",
  };
}

function gaps(solution, ...contenders) {
  const warnings = [];
  const plan = {
    criterion: { metric: "cost", sign: 1 },
    settings: {},
    problem: { objective: { kind: "average" } },
    warn: (warning) => warnings.push(warning),
  };
  const optimum = { cost: 100, errorBound: 0, certified: true, ...solution };
  return { gaps: gapsTo(optimum, plan, contenders).map(({ gap }) => gap), warnings };
}

test("a gap is the paired difference from the solved policy, so shared noise is not in it", () => {
  expect(gaps({}, contender("optimal", 103, 8), contender("rule", 113, 8))).toEqual({
    gaps: [
      { mean: 0, halfWidth: 0 },
      { mean: 0.1, halfWidth: 0 },
    ],
    warnings: [],
  });
});

test("a rule that beats an optimum of a narrower kind is told so, and the horizon is not blamed", () => {
  const found = gaps({ among: "single ages" }, contender("optimal", 100), contender("rule", 88));
  expect(found.gaps[1].mean).toBeCloseTo(-0.12, 12);
  expect(found.warnings).toEqual([expect.stringMatching(/by 12%.*only the best among single ages/)]);
});

describe("the policy of an estimated optimum", () => {
  const estimated = { certified: false, errorBound: 0.5 };

  test("widens the gaps by what it is seen to lose", () => {
    const found = gaps(estimated, contender("optimal", 102), contender("rule", 110));
    expect(found.warnings).toEqual([]);
    // The rule is truly 10% from the optimum.
    expect(found.gaps[1].mean).toBeCloseTo(0.08, 12);
    expect(found.gaps[1].halfWidth).toBeCloseTo(0.005 + 0.01925, 12);
  });

  test("is said to be beaten where it is", () => {
    expect(gaps(estimated, contender("optimal", 102), contender("rule", 100)).warnings).toEqual([
      expect.stringContaining('"rule" does 2% better than "optimal"'),
    ]);
  });

  test("gives no gaps where it is far from its claim", () => {
    expect(gaps(estimated, contender("optimal", 110))).toEqual({
      gaps: [],
      warnings: [expect.stringContaining("or the solver's policy too coarse")],
    });
  });
});
