import { createRequire } from "node:module";
import { HedgeStock } from "./hedge-stock.ts";
import { toOnePercent } from "./precision.ts";
import { compete, type Outcome } from "./protocol.ts";

interface Request {
  done(callback: () => void): Request;
}
interface Entity {
  setTimer(delay: number): Request;
  useFacility(facility: unknown, duration: number): Request;
  time(): number;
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
  Facility: { new (name: string, discipline: number, servers: number): unknown; FCFS: number };
  Random: new (seed: number) => { exponential(rate: number): number; random(): number };
}

// simjs publishes itself only on `window`.
const window = {} as { Sim: SimJs };
Object.assign(globalThis, { window });
createRequire(import.meta.url)("simjs");
const { Sim, Entity, Buffer, Facility, Random } = window.Sim;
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

/** Calls `then` at the end of the warm-up. */
class Bell extends Entity {
  start(time: number, then: () => void): void {
    this.setTimer(time).done(then);
  }
}

const GROUPS = [4, 3, 4, 4, 1];
/** The group and the mean time of each step of each product. */
// biome-ignore format: a route on each line
const ROUTES = [
  [[2, 0.5], [0, 0.6], [1, 0.85], [4, 0.5]],
  [[3, 1.1], [0, 0.8], [2, 0.75]],
  [[1, 1.2], [4, 0.25], [0, 0.7], [3, 0.9], [2, 1]],
];

/** One entity moves all the jobs, which is quicker than one for each. */
class JobShop extends Entity {
  start(random: Random, done: { jobs: number; time: number }): void {
    const groups = GROUPS.map((size) => new Facility("group", Facility.FCFS, size));
    const arrive = (): void => {
      const pick = random.random();
      const route = ROUTES[pick < 0.3 ? 0 : pick < 0.8 ? 1 : 2];
      const arrived = this.time();
      let step = 0;
      const move = (): void => {
        if (step < route.length) {
          const [group, mean] = route[step++];
          const time = random.exponential(2 / mean) + random.exponential(2 / mean);
          this.useFacility(groups[group], time).done(move);
        } else if (this.time() > 100) {
          done.jobs++;
          done.time += this.time() - arrived;
        }
      };
      move();
      this.setTimer(random.exponential(4)).done(arrive);
    };
    this.setTimer(random.exponential(4)).done(arrive);
  }
}

function jobShop(horizon: number, seed: number): Outcome {
  const sim = new Sim();
  const done = { jobs: 0, time: 0 };
  sim.addEntity(JobShop, "shop", new Random(seed), done);
  sim.simulate(horizon);
  return { units: done.jobs, answer: done.time / done.jobs };
}

function press(horizon: number, seed: number): number {
  const sim = new Sim();
  const stock = new HedgeStock(358, 2, 10);
  sim.addEntity(Press, "press", new Random(seed), stock, false);
  sim.addEntity(Bell, "warm-up", 2000, () => Object.assign(stock, { cost: 0 }));
  sim.simulate(horizon);
  return stock.cost / (horizon - 2000);
}

function line(
  horizon: number,
  seed: number,
  stations: number,
  initial: number,
  warmup = 0,
): { cycles: number }[] {
  const sim = new Sim();
  const random = new Random(seed);
  const racks = Array.from({ length: stations - 1 }, () => new Buffer("rack", 5, initial));
  const counts = Array.from({ length: stations }, () => ({ cycles: 0 }));
  for (const [i, count] of counts.entries())
    sim.addEntity(Station, "station", random, racks[i - 1], racks[i], count);
  if (warmup > 0)
    sim.addEntity(Bell, "warm-up", warmup, () => Object.assign(counts[stations - 1], { cycles: 0 }));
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

await compete(
  {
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
    jobShop,
  },
  {
    pressAnswer: (horizon, seed) => toOnePercent((k) => press(horizon, 1e5 * seed + k)),
    partsAnswer: (horizon, seed) =>
      toOnePercent((k) => line(horizon, 1e5 * seed + k, 5, 0, 200)[4].cycles / (horizon - 200)),
    jobShopAnswer: (horizon, seed) => toOnePercent((k) => jobShop(horizon, 1e5 * seed + k).answer),
  },
);
