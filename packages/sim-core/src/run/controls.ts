import type { Ledger } from "../accounts/ledger.ts";
import type { PlantModel } from "../description/model.ts";
import type { Parts } from "../plant/parts.ts";
import type { Shop } from "../plant/shop.ts";
import type { Distribution } from "../random/distribution.ts";
import type { Draws } from "../random/draws.ts";
import { fillOf } from "../random/family.ts";
import type { Listener, Stream } from "../random/stream.ts";
import { allot, TERMS, type Term, trustedMoments } from "./control-terms.ts";
import { type Level, type Surroundings, surroundingsIn } from "./surroundings.ts";

/** A draw below this quantile is a short one. */
const SHORT = 0.4;

// Positions in an ear's numbers.
const MEAN = 0;
const PER_DEVIATION = 1;
const CUT = 2;
const CHANCE_OF_SHORT = 3;
const SCALE = 4;
const HEARD = 5;
/** The running means of the level filled, the level emptied and the backlog. */
const USUAL = 6;

/** Adds the draws of one source to the controls. */
class Ear implements Listener {
  /** False while the plant is being reset, when its levels are still those of the last replication. */
  sees: boolean = false;
  private readonly own: Float64Array = new Float64Array(USUAL + 3);
  /** In the order of TERMS. A term that it does not have goes to a spare place. */
  private readonly places: Int32Array;
  private readonly filled: Level | null;
  private readonly emptied: Level | null;
  private readonly owing: readonly Level[];
  /** What the numbers were last worked out for. */
  private law: Distribution | null = null;

  constructor(
    private readonly draws: Draws | null,
    around: Surroundings,
    places: ReadonlyMap<Term, number>,
    private readonly sums: Float64Array,
    private readonly discounting: Ledger | null,
  ) {
    this.places = Int32Array.from(TERMS, (term) => places.get(term) ?? sums.length - 1);
    this.filled = places.has("byFilled") ? around.filled : null;
    this.emptied = places.has("byEmptied") ? around.emptied : null;
    this.owing = places.has("byBacklog") ? around.owing : [];
    this.own[SCALE] = around.scale;
    this.own[PER_DEVIATION] = 1;
    if (draws) this.own[CUT] = draws.distribution.quantile(SHORT);
  }

  reset(): void {
    this.sees = false;
    this.own[HEARD] = 0;
  }

  hear(numbers: Float64Array, position: number): void {
    const { own, sums, places, draws } = this;
    if (draws !== null && draws.law !== this.law) this.learn(draws.law);
    const value = numbers[position];
    const weight = this.discounting === null ? own[SCALE] : own[SCALE] * this.discounting.factor();
    const u = (value - own[MEAN]) * own[PER_DEVIATION];
    const plain = weight * u;
    const square = own[PER_DEVIATION] === 0 ? 0 : weight * own[SCALE] * (u * u - 1);
    sums[places[0]] += plain;
    sums[places[4]] += square;
    sums[places[6]] += weight * (Number(value <= own[CUT]) - own[CHANCE_OF_SHORT]);
    if (!this.sees) return;

    // A level counts by its distance from its mean at earlier draws, which keeps these terms apart from the plain one.
    const share = 1 / ++own[HEARD];
    if (this.filled !== null) {
      const unusual = this.unusual(0, this.filled.level(), share);
      sums[places[1]] += plain * unusual;
      sums[places[5]] += square * unusual;
    }
    if (this.emptied !== null) sums[places[2]] += plain * this.unusual(1, this.emptied.level(), share);
    if (this.owing.length === 0) return;
    let backlog = 0;
    for (let i = 0; i < this.owing.length; i++) backlog += Math.max(0, -this.owing[i].level());
    sums[places[3]] += plain * this.unusual(2, backlog, share);
  }

  private unusual(which: number, level: number, share: number): number {
    const { own } = this;
    if (share === 1) own[USUAL + which] = level;
    const distance = level - own[USUAL + which];
    own[USUAL + which] += share * distance;
    return distance;
  }

  /** An uncertain distribution has other moments in each replication. */
  private learn(law: Distribution): void {
    const { own } = this;
    const isKnown = fillOf(law) !== undefined && law.variance > 0 && law.variance < Infinity;
    this.law = law;
    own[MEAN] = law.mean;
    own[PER_DEVIATION] = isKnown ? 1 / Math.sqrt(law.variance) : 0;
    own[CHANCE_OF_SHORT] = law.cdf(own[CUT]);
  }
}

function termsOf(draws: Draws | null, { kind, filled, emptied, owing }: Surroundings): Term[] {
  const moments = draws ? trustedMoments(draws.distribution) : 2;
  // Most machines can be maintained and never are.
  if (moments > 0 && kind === "maintenance") return ["plain"];
  const has: Record<Term, boolean> = {
    plain: moments > 0,
    byFilled: moments > 0 && filled !== null,
    byEmptied: moments > 0 && emptied !== null,
    byBacklog: moments > 0 && owing.length > 0,
    square: moments > 1,
    squareByFilled: moments > 1 && filled !== null,
    short: draws?.distribution.continuous === true && fillOf(draws.distribution) !== undefined,
  };
  return TERMS.filter((term) => has[term]);
}

/**
 * Sums that measure a replication's luck. Each term is a function of one draw with mean 0, times something that was
 * known before the draw was used, so every sum has mean 0 under any policy.
 */
export class Controls {
  readonly count: number;
  private readonly sums: Float64Array;
  private readonly ears: readonly { readonly source: Draws | Stream; readonly ear: Ear }[];

  /** Only the first `sources` of the plant's draws are heard. */
  constructor(model: PlantModel, shop: Shop, parts: Parts, sources: number) {
    const { random, ledger } = shop;
    const surroundingsOf = surroundingsIn(model, parts, random.sources);
    const claimants = [
      ...random.sources.slice(0, sources).map((draws) => ({ source: draws, draws })),
      ...random.streams.filter(({ decides }) => decides).map((source) => ({ source, draws: null })),
    ]
      .filter(({ draws }) => draws === null || draws.distribution.variance > 0)
      .map(({ source, draws }) => {
        const around = surroundingsOf(source.name, draws?.distribution);
        return { source, draws, around, kind: around.kind, terms: termsOf(draws, around) };
      });
    const { places, count } = allot(claimants);
    this.count = count;
    this.sums = new Float64Array(count + 1);
    const discounting = ledger.ramp === null ? null : ledger;
    this.ears = claimants.flatMap(({ source, draws, around }, k) =>
      places[k].size > 0 ? [{ source, ear: new Ear(draws, around, places[k], this.sums, discounting) }] : [],
    );
  }

  /** Begins all sums anew. */
  listen(): void {
    this.sums.fill(0);
    for (const { source, ear } of this.ears) {
      ear.reset();
      source.listen(ear);
    }
  }

  /** Says that the replication has started, so that the plant's levels are its own. */
  watch(): void {
    for (const { ear } of this.ears) ear.sees = true;
  }

  stop(): void {
    for (const { source } of this.ears) source.listen(null);
  }

  /** The sums so far, from `row[offset]` on. */
  write(row: Float64Array, offset: number): void {
    for (let k = 0; k < this.count; k++) row[offset + k] = this.sums[k];
  }
}
