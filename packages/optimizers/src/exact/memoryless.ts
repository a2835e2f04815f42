import type { Distribution } from "@hedgeline/sim-core";

/** True for an exponential distribution, also one written as a Weibull or gamma of shape 1. */
export function isMemoryless({ family, parameters }: Distribution): boolean {
  if (family === "exponential") return true;
  return (family === "weibull" || family === "gamma") && Math.abs(Number(parameters?.shape) - 1) < 1e-12;
}
