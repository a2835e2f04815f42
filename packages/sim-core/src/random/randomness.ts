import { Memory } from "../memory/memory.ts";
import { Chance } from "./chance.ts";
import type { Distribution } from "./distribution.ts";
import { Draws } from "./draws.ts";
import { Stream } from "./stream.ts";

/** Every source of randomness in a plant. Each is named by its path in the plant's description. */
export class Randomness {
  readonly sources: Draws[] = [];
  readonly streams: Stream[] = [];
  private readonly memory: Memory = new Memory();
  /** Where each uncertain distribution first appears. One that is used twice has one truth. */
  private readonly origins: Map<Distribution, string> = new Map();
  private seed: number = 0;
  private replication: number = 0;

  stream(path: string): Stream {
    const stream = new Stream(path);
    stream.reseed(this.seed, this.replication);
    this.streams.push(stream);
    return stream;
  }

  draws(distribution: Distribution, path: string): Draws {
    if (distribution.forReplication && !this.origins.has(distribution)) this.origins.set(distribution, path);
    const draws = new Draws(distribution, path, this.memory, this.origins.get(distribution));
    draws.reseed(this.seed, this.replication);
    this.sources.push(draws);
    return draws;
  }

  chance(probabilities: readonly number[], path: string): Chance {
    return new Chance(probabilities, this.stream(path));
  }

  reseed(seed: number, replication: number): void {
    this.seed = seed;
    this.replication = replication;
    for (const stream of this.streams) stream.reseed(seed, replication);
    for (const source of this.sources) source.reseed(seed, replication);
  }
}
