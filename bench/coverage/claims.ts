import type { Estimate } from "@hedgeline/sim-core";
import type { Results, Scenario, StudyOptions } from "@hedgeline/study";

/** Something that a study says, and that can be checked. */
export interface Claim {
  readonly text: string;
  readonly holds: (results: Results) => boolean;
  /** How often it should hold. Default 0.95. */
  readonly stated?: number;
  /** True where the rate is shown, and not required. */
  readonly approximate?: boolean;
  /** For an estimate: how far it is from the truth, and how far the plain one is. */
  readonly errors?: (results: Results) => [sharp: number, plain: number];
}

export interface Case {
  readonly scenario: Scenario;
  readonly options?: StudyOptions;
  readonly claims: readonly Claim[];
}

export const covers = ({ mean, halfWidth }: Estimate, truth: number): boolean =>
  Math.abs(mean - truth) <= halfWidth;

/** The first policy's interval for a metric holds the truth. No interval holds Infinity. */
export function metricIs(name: string, truth: number): Claim {
  const both = ({ policies: [{ cost, metrics, plain }] }: Results): Estimate[] => {
    const sharp = name === "cost" ? cost : metrics[name];
    return [sharp, (name === "cost" ? plain?.cost : plain?.metrics[name]) ?? sharp];
  };
  return {
    text: name,
    holds: (results) => covers(both(results)[0], truth),
    errors: (results) => both(results).map(({ mean }) => mean - truth) as [number, number],
  };
}

export const costIs = (truth: number): Claim => metricIs("cost", truth);
