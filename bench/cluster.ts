// CPU time that Redis and the coordinating process spend on one job, beside an empty job of plain BullMQ,
// and from it how many worker threads they can feed.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Queue, Worker } from "bullmq";
import "hedgeline";
import { parseAddress } from "../packages/runner/src/cluster/address.ts";
import { connect } from "../packages/runner/src/cluster/connection.ts";
import { Coordinator } from "../packages/runner/src/cluster/coordinator.ts";
import { runWorker } from "../packages/runner/src/cluster/worker.ts";
import { DIST } from "../packages/runner/src/disk/installation.ts";
import { loadScript } from "../packages/runner/src/script/load.ts";
import { Child } from "../test/cluster/child.ts";
import { hasRedis, RedisServer } from "../test/cluster/redis-server.ts";
import { cpuSeconds } from "./cpu.ts";

const ROUNDS = 5;
const IDLE = { workers: 10, seconds: 10 };
/** A full chunk runs for 0.5 s and waits as long behind another. Those at a study's two ends are shorter. */
const JOBS_PER_THREAD_SECOND = 3;
const SIZES = [
  { replications: 1, jobs: 1000 },
  { replications: 100, jobs: 500 },
  { replications: 10_000, jobs: 20 },
];

// A replication is as short as can be, so that the queue is kept busy.
const SCRIPT = `
import { averageCost, defineScenario, exponential, hedgingPoint } from "hedgeline";
export default defineScenario({
  plant: {
    machines: { press: { maxRate: 12, to: "stock", life: exponential({ mean: 100 }), repair: exponential({ mean: 10 }) } },
    buffers: { stock: { holdingCost: 1, backlogCost: 10 } },
    demands: { customers: { from: "stock", rate: 10 } },
  },
  objective: averageCost({ horizon: 1 }),
  policies: { hedge: hedgingPoint({ level: 100 }) },
});`;

/** CPU seconds. */
interface Cost {
  readonly redis: number;
  readonly coordinator: number;
}

async function cpuSoFar(server: RedisServer): Promise<Cost> {
  const lines = (await server.ask("INFO", "cpu")).filter((line) => /^used_cpu_(sys|user):/.test(line));
  return {
    redis: lines.reduce((sum, line) => sum + Number(line.split(":")[1]), 0),
    coordinator: cpuSeconds(),
  };
}

async function costOf(server: RedisServer, work: () => Promise<unknown>): Promise<Cost> {
  const before = await cpuSoFar(server);
  await work();
  const after = await cpuSoFar(server);
  return { redis: after.redis - before.redis, coordinator: after.coordinator - before.coordinator };
}

/** Medians over the rounds that follow one to warm up, with four jobs under way at a time. */
async function costPerJob(server: RedisServer, jobs: number, job: () => Promise<unknown>): Promise<Cost> {
  const lane = async (): Promise<void> => {
    for (let done = 0; done < jobs / 4; done++) await job();
  };
  const rounds: Cost[] = [];
  while (rounds.length <= ROUNDS)
    rounds.push(await costOf(server, () => Promise.all([lane(), lane(), lane(), lane()])));
  const median = (part: keyof Cost): number =>
    rounds
      .slice(1)
      .map((cost) => cost[part] / jobs)
      .sort((a, b) => a - b)[ROUNDS >> 1];
  return { redis: median("redis"), coordinator: median("coordinator") };
}

async function plainBullMq(server: RedisServer): Promise<Cost> {
  const connection = { host: "127.0.0.1", port: server.port };
  const waiting: (() => void)[] = [];
  const queue = new Queue("plain", { connection });
  const worker = new Worker("plain", async () => waiting.shift()?.(), { connection, concurrency: 2 });
  const job = (): Promise<unknown> =>
    Promise.all([
      new Promise<void>((done) => waiting.push(done)),
      queue.add("empty", {}, { removeOnComplete: true }),
    ]);
  return costPerJob(server, 1000, job).finally(() => Promise.all([worker.close(), queue.close()]));
}

/** Redis's CPU seconds a second for one more worker process that has joined a study and has nothing to do. */
async function idleCost(server: RedisServer): Promise<number> {
  const watch = async (): Promise<number> => (await costOf(server, () => sleep(1000 * IDLE.seconds))).redis;
  const without = await watch();
  const stopper = new AbortController();
  const options = { cluster: server.url, workers: 1, signal: stopper.signal };
  const workers = Array.from({ length: IDLE.workers }, () => runWorker(options));
  await sleep(3000);
  const withThem = await watch();
  stopper.abort();
  await Promise.all(workers);
  return (withThem - without) / IDLE.seconds / IDLE.workers;
}

async function measure(server: RedisServer, coordinator: Coordinator): Promise<void> {
  const ms = (seconds: number): number => Number((1000 * seconds).toPrecision(2));
  const threadsFed = (seconds: number): number =>
    Number((1 / seconds / JOBS_PER_THREAD_SECOND).toPrecision(2));
  const plain = await plainBullMq(server);
  const rows = [];
  for (const { replications, jobs } of SIZES) {
    const batch = { candidate: { policy: "hedge", settings: {} }, seed: 1, first: 0, count: replications };
    const { values } = await coordinator.run(batch);
    const cost = await costPerJob(server, jobs, () => coordinator.run(batch));
    rows.push({
      replications,
      "answer, bytes": values.byteLength,
      "Redis, ms": ms(cost.redis),
      "to plain BullMQ": Number((cost.redis / plain.redis).toFixed(1)),
      "coordinator, ms": ms(cost.coordinator),
      "threads a Redis feeds": threadsFed(cost.redis),
      "threads a study feeds": threadsFed(cost.coordinator),
    });
  }
  console.log(`CPU time per job. An empty job of plain BullMQ costs Redis ${ms(plain.redis)} ms.`);
  console.table(rows);
  console.log(`Each worker process also costs Redis ${ms(await idleCost(server))} ms a second.`);
}

if (hasRedis) {
  const server = await new RedisServer().start();
  const words = [join(DIST, "cli.js"), "worker", "--cluster", server.url, "--workers", "2"];
  const worker = new Child(process.execPath, words);
  let coordinator: Coordinator | undefined;
  try {
    const script = join(server.folder, "press.ts");
    writeFileSync(script, SCRIPT);
    const { bundle } = await loadScript(script, console.warn);
    const address = parseAddress(server.url);
    await worker.prints(/is ready/);
    coordinator = new Coordinator(address, { bundle, patience: 15 }, console.warn, await connect(address));
    await coordinator.staffed;
    await measure(server, coordinator);
  } finally {
    await coordinator?.close();
    await worker.stop();
    await server.remove();
  }
} else console.log("redis-server was not found. On Debian: apt install redis-server");
