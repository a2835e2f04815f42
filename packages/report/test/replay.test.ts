import { expect, test } from "vitest";
import { renderReplay } from "../src/index.ts";
import { line } from "./made-up-results.ts";

test("a replay stays small however much it is given, and ends where both tapes are whole", async () => {
  const stretch = (policy, step) => ({
    ...{ policy, plant: line(5000), start: 0, end: 1e5, standing: [] },
    events: Array.from({ length: 40_000 }, (_, i) => ({
      ...{ time: i * step, subject: "b0", kind: "level" },
      ...{ value: Math.sin(i), slope: Math.cos(i) },
    })),
  });
  const page = await renderReplay({
    title: "Long",
    stretches: [stretch("slow", Math.E), stretch("busy", Math.SQRT2)],
  });
  expect(Buffer.byteLength(page)).toBeLessThan(5e6);
  const { end, tapes } = JSON.parse(/id="show">(.*)<\/script>/.exec(page)[1]);
  expect(end).toBeLessThan(39_000 * Math.SQRT2);
  expect(tapes.map(({ instants }) => instants.length - 1)).toEqual([
    Math.floor(end / Math.E),
    Math.round(end / Math.SQRT2),
  ]);
  expect(page).toMatch(/9,\d{3} more/);
});
