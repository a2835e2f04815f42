import { definePolicy, InputError, networkOf, type Policy, parseInput } from "@hedgeline/sim-core";
import * as z from "zod/mini";
import { perPlant } from "./authoring/per-plant.ts";
import { applySetting, checkNamed, levelSchema, showSetting } from "./authoring/setting.ts";
import { fedBuffers, finishedBuffers, limitRules } from "./authoring/stock-limit.ts";

const optionsSchema = z.strictObject({ level: z.optional(levelSchema), levels: z.optional(z.unknown()) });

/**
 * Produces flat out below a level, holds it on reaching it, and rests above it. `level` applies to each buffer
 * that demand draws from, or to the only buffer; `levels` names buffers. Other machines run flat out.
 */
export function hedgingPoint(
  options: { readonly level: number } | { readonly levels: Readonly<Record<string, number>> },
): Policy {
  const { level, levels } = parseInput(optionsSchema, options, "hedgingPoint");
  if ((level === undefined) === (levels === undefined)) {
    throw new InputError("hedgingPoint takes either { level: 100 } or { levels: { stock: 100 } }");
  }
  const key = level === undefined ? "levels" : "level";
  const path = `hedgingPoint.${key}`;
  const setting = level ?? checkNamed(levelSchema, levels, path);
  const limitsOf = perPlant(({ model }) => {
    const buffers =
      key === "level" ? finishedBuffers(model, path, "Name buffers in levels.") : fedBuffers(model);
    const { at } = networkOf(model);
    return applySetting(setting, buffers, path).map(([name, upTo]) => ({
      machines: at(name).feeders,
      buffer: name,
      upTo,
    }));
  });
  return definePolicy((plant) => limitRules(plant, limitsOf(plant)), {
    [key]: showSetting(setting, "unlimited"),
  });
}
