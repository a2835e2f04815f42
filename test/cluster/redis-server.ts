import { execFile, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { Child } from "./child.ts";

/** Whether redis-server is installed. */
export const hasRedis: boolean = spawnSync("redis-server", ["--version"]).status === 0;

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** A Redis of one's own on loopback. It keeps its port and its folder when it is stopped and started again. */
export class RedisServer {
  readonly folder: string = mkdtempSync(join(tmpdir(), "hedgeline-redis-"));
  port = 0;
  process?: Child;
  private readonly socket = join(this.folder, "socket");

  /** @param settings Further words for redis-server, given its port. */
  constructor(
    private readonly settings: (port: number) => readonly string[] = () => [],
    private readonly configuration = "",
  ) {}

  get url(): string {
    return `redis://127.0.0.1:${this.port}`;
  }

  async start(): Promise<this> {
    this.port ||= await freePort();
    writeFileSync(join(this.folder, "redis.conf"), this.configuration);
    const words = [
      "redis.conf",
      "--bind",
      "127.0.0.1",
      "--port",
      `${this.port}`,
      "--unixsocket",
      this.socket,
    ];
    this.process = new Child("redis-server", [...words, "--save", "", ...this.settings(this.port)], {
      cwd: this.folder,
    });
    await this.process.prints(/ready to accept connections|sentinel id is/i);
    return this;
  }

  /** The lines of Redis's answer to a command. */
  async ask(...words: string[]): Promise<string[]> {
    const { stdout } = await promisify(execFile)("redis-cli", ["-s", this.socket, ...words]);
    return stdout.split(/\r?\n/).filter((line) => line !== "");
  }

  async stop(): Promise<void> {
    await this.process?.stop();
  }

  async remove(): Promise<void> {
    await this.stop();
    rmSync(this.folder, { recursive: true, force: true });
  }
}
