// Mean backlog grows with the second moment of whatever sets the stock back (Pollaczek and Khinchine), so a rare long
// repair can make most of the cost and lie far beyond the levels that the plant usually sees.
import { InputError } from "@hedgeline/sim-core";
import { peakDemand, type Shop, stagesOf } from "./shop.ts";
import { type Sojourn, tailAt } from "./sojourn.ts";

/** Something that takes the stock down by `speed` times a draw of `sojourn`. */
interface Setback {
  readonly what: string;
  readonly sojourn: Sojourn;
  readonly speed: number;
}

function setbacksOf(shop: Shop): Setback[] {
  const peak = peakDemand(shop);
  const outages = stagesOf(shop).flatMap(({ name, modes, stopMode }) =>
    modes.flatMap(({ name: mode, sojourn, gears }, i) => {
      const { rate, wear } = gears[gears.length - 1];
      if (!sojourn || rate >= peak || wear === 0) return [];
      const what = `the time that "${name}" spends ${i === stopMode ? "in a planned stop" : `in the mode "${mode}"`}`;
      return { what, sojourn, speed: (peak - rate) / wear };
    }),
  );
  const { customers } = shop;
  return customers ? [...outages, { what: "a customer's size", sojourn: customers.size, speed: 1 }] : outages;
}

/** Throws if a setback makes the long-run cost infinite. */
export function checkTails(shop: Shop): void {
  if (shop.objective.kind !== "average" || shop.last.buffer.backlogCost === undefined) return;
  const endless = setbacksOf(shop).find(({ sojourn }) => sojourn.variance === Infinity);
  if (!endless) return;
  const unless = shop.isParallel || stagesOf(shop).some(({ stopMode }) => stopMode !== undefined);
  throw new InputError(
    `The average cost is infinite${unless ? " unless the plant can avoid or cover this" : ""}: ${endless.what} has an ` +
      "infinite variance, and the mean backlog grows with that. Give it a finite variance, or use discountedCost or totalCost.",
  );
}

/** The distance beyond which every setback has at most `share` of its first or second moment. */
export function setbackReach(shop: Shop, moment: "tail" | "squareTail", share: number): number {
  const reaches = setbacksOf(shop).map(({ sojourn, speed }) => {
    const table = sojourn[moment];
    return speed * (sojourn.ages.at(table.findIndex((rest) => rest <= share * table[0])) as number);
  });
  return Math.max(0, ...reaches);
}

/** The greatest share of a setback's second moment that lies more than `depth` down, or beyond its table. */
export function shareBeyond(shop: Shop, depth: number): number {
  const shares = setbacksOf(shop).map(
    ({ sojourn, speed }) => tailAt(sojourn, sojourn.squareTail, depth / speed) / sojourn.squareTail[0],
  );
  return Math.max(0, ...shares);
}

/** The mean of what is left of the worst setback under way, counted up to `depth`. */
export function setbackWithin(shop: Shop, depth: number): number {
  const means = setbacksOf(shop).map(
    ({ sojourn, speed }) =>
      (speed * (sojourn.squareTail[0] - tailAt(sojourn, sojourn.squareTail, depth / speed))) /
      sojourn.tail[0],
  );
  return Math.max(0, ...means);
}
