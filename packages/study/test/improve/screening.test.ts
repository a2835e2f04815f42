import { runToFailure } from "@hedgeline/policies";
import { averageCost, estimate, exponential, fixed, normalQuantile, Stream } from "@hedgeline/sim-core";
import { expect, test } from "vitest";
import { measureLevers, screenLevers } from "../../src/improve/index.ts";
import { defineScenario, localEvaluator, runImprove } from "../../src/index.ts";

const exp = (mean) => exponential({ mean });

test("levers that win the screening by luck get gains of 0, in intervals that hold together", async () => {
  const choices = Array.from({ length: 40 }, (_, k) => ({
    subject: `m${k}`,
    lever: "speed" as const,
    description: "",
  }));
  const screening = { leaders: 5, runsFor: () => ({ replications: 6, horizon: 1 }) };
  const study = async (seed, reuses) => {
    // No lever does anything. Each has a noise of its own, which depends on the replication alone.
    const score = async (_, trials) =>
      trials.map(({ change, first, replications }) => {
        const stream = new Stream(change?.subject ?? "unchanged");
        stream.reseed(seed, reuses ? 0 : first);
        return Float64Array.from({ length: replications }, () => normalQuantile(stream.uniform()));
      });
    const kept = await screenLevers(choices, [], screening, score);
    return measureLevers(kept, { replications: 6, horizon: 1 }, score, () => undefined);
  };
  const seeds = Array.from({ length: 200 }, (_, seed) => seed);
  const summary = async (reuses) => {
    const studies = await Promise.all(seeds.map((seed) => study(seed, reuses)));
    return {
      bias: estimate(studies.map((levers) => estimate(levers.map(({ gain }) => gain.mean)).mean)),
      fooled: studies.filter((levers) => levers.some(({ distinct }) => distinct)).length / seeds.length,
    };
  };
  const { bias, fooled } = await summary(false);
  expect(Math.abs(bias.mean)).toBeLessThan(1.5 * bias.halfWidth);
  expect(fooled).toBeLessThan(0.05 + 2 * Math.sqrt((0.05 * 0.95) / seeds.length));
  // The same check fails for a screening that is measured on its own replications.
  const lucky = await summary(true);
  expect(lucky.bias.mean).toBeGreaterThan(5 * lucky.bias.halfWidth);
});

/** Twelve stations, of which the fourth is slow and the tenth costly to stop. */
const line = defineScenario({
  plant: {
    machines: Object.fromEntries(
      Array.from({ length: 12 }, (_, k) => [
        `m${k + 1}`,
        {
          cycle: fixed(k === 3 ? 1.5 : 1),
          life: exp(50),
          repair: exp(2),
          from: k > 0 ? `b${k}` : undefined,
          to: `b${k + 1}`,
          costs: { failure: k === 9 ? 200 : 0 },
        },
      ]),
    ),
    buffers: Object.fromEntries(Array.from({ length: 12 }, (_, k) => [`b${k + 1}`, { capacity: 3 }])),
    demands: { sales: { from: "b12", arrivals: fixed(1), price: 20 } },
  },
  objective: averageCost({ horizon: 2e6, warmup: 100 }),
  policies: { push: runToFailure() },
});

/** Runs a study that is planned for a long horizon on a short one, and keeps what it asked for. */
async function abridged(options = {}, horizon = 2000) {
  const asked = [];
  const local = localEvaluator(line);
  const evaluator = (batches) => {
    asked.push(...batches);
    return local(batches.map((batch) => ({ ...batch, candidate: { ...batch.candidate, horizon } })));
  };
  const phases = new Set();
  const results = await runImprove(line, {
    evaluator,
    onProgress: ({ phase }) => phases.add(phase),
    ...options,
  });
  return { ...results, asked, phases };
}

test("screening finds the bottleneck, and a costly failure elsewhere, for a few times the work of a run", async () => {
  const { levers, screenedOut, asked, phases } = await abridged();
  expect(levers[0]).toMatchObject({ subject: "m4", lever: "speed", distinct: true });
  expect(levers.slice(1, 4)).toContainEqual(expect.objectContaining({ subject: "m10", lever: "life" }));
  expect([levers.length, screenedOut.length]).toEqual([8, 40]);
  expect([...phases]).toEqual(["simulate", "screen", "measure"]);
  const work = asked.reduce((sum, { count, candidate }) => sum + count * (candidate.horizon ?? 2e6), 0);
  expect(work / (20 * 2e6)).toBeLessThan(6);
  expect(structuredClone(asked)).toEqual(asked);
});

test("subjects narrow the levers, and a mistaken one is refused before any run", async () => {
  const { levers, screenedOut } = await abridged({ subjects: ["m4", "b4"], replications: 7 }, 200);
  expect(levers.map(({ subject, replications }) => `${subject} ${replications}`).sort()).toEqual([
    "b4 7",
    "m4 7",
    "m4 7",
    "m4 7",
  ]);
  expect(screenedOut).toEqual([]);
  await expect(runImprove(line, { subjects: ["m44"] })).rejects.toThrow(
    /no part "m44" with a lever\. Did you mean/,
  );
  await expect(runImprove(line, { policy: "pull" })).rejects.toThrow('The scenario has no policy "pull"');
});

test("without screening every lever is measured", async () => {
  const { levers, phases } = await abridged({ screen: false, replications: 2 }, 110);
  expect(levers).toHaveLength(48);
  expect(phases).not.toContain("screen");
});
