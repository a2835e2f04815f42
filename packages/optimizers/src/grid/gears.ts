import { InputError, type MachineModel, showValue } from "@hedgeline/sim-core";

/** A production rate worth running at. */
export interface Gear {
  readonly rate: number;
  /** Life used per time. */
  readonly wear: number;
  /** True if alternating between this gear and the one below serves better than a steady rate between them. */
  readonly pulses: boolean;
}

const TIE = 1e-9;
/** The share of its top rate at which a machine makes nothing to speak of, but counts as working. */
const CREEP = 1e-6;

function wearAt({ name, maxRate, ageing, failureRate }: MachineModel, rate: number): number {
  if (typeof ageing === "function") {
    const wear = ageing(rate);
    if (Number.isFinite(wear) && wear >= 0) return wear;
    throw new InputError(
      `The ageing function of "${name}" must return a finite number of at least 0, got ${showValue(wear)} at rate ${rate}`,
    );
  }
  if (ageing === "output") return rate / maxRate;
  if (ageing === "operating" && rate === 0) return 0;
  return failureRate?.find(({ upTo }) => rate <= upTo)?.rate ?? 1;
}

/**
 * The corners of the lower convex hull of wear against rate, from rest up to `top`. Any other rate is best made by
 * sharing time between its neighbours. A machine that is `alone` only ever needs to match one of the `demands`.
 * The `harsh` gears are the upper hull: they wear the machine most, for when a failure is better now than later.
 */
export function gearsOf(
  machine: MachineModel,
  top: number,
  demands: readonly number[],
  alone: boolean,
  harsh = false,
): Gear[] {
  const isBetter = (wear: number, than: number, by: number): boolean =>
    harsh ? wear > than * (1 + by) : wear < than * (1 - by);
  const samples = alone ? 24 : 6;
  if (top === 0) return [{ rate: 0, wear: 1, pulses: false }];
  const tried = [0, top, ...(machine.failureRate ?? []).map(({ upTo }) => upTo)];
  if (harsh) tried.push(CREEP * top);
  if (typeof machine.ageing === "function") {
    for (let i = 1; i < samples; i++) tried.push((top * i) / samples);
    tried.push(...demands.slice(0, samples));
  }
  const hull: { rate: number; wear: number }[] = [];
  for (const rate of [...new Set(tried)].filter((rate) => rate <= top).sort((a, b) => a - b)) {
    const wear = wearAt(machine, rate);
    while (hull.length > 1) {
      const [a, b] = hull.slice(-2);
      const onChord = a.wear + ((wear - a.wear) * (b.rate - a.rate)) / (rate - a.rate);
      if (isBetter(b.wear, onChord, TIE)) break;
      hull.pop();
    }
    hull.push({ rate, wear });
  }
  return hull.map((gear, i) => {
    const below = hull[i - 1];
    if (i === 0) return { ...gear, pulses: false };
    const width = gear.rate - below.rate;
    const steady = alone ? demands : [0.01, 0.25, 0.5, 0.75, 0.99].map((share) => below.rate + share * width);
    const pulses = steady.some((rate) => {
      const share = (rate - below.rate) / width;
      const shared = below.wear + share * (gear.wear - below.wear);
      return share > 0 && share < 1 && isBetter(shared, wearAt(machine, rate), 1e-6);
    });
    return { ...gear, pulses };
  });
}

/** Life used per time at a mean rate of `rate`, capped at the top gear. */
export function meanWear(gears: readonly Gear[], rate: number): number {
  const i = gears.findIndex((gear) => gear.rate >= rate);
  if (i <= 0) return gears[i < 0 ? gears.length - 1 : 0].wear;
  const [below, above] = [gears[i - 1], gears[i]];
  return below.wear + ((above.wear - below.wear) * (rate - below.rate)) / (above.rate - below.rate);
}
