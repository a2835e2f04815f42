import {
  definePolicy,
  didYouMean,
  field,
  InputError,
  networkOf,
  type Policy,
  parseInput,
} from "@hedgeline/sim-core";
import * as z from "zod/mini";
import { perPlant } from "./authoring/per-plant.ts";
import { fedBuffers, finishedBuffers } from "./authoring/stock-limit.ts";

const optionsSchema = z.strictObject({
  steps: z.array(z.strictObject({ below: field.finite, rate: field.nonNegative })).check(z.minLength(1)),
  buffer: z.optional(z.string()),
});

/**
 * Produces faster as stock falls (Martinelli). Each machine that feeds the buffer runs at the `rate` of the
 * lowest step that the level is `below`, holds the highest step's level, and rests above it. `buffer` defaults
 * to each one that demand draws from, or to the only one.
 */
export function multiThreshold(options: {
  readonly steps: readonly { readonly below: number; readonly rate: number }[];
  readonly buffer?: string;
}): Policy {
  const given = parseInput(optionsSchema, options, "multiThreshold");
  const { buffer } = given;
  // Of steps at one level, the last one given applies.
  const steps = given.steps
    .toSorted((a, b) => b.below - a.below)
    .filter((step, i, all) => step.below !== all[i + 1]?.below);

  const machinesOf = perPlant(({ model }) => {
    const { names, description } =
      buffer === undefined
        ? finishedBuffers(model, "multiThreshold", "Name one as buffer.")
        : fedBuffers(model);
    if (names.length === 0)
      throw new InputError(`multiThreshold needs ${description}, and the plant has none`);
    if (buffer !== undefined && !names.includes(buffer)) {
      throw new InputError(
        `multiThreshold.buffer must name ${description}, got "${buffer}". ${didYouMean(buffer, names)}`,
      );
    }
    const { at } = networkOf(model);
    const seen = new Set<string>();
    return (buffer === undefined ? names : [buffer]).flatMap((to) =>
      at(to).feeders.map(({ name, operations }) => {
        if (operations.length > 1) {
          throw new InputError(
            `multiThreshold needs machines that make one thing, and "${name}" has several operations. Use clearing or hedgingCorridor.`,
          );
        }
        if (seen.has(name))
          throw new InputError(
            `multiThreshold needs one buffer to watch, and "${name}" feeds several. Name one as buffer.`,
          );
        seen.add(name);
        return { name, to };
      }),
    );
  });

  return definePolicy(
    (plant) =>
      machinesOf(plant).map(({ name, to }) => {
        const machine = plant.machine(name);
        const stock = plant.buffer(to);
        const holding = { upTo: steps[0].below, of: stock };
        return () => {
          let step = 0;
          while (step + 1 < steps.length && stock.isBelow(steps[step + 1].below)) step++;
          machine.produce(steps[step].rate, holding);
        };
      }),
    given,
  );
}
