import { readFileSync } from "node:fs";
import { isIP } from "node:net";
import { InputError } from "@hedgeline/sim-core";
import type { RedisOptions } from "ioredis";
import { reasonOf } from "../disk/storage.ts";

/** Where a cluster's Redis is, and how to be let in. */
export interface Address {
  readonly options: RedisOptions;
  /** The address without its credentials: the only form that may be printed. */
  readonly shown: string;
  /** Seconds to wait for Redis or for a worker, if the address says. */
  readonly wait?: number;
}

const FORM =
  /^(rediss?):\/\/(?:(.*?)@)?(\[[\da-f:.]+\]|[\w.-]+)(?::(\d{1,5}))?(?:\/(\d*))?(?:\?(\w+=.*)?)?$/is;
const TLS_FILES = ["ca", "cert", "key"] as const;

/** Reads redis[s]://[[user]:password@]host[:port][/database][?setting=value]. No error repeats any of it. */
export function parseAddress(url: string): Address {
  const [, scheme, credentials = "", bracketed, port = "6379", database, query] = FORM.exec(url.trim()) ?? [];
  if (scheme === undefined || !(Number(port) >= 1 && Number(port) <= 65_535)) {
    throw new InputError(
      "--cluster must be an address like redis://host:6379, or rediss://host:6379 for TLS.\n" +
        "A password goes before the host, as in :password@host, so the value is not shown.",
    );
  }
  const settings = new Map(new URLSearchParams(query));
  const secure = scheme.toLowerCase() === "rediss";
  if (
    [...settings.keys()].some((key) => key !== "wait" && !(secure && TLS_FILES.some((file) => file === key)))
  ) {
    throw new InputError(
      "--cluster takes the setting wait, and after rediss:// also ca, cert and key, but no other.",
    );
  }
  const wait = settings.has("wait") ? Number(settings.get("wait")) : undefined;
  if (wait !== undefined && !(wait > 0))
    throw new InputError("--cluster's wait must be a number of seconds above 0.");

  const host = bracketed.replace(/^\[|\]$/g, "");
  // As for redis-cli, credentials without a colon are a password.
  const colon = credentials.indexOf(":");
  const password = unescaped(credentials.slice(colon + 1)) || process.env.HEDGELINE_REDIS_PASSWORD;
  return {
    options: {
      host,
      port: Number(port),
      db: Number(database || 0),
      username: colon > 0 ? unescaped(credentials.slice(0, colon)) : undefined,
      password: password || undefined,
      tls: secure ? { servername: isIP(host) ? undefined : host, ...tlsFiles(settings) } : undefined,
    },
    shown: `${scheme.toLowerCase()}://${bracketed}:${port}${database ? `/${database}` : ""}`,
    wait,
  };
}

/** A password of this length is no part of Redis's own words. A shorter one may be, such as "redis" or "OOM". */
const UNMISTAKABLE = 12;

/** What went wrong, without the password: a server may repeat, in quotes, a command that it does not know. */
export function describeFault({ options: { password } }: Address, error: unknown): string {
  const { message, code } = error as NodeJS.ErrnoException;
  const text = (message || code || String(error)).split("\n")[0].replace(/\.$/, "");
  if (!password) return text;
  // Redis cuts long arguments short, so none of them is kept.
  const masked = ["'", '"', "`"].reduce(
    (result, quote) => result.replaceAll(quote + password + quote, `${quote}***${quote}`),
    text.replace(/(with args beginning with: ).*/, "$1'***'"),
  );
  return password.length >= UNMISTAKABLE ? masked.replaceAll(password, "***") : masked;
}

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function tlsFiles(settings: ReadonlyMap<string, string>): Record<string, Buffer> {
  const read = (name: string): [string, Buffer] => {
    try {
      return [name, readFileSync(settings.get(name) ?? "")];
    } catch (error) {
      const missing = (error as NodeJS.ErrnoException).code === "ENOENT";
      throw new InputError(
        `Cannot read the file that --cluster gives as ${name}: ${missing ? "there is none" : reasonOf(error)}.`,
      );
    }
  };
  return Object.fromEntries(TLS_FILES.filter((name) => settings.has(name)).map(read));
}
