import { averageCost, exponential } from "@hedgeline/sim-core";
import { defineScenario } from "../src/index.ts";

/** One machine at twice the demand, up for 100 and down for `repair` on average. */
export const pressPlant = ({ repair = 10, backlogCost = 10, initial = 0 } = {}) => ({
  machines: {
    press: {
      maxRate: 2,
      to: "stock",
      life: exponential({ mean: 100 }),
      repair: exponential({ mean: repair }),
      ageing: "calendar" as const,
    },
  },
  buffers: { stock: { holdingCost: 1, backlogCost, initial } },
  demands: { customers: { from: "stock", rate: 1 } },
});

/** Bielecki and Kumar's long-run values for that plant under a hedging point. */
export function pressFormula(level, { repair = 10, backlogCost = 10 } = {}) {
  const decay = 1 / repair - 1 / 100;
  const below = (2 * repair) / (100 + repair);
  const short = below * Math.exp(-decay * level);
  return { cost: level - below / decay + ((1 + backlogCost) * short) / decay, fillRate: 1 - short };
}

export const pressShop = (policies, rest = {}) =>
  defineScenario({
    parameters: { repair: 10, backlogCost: 10 },
    plant: pressPlant,
    objective: averageCost({ horizon: 2e4, warmup: 200 }),
    policies,
    ...rest,
  });

/** Whether an estimate is within 4 standard errors or so of the truth. */
export const isNear = ({ mean, halfWidth }, truth) => Math.abs(mean - truth) <= 2 * halfWidth;
