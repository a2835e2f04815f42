import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "@hedgeline/sim-core";
import debug from "debug";
import { Redis } from "ioredis";
import { type Address, describeFault } from "./address.ts";

const HANDSHAKE_MS = 8000;
/** Enough for a Redis that was started in the same breath. */
const FIRST_WAIT_SECONDS = 1;

/** Redis did not answer, and trying again may help. */
class Unreachable extends InputError {}

/**
 * A connection that is ready. It never reconnects and so never repeats a command: after a break nobody knows what
 * Redis still holds, so its owner starts afresh.
 */
export async function connect(address: Address): Promise<Redis> {
  if (address.options.password && process.env.DEBUG) stopTracingCommands();
  const redis = new Redis({
    ...address.options,
    lazyConnect: true,
    retryStrategy: () => null,
    maxRetriesPerRequest: null,
    connectTimeout: HANDSHAKE_MS,
    disconnectTimeout: 100,
    keepAlive: 10_000,
  });
  let fault: unknown;
  redis.on("error", (error) => {
    fault ??= error;
  });
  try {
    // A refused password or database can leave the connection open, so it is tried with a command.
    await within(
      HANDSHAKE_MS,
      redis
        .connect()
        .then(() => redis.ping())
        .then(() => checkRole(redis, address)),
    );
    if (fault) throw fault;
    return redis;
  } catch (error) {
    redis.disconnect();
    if (error instanceof InputError) throw error;
    throw explained(address, describeFault(address, fault ?? error));
  }
}

/** A sentinel, a replica or a node of Redis Cluster answers, but cannot hold a study. */
async function checkRole(redis: Redis, { shown }: Address): Promise<void> {
  const info = await redis.info().catch(() => "");
  const field = (name: string): string | undefined => new RegExp(`^${name}:(.*?)\\r?$`, "m").exec(info)?.[1];
  const mode = field("redis_mode") ?? field("server_mode");
  const refuse = (role: string, primary?: string): never => {
    const advice = `Give --cluster the address of the primary server${primary ? `, ${primary}` : ""}.`;
    throw new InputError(`Redis at ${shown} is ${role}. ${advice}`);
  };
  if (mode === "sentinel")
    refuse("a sentinel, which holds no data", field("master0")?.match(/address=([^,]+)/)?.[1]);
  if (field("role") === "slave")
    refuse("a replica, which is read-only", `${field("master_host")}:${field("master_port")}`);
  if (mode === "cluster") {
    throw new InputError(`Redis at ${shown} is a node of Redis Cluster. Hedgeline needs a single server.`);
  }
}

/** The first connection of a study or worker, tried for as long as the address says to wait. */
export async function connectFirst(address: Address, signal?: AbortSignal): Promise<Redis> {
  const deadline = performance.now() + 1000 * (address.wait ?? FIRST_WAIT_SECONDS);
  for (;;) {
    try {
      return await connect(address);
    } catch (error) {
      if (!(error instanceof Unreachable) || performance.now() > deadline) throw error;
      await sleep(200, undefined, { signal });
    }
  }
}

/** Rejects if `work` takes longer, since a Redis that is frozen or cut off neither answers nor hangs up. */
export async function within<Value>(milliseconds: number, work: Promise<Value>): Promise<Value> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error(`no answer in ${milliseconds / 1000} s`)), milliseconds);
  });
  return Promise.race([work, late]).finally(() => clearTimeout(timer));
}

/** Under DEBUG=*, ioredis prints every command, and so the password. It has no option against that. */
function stopTracingCommands(): void {
  if (debug.enabled("ioredis:redis")) debug.enable(`${debug.disable()},-ioredis:redis`);
}

function explained({ shown, options }: Address, fault: string): InputError {
  if (/NOAUTH/.test(fault)) {
    return new InputError(
      `Redis at ${shown} needs a password. Put it in the address, or in HEDGELINE_REDIS_PASSWORD.`,
    );
  }
  if (/WRONGPASS|invalid password/.test(fault))
    return new InputError(`Redis at ${shown} refused the user name or password.`);
  if (/certificate required|bad certificate|unknown ca/i.test(fault)) {
    return new InputError(
      `Redis at ${shown} wants a client certificate that it trusts. Add cert=FILE&key=FILE to the address.`,
    );
  }
  if (/certificate|altnames/i.test(fault)) {
    return new InputError(
      `The certificate of ${shown} is not trusted: ${fault}. For your own authority, end the address with ?ca=FILE.`,
    );
  }
  if (/^(ERR|NOPERM|DENIED)\b/.test(fault))
    return new InputError(`Redis at ${shown} refused the connection: ${fault}.`);
  // A server that wants a client certificate may hang up before its reason is read.
  const otherScheme = options.tls
    ? "If it has no TLS, write redis://. If it wants a client certificate, add cert=FILE&key=FILE to the address."
    : "If it uses TLS, write rediss://.";
  const advice = /ECONNREFUSED|ENOTFOUND|EAI_AGAIN|UNREACH/.test(fault)
    ? "Is redis-server running there?"
    : otherScheme;
  return new Unreachable(`Cannot reach Redis at ${shown}: ${fault}. ${advice}`);
}
