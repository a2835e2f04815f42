import { type Distribution, exponential, type MachineModel } from "@hedgeline/sim-core";

/** A machine that is up in each `step` of the clock with probability `up`, whatever went before. */
export interface BernoulliMachine {
  readonly kind: "bernoulli";
  readonly up: number;
  readonly step: number;
  /** The probability of being up in the first step. */
  readonly upAtFirst: number;
}

/** A machine that starts new, and alternates between up and down. Without `times` it never fails. */
export interface RenewalMachine {
  readonly kind: "renewal";
  readonly times?: { readonly life: Distribution; readonly repair: Distribution };
  readonly ageing: "calendar" | "operating" | "output";
}

function asBernoulli({ modes }: MachineModel): BernoulliMachine | undefined {
  const up = modes.findIndex(({ capacity }) => capacity === 1);
  if (modes.length !== 2 || up < 0 || modes[1 - up].capacity !== 0) return undefined;
  const { start, sojourn, next } = modes[up];
  const alike = modes.every(
    (mode) =>
      mode.sojourn.variance === 0 &&
      mode.sojourn.mean === sojourn.mean &&
      Math.abs(mode.next[up] - next[up]) < 1e-12,
  );
  return alike ? { kind: "bernoulli", up: next[up], step: sojourn.mean, upAtFirst: start } : undefined;
}

/** How a flow machine goes up and down; or, where it does so in another way, the assumption it breaks. */
export function availabilityOf(machine: MachineModel): BernoulliMachine | RenewalMachine | string {
  const { name, ageing, failureRate, repair } = machine;
  if (machine.modes.length === 0) return { kind: "renewal", ageing: "calendar" };
  const bernoulli = asBernoulli(machine);
  if (bernoulli) {
    return ageing === "calendar" ? bernoulli : `it needs the steps of "${name}" to have ageing "calendar"`;
  }
  if (typeof ageing === "function") return `it needs a named ageing, and that of "${name}" is a function`;
  if (failureRate && repair) {
    const [{ rate }] = failureRate;
    const inUse = failureRate.filter((_, i) => i === 0 || failureRate[i - 1].upTo < machine.maxRate);
    if (inUse.some((step) => step.rate !== rate)) {
      return `it needs one failure rate, and that of "${name}" depends on its speed`;
    }
    return { kind: "renewal", ageing, times: rate > 0 ? { life: exponential({ rate }), repair } : undefined };
  }
  if (machine.life && repair) return { kind: "renewal", ageing, times: { life: machine.life, repair } };
  return `it needs life and repair, or bernoulliModes, and "${name}" has other modes`;
}
