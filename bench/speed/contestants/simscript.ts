import { createRequire } from "node:module";
import { HedgeStock } from "./hedge-stock.ts";
import { compete, type Outcome } from "./protocol.ts";

// SimScript is written for a browser.
Object.assign(globalThis, { requestAnimationFrame: setImmediate });
const { Entity, Exponential, Queue, Simulation }: typeof import("simscript") = createRequire(import.meta.url)(
  "simscript",
);

function runTo(horizon: number, entities: readonly InstanceType<typeof Entity>[]): Promise<void> {
  const simulation = new Simulation({ timeEnd: horizon });
  simulation.starting.addEventListener(() => {
    for (const entity of entities) void simulation.activate(entity);
  });
  return new Promise((resolve) => {
    simulation.finished.addEventListener(() => resolve());
    void simulation.start();
  });
}

const lives = new Exponential(100);
const repairs = new Exponential(10);
const cycles = new Exponential(1);

class Press extends Entity {
  readonly stock = new HedgeStock();

  override async script(): Promise<void> {
    for (;;) {
      this.stock.up(await this.delay(lives.sample()));
      this.stock.down(await this.delay(repairs.sample()));
    }
  }
}

/** SimScript's entities are the parts: each holds its station until the next rack has room. */
class Line {
  readonly stations = Array.from({ length: 5 }, () => new Queue("station", 1));
  readonly racks = Array.from({ length: 4 }, () => new Queue("rack", 5));
  readonly life = this.stations.map(() => lives.sample());
  finished = 0;

  timeAt(station: number): number {
    let time = cycles.sample();
    for (this.life[station] -= time; this.life[station] < 0; this.life[station] += lives.sample()) {
      time += repairs.sample();
    }
    return time;
  }
}

class Part extends Entity {
  constructor(private readonly line: Line) {
    super();
  }

  override async script(): Promise<void> {
    const { stations, racks } = this.line;
    for (const [i, station] of stations.entries()) {
      await this.enterQueue(station);
      if (i === 0) void this.simulation.activate(new Part(this.line));
      else this.leaveQueue(racks[i - 1]);
      await this.delay(this.line.timeAt(i));
      if (i < racks.length) await this.enterQueue(racks[i]);
      this.leaveQueue(station);
    }
    this.line.finished++;
  }
}

await compete({
  async hedge(horizon: number): Promise<Outcome> {
    const press = new Press();
    await runTo(horizon, [press]);
    return { units: press.stock.failures, answer: press.stock.cost / horizon };
  },
  async parts(horizon: number): Promise<Outcome> {
    const line = new Line();
    await runTo(horizon, [new Part(line)]);
    return { units: line.finished, answer: line.finished / horizon };
  },
});
