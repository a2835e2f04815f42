import {
  type Distribution,
  empirical,
  exponential,
  fixed,
  gamma,
  lognormal,
  mixture,
  weibull,
} from "@hedgeline/sim-core";
import type { DistributionRecipe } from "../terms/results.ts";

/** A number as a script has it. */
export function rounded(value: number, digits = 6): number {
  return Number(value.toPrecision(digits));
}

export function distributionOf(recipe: DistributionRecipe): Distribution {
  if (recipe.family === "empirical")
    return recipe.values.length === 1 ? fixed(recipe.values[0]) : empirical(recipe.values);
  if (recipe.family === "mixture")
    return mixture({ components: recipe.components.map(distributionOf), weights: recipe.weights });
  const { family, parameters: p } = recipe;
  if (family === "exponential") return exponential({ mean: p.mean });
  if (family === "lognormal") return lognormal({ logMean: p.logMean, logSd: p.logSd });
  return (family === "weibull" ? weibull : gamma)({ shape: p.shape, scale: p.scale });
}

/** The distribution as a scenario writes it, on one line. */
export function codeOf(recipe: DistributionRecipe): string {
  if (recipe.family === "empirical") {
    const values = recipe.values.map((value) => rounded(value, 4));
    return values.length === 1 ? `fixed(${rounded(recipe.values[0])})` : `empirical([${values.join(", ")}])`;
  }
  if (recipe.family === "mixture") {
    return `mixture({ weights: [${recipe.weights.join(", ")}], components: [${recipe.components.map(codeOf).join(", ")}] })`;
  }
  const values = Object.entries(recipe.parameters).map(([name, value]) => `${name}: ${rounded(value)}`);
  return `${recipe.family}({ ${values.join(", ")} })`;
}

/** The same shape, with every time multiplied by a factor. */
export function stretched(recipe: DistributionRecipe, factor: number): DistributionRecipe {
  if (recipe.family === "empirical")
    return { family: "empirical", values: recipe.values.map((value) => value * factor) };
  if (recipe.family === "mixture")
    return { ...recipe, components: recipe.components.map((part) => stretched(part, factor)) };
  const { family, parameters: p } = recipe;
  if (family === "exponential") return { family, parameters: { mean: p.mean * factor } };
  if (family === "lognormal") return { family, parameters: { ...p, logMean: p.logMean + Math.log(factor) } };
  return { family, parameters: { ...p, scale: p.scale * factor } };
}
