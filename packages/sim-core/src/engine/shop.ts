import type { PlantEvent } from "../accounts/plant-event.ts";
import { type Distribution, Draws, Stream } from "../random/index.ts";
import type { Calendar } from "./calendar.ts";
import type { Cycle } from "./cycle.ts";
import type { Flow } from "./flow.ts";
import type { Gauge } from "./gauge.ts";
import type { Ledger } from "./ledger.ts";
import type { Machine } from "./machine.ts";
import { Queue } from "./queue.ts";

/**
 * What the parts of a running plant share. An event changes its own part and queues whatever that affects;
 * the simulation empties the queues before time moves on.
 */
export class Shop {
  /** The first of the flows whose rate may have to change. */
  flows: Flow | null = null;
  /** The first of the gauges whose slope or next crossing may have changed. */
  gauges: Gauge | null = null;
  /** The first and last of the cycle machines that may be able to start, in the order they became so. */
  starts: Cycle | null = null;
  lastStart: Cycle | null = null;
  /** Machines whose state or rate the observer has yet to hear. It hears only how they end up in a round. */
  readonly unannounced: Queue<Machine> = new Queue();
  /** Null while nobody listens. Callers check first, so that an unobserved run builds no events. */
  observer: ((event: PlantEvent) => void) | null = null;
  private readonly streams: Stream[] = [];
  private readonly sources: Draws[] = [];

  constructor(
    readonly calendar: Calendar,
    readonly ledger: Ledger,
  ) {}

  /** A stream of its own for the source of randomness at this path of the plant's description. */
  stream(path: string): Stream {
    const stream = new Stream(path);
    this.streams.push(stream);
    return stream;
  }

  /** The same for a distribution. */
  draws(distribution: Distribution, path: string): Draws {
    const draws = new Draws(distribution, path);
    this.sources.push(draws);
    return draws;
  }

  reset(seed: number, replication: number): void {
    this.calendar.reset();
    this.flows = null;
    this.gauges = null;
    this.starts = null;
    this.unannounced.clear();
    for (const stream of this.streams) stream.reseed(seed, replication);
    for (const source of this.sources) source.reseed(seed, replication);
  }

  announceChanges(): void {
    while (this.unannounced.size > 0) this.unannounced.shift().announce();
  }

  log(subject: string, kind: PlantEvent["kind"], value: number, slope: number = 0): void {
    this.observer?.({ time: this.calendar.now, subject, kind, value, slope });
  }
}
