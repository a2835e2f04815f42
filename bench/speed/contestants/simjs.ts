import { createRequire } from "node:module";
import { HedgeStock } from "./hedge-stock.ts";
import { compete, type Outcome } from "./protocol.ts";

interface Request {
  done(callback: () => void): Request;
}
interface Entity {
  setTimer(delay: number): Request;
  getBuffer(buffer: unknown, amount: number): Request;
  putBuffer(buffer: unknown, amount: number): Request;
}
interface SimJs {
  Sim: new () => {
    addEntity(kind: unknown, name: string, ...rest: unknown[]): void;
    simulate(end: number): void;
  };
  Entity: new () => Entity;
  Buffer: new (name: string, capacity: number, initial: number) => unknown;
  Random: new (seed: number) => { exponential(rate: number): number };
}

// simjs publishes itself only on `window`.
const window = {} as { Sim: SimJs };
Object.assign(globalThis, { window });
createRequire(import.meta.url)("simjs");
const { Sim, Entity, Buffer, Random } = window.Sim;
type Random = InstanceType<typeof Random>;

class Press extends Entity {
  /** With `crossings`, it is also woken to slow down when the stock reaches its level. */
  start(random: Random, stock: HedgeStock, crossings: boolean): void {
    let time = 0;
    const run = (): void => {
      time = random.exponential(1 / 100);
      if (crossings && stock.untilFull() < time) this.setTimer(stock.untilFull()).done(hold);
      else this.setTimer(time).done(fail);
    };
    const hold = (): void => {
      this.setTimer(time - stock.untilFull()).done(fail);
    };
    const fail = (): void => {
      stock.up(time);
      time = random.exponential(1 / 10);
      this.setTimer(time).done(mend);
    };
    const mend = (): void => {
      stock.down(time);
      run();
    };
    run();
  }
}

class Station extends Entity {
  start(random: Random, input: unknown, output: unknown, count: { cycles: number }): void {
    let life = random.exponential(1 / 100);
    const take = (): void => {
      if (input) this.getBuffer(input, 1).done(work);
      else work();
    };
    // Life is used only while working, so repairs simply lengthen the cycle.
    const work = (): void => {
      let time = random.exponential(1);
      for (life -= time; life < 0; life += random.exponential(1 / 100)) time += random.exponential(1 / 10);
      this.setTimer(time).done(give);
    };
    const give = (): void => {
      count.cycles++;
      if (output) this.putBuffer(output, 1).done(take);
      else take();
    };
    take();
  }
}

function line(horizon: number, seed: number, stations: number, initial: number): { cycles: number }[] {
  const sim = new Sim();
  const random = new Random(seed);
  const racks = Array.from({ length: stations - 1 }, () => new Buffer("rack", 5, initial));
  const counts = Array.from({ length: stations }, () => ({ cycles: 0 }));
  for (const [i, count] of counts.entries())
    sim.addEntity(Station, "station", random, racks[i - 1], racks[i], count);
  sim.simulate(horizon);
  return counts;
}

function hedge(horizon: number, seed: number, crossings: boolean): Outcome {
  const sim = new Sim();
  const stock = new HedgeStock();
  sim.addEntity(Press, "press", new Random(seed), stock, crossings);
  sim.simulate(horizon);
  return { units: stock.failures, answer: stock.cost / horizon };
}

await compete({
  hedge: (horizon, seed) => hedge(horizon, seed, false),
  hedgeWithCrossings: (horizon, seed) => hedge(horizon, seed, true),
  parts(horizon: number, seed: number): Outcome {
    const { cycles } = line(horizon, seed, 5, 0)[4];
    return { units: cycles, answer: cycles / horizon };
  },
  partsLine(horizon: number, seed: number, stations: number): Outcome {
    const cycles = line(horizon, seed, stations, 2).reduce((sum, count) => sum + count.cycles, 0);
    return { units: cycles, answer: cycles / stations / horizon };
  },
});
