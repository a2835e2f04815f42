import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { runWorker } from "hedgeline";
import type { TestContext } from "vitest";
import { Child } from "./child.ts";
import { hasRedis, RedisServer } from "./redis-server.ts";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** For `describe.skipIf`. Never true under CI, where a missing Redis must fail the run. */
export const skipClusterTests = !hasRedis && !process.env.CI;

if (skipClusterTests) console.warn("Skipping the cluster tests. redis-server was not found.");

/** A press whose stock can be swept, with these policies. `holding(f)` calls `f` as each replication is set up. */
export function pressScript(policies: string, preamble = ""): string {
  return `
import { averageCost, between, definePolicy, defineScenario, exponential, hedgingPoint, solved, tuned } from "hedgeline";
${preamble}
const holding = (level) => definePolicy((plant) => {
  const upTo = level();
  const press = plant.machine("press");
  return () => press.produce(12, { upTo });
});
export default defineScenario({
  parameters: { backlogCost: 10 },
  plant: ({ backlogCost }) => ({
    machines: {
      press: { maxRate: 12, to: "stock", life: exponential({ mean: 100 }), repair: exponential({ mean: 10 }), ageing: "calendar" },
    },
    buffers: { stock: { holdingCost: 1, backlogCost } },
    demands: { customers: { from: "stock", rate: 10 } },
  }),
  objective: averageCost({ horizon: 2000 }),
  replications: 12,
  policies: { ${policies} },
});`;
}

/** One test's folder, servers and processes, all of which end with it. */
export class Site {
  readonly folder = realpathSync(mkdtempSync(join(tmpdir(), "hedgeline-cluster-")));
  private readonly children: { stop(): Promise<unknown> }[] = [];
  private readonly servers: RedisServer[] = [];

  constructor(onTestFinished: TestContext["onTestFinished"]) {
    onTestFinished(async () => {
      await Promise.all(this.children.map((child) => child.stop()));
      await Promise.all(this.servers.map((server) => server.remove()));
      rmSync(this.folder, { recursive: true, force: true });
    });
  }

  path(name: string): string {
    return join(this.folder, name);
  }

  write(name: string, text: string): string {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), text);
    return this.path(name);
  }

  redis(settings?: (port: number) => readonly string[], configuration?: string): Promise<RedisServer> {
    const server = new RedisServer(settings, configuration);
    this.servers.push(server);
    return server.start();
  }

  /** The built command, or that of the copy at `root`. */
  hedgeline(words: string[], { cwd = ".", env = {}, root = ROOT } = {}): Child {
    mkdirSync(this.path(cwd), { recursive: true });
    const child = new Child(process.execPath, [join(root, "dist/cli.js"), ...words], {
      cwd: this.path(cwd),
      env: { ...process.env, TMPDIR: this.folder, ...env },
    });
    this.children.push(child);
    return child;
  }

  /** A worker in this process, which costs less to start. It ends with the test, if not stopped before. */
  nearbyWorker(url: string): { messages: string[]; stop(): Promise<void> } {
    const stopper = new AbortController();
    const messages: string[] = [];
    const onMessage = (text: string): void => void messages.push(text);
    const ended = runWorker({ cluster: url, workers: 1, signal: stopper.signal, onMessage });
    const stop = (): Promise<void> => {
      stopper.abort();
      return ended;
    };
    this.children.push({ stop });
    return { messages, stop };
  }

  /** A worker with one thread in a folder of its own, once it is ready. */
  worker(url: string, options: { env?: Record<string, string>; root?: string } = {}): Promise<Child> {
    const words = ["worker", "--cluster", url, "--workers", "1"];
    return this.hedgeline(words, { cwd: "elsewhere", ...options }).prints(/is ready/);
  }
}
