import type { Distribution } from "@hedgeline/sim-core";

/** True for an exponential distribution, also one written as a Weibull or gamma of shape 1, or as one phase. */
export function isMemoryless({ family, parameters }: Distribution): boolean {
  if (family === "exponential") return true;
  const start = parameters?.start;
  if (family === "phaseType") return Array.isArray(start) && start.length === 1 && start[0] === 1;
  return (family === "weibull" || family === "gamma") && Math.abs(Number(parameters?.shape) - 1) < 1e-12;
}
