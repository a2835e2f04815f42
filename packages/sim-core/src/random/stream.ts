/// <reference path="./tychei.d.ts" />
import tychei from "seedrandom/lib/tychei.js";
import type { Random } from "./distribution.ts";

/** What the built-in samplers draw from: most of them need only 32 bits, at half the price of a uniform. */
export interface RandomBits extends Random {
  /** 32 random bits, as a signed integer. */
  bits(): number;
}

const TWO_TO_32 = 2 ** 32;

/** MurmurHash3's finaliser: a bijection on 32 bits in which every input bit reaches every output bit. */
function mix(word: number): number {
  let h = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  h = Math.imul(h ^ (h >>> 13), 0xc2b2ae35);
  return h ^ (h >>> 16);
}

/** 128 bits of hash, in the shape that tychei takes as its state. */
class Key {
  a = 0x243f6a88;
  b = 0x13198a2e;
  c = 0x299f31d0;
  d = 0x082efa98;

  /** Invertible, so keys that differ, or that absorb different words, stay different. */
  absorb(word: number): void {
    this.a = mix((this.a ^ word) + this.d);
    this.b = mix(this.b + this.a);
    this.c = mix(this.c + this.b);
    this.d = mix(this.d + this.c);
  }

  absorbInteger(integer: number): void {
    this.absorb(integer | 0);
    this.absorb(Math.floor(integer / TWO_TO_32) | 0);
  }

  copy(other: Key): void {
    this.a = other.a;
    this.b = other.b;
    this.c = other.c;
    this.d = other.d;
  }
}

/** Making a generator costs as much as hashing this many words, and a short replication needs no more. */
const HASHED_WORDS = 24;

/** Is told what was drawn. It gets the number's place, since a fraction that is passed on may have to be boxed. */
export interface Listener {
  hear(numbers: Float64Array, position: number): void;
}

/** The random numbers of one named source. They depend on the seed, the replication and the name alone. */
export class Stream implements RandomBits {
  readonly name: string;
  /** True once a `Chance` with several outcomes draws from it. */
  decides: boolean = false;
  listener: Listener | null = null;
  private readonly nameKey = new Key();
  private seed = 0;
  private replication = 0;
  /** Hashed again for each of the first words; then it is the state from which the generator goes on. */
  private readonly key = new Key();
  private hashed = 0;
  private drawn = Number.NaN;
  private generator: (() => number) | undefined = undefined;

  constructor(name: string) {
    this.name = name;
    for (let i = 0; i < name.length; i++) this.nameKey.absorb(name.charCodeAt(i));
    this.nameKey.absorb(name.length);
  }

  listen(listener: Listener | null): void {
    this.listener = listener;
  }

  /** Goes to the start of this replication's numbers. Both arguments may be any safe integer. */
  reseed(seed: number, replication: number): void {
    this.seed = seed;
    this.replication = replication;
    this.hashed = 0;
    this.generator = undefined;
  }

  bits(): number {
    return this.generator === undefined ? this.earlyBits() : this.generator();
  }

  /** The midpoint of one of 2^52 equal cells of (0, 1), so never 0 or 1. */
  uniform(): number {
    this.drawUniform();
    return this.drawn;
  }

  /** Apart from `uniform`, which is then short enough always to be inlined, so its result is never boxed. */
  private drawUniform(): void {
    this.drawn = ((this.bits() >>> 6) * 2 ** 26 + (this.bits() >>> 6) + 0.5) / 2 ** 52;
  }

  private earlyBits(): number {
    const key = this.key;
    if (this.hashed === 0) {
      key.copy(this.nameKey);
      key.absorbInteger(this.seed);
      key.absorbInteger(this.replication);
    }
    key.absorb(++this.hashed);
    if (this.hashed <= HASHED_WORDS) return key.d;
    this.generator = tychei(0, { state: key }).int32;
    return this.generator();
  }
}

/** Any `Random` as a source of bits. */
export function withBits(random: Random): RandomBits {
  if ("bits" in random) return random as RandomBits;
  return { uniform: () => random.uniform(), bits: () => (random.uniform() * TWO_TO_32) | 0 };
}
