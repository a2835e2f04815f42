import { readdirSync } from "node:fs";
import { Space } from "@hedgeline/optimizers";
import { expect, test } from "vitest";
import { policySlips } from "../../src/policy-slips.ts";
import { policyOf } from "../../src/replicator.ts";
import { policiesOf, problemOf } from "../../src/scenario.ts";
import { withTuned } from "../../src/settings.ts";

const library = new URL("../../../scenarios/library/", import.meta.url);

test.each(readdirSync(library))("no policy of %s is warned of", async (file) => {
  const { default: scenario } = await import(new URL(file, library).href);
  for (const [policy, entry] of policiesOf(scenario)) {
    if (entry.kind === "solved") continue;
    const space = entry.kind === "tuned" && new Space(entry.ranges, entry.options.total);
    const values = space ? space.valuesOf(space.pointAt(space.axes.map((_, i) => 0.4 + i / 100))) : undefined;
    const settings = withTuned(scenario.parameters ?? {}, values ?? {});
    expect(
      policySlips(policy, policyOf(scenario, { policy, settings, values }), problemOf(scenario, settings), 1),
    ).toEqual([]);
  }
});
