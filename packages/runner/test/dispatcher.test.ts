import { setImmediate } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Dispatcher } from "../src/work/dispatcher.ts";

const batchOf = (count, k) => ({
  candidate: { policy: `p${k}`, settings: {} },
  seed: 1,
  first: 7 * k,
  count,
});
const numbers = ({ first, count }) => Array.from({ length: count }, (_, k) => first + k);

/** Gives each replication its own number, after as many turns of the event loop as `delays` says. */
function runner(slots, delays, fails = () => false) {
  let calls = 0;
  let underWay = 0;
  return {
    slots,
    chunkSeconds: 0.001,
    async run(chunk) {
      expect(++underWay).toBeLessThanOrEqual(slots);
      for (let turns = delays[calls++ % delays.length]; turns > 0; turns--) await setImmediate();
      underWay--;
      const failed = numbers(chunk).find(fails);
      if (failed !== undefined) throw new Error(`replication ${failed}`);
      return { columns: ["cost"], values: Float64Array.from(numbers(chunk)) };
    },
  };
}

const slots = fc.integer({ min: 1, max: 5 });
const delays = fc.array(fc.nat(6), { minLength: 1 });
const seeded = { seed: 1, numRuns: 40 };

test("every replication comes back once and in its place, in whatever order the chunks end", async () => {
  const counts = fc.array(fc.integer({ min: 1, max: 60 }), { maxLength: 5 });
  await fc.assert(
    fc.asyncProperty(slots, delays, counts, async (slots, delays, counts) => {
      const batches = counts.map(batchOf);
      let heard = 0;
      const samples = await new Dispatcher(runner(slots, delays)).evaluate(batches, ({ count }) => {
        heard += count;
      });
      expect(samples.map(({ values }) => [...values])).toEqual(batches.map(numbers));
      expect(heard).toBe(counts.reduce((sum, count) => sum + count, 0));
    }),
    seeded,
  );
});

test("the first failure is the one reported, on any number of workers", async () => {
  await fc.assert(
    fc.asyncProperty(slots, delays, fc.nat(30), async (slots, delays, first) => {
      const dispatcher = new Dispatcher(runner(slots, delays, (replication) => replication >= first));
      await expect(dispatcher.evaluate([batchOf(40, 0)], () => undefined)).rejects.toThrow(
        new Error(`replication ${first}`),
      );
    }),
    seeded,
  );
});

test("a sweep's next point is not cut up by the speed of the one before", async () => {
  const counts = [];
  const quick = runner(2, [0]);
  const dispatcher = new Dispatcher({ ...quick, chunkSeconds: 10 });
  for (const horizon of [1, 1e6]) {
    const batch = { ...batchOf(4000, 0), candidate: { policy: "p", settings: { horizon } } };
    await dispatcher.evaluate([batch], ({ first, count }) => first < 2 && counts.push(count));
  }
  expect(counts).toEqual([1, 1, 1, 1]);
});
