// Each test has a Redis of its own, and they run side by side, since most of their time is spent waiting.
import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { type RunOptions, run, runWorker, sweep, VERSION } from "@hedgeline/runner";
import { PolicyError } from "@hedgeline/sim-core";
import { describe, test } from "vitest";
import { until } from "./child.ts";
import { pressScript, ROOT, Site, skipClusterTests } from "./site.ts";

/** A patient address, so that a busy machine fails no test. */
const patient = (url) => `${url}?wait=100`;

async function runWithWarnings(script, options: RunOptions) {
  const warnings: string[] = [];
  const results = await run(script, options).on("warning", (text) => warnings.push(text));
  return { results, warnings: warnings.join("\n") };
}

// On a worker with HOLD set, each set-up from the fourth on waits for as long as that file exists. The second is a trial.
// Its first takes over half of a chunk's second, so that the third is sent alone and is not held with the fourth.
const HELD = pressScript(
  `held: holding(() => {
    if (count === 0 && process.env.HOLD) pause(600);
    if (++count > 3 && existsSync(process.env.HOLD ?? "")) console.error("holding");
    while (count > 3 && existsSync(process.env.HOLD ?? "")) pause(25);
    return 100;
  }), optimal: solved()`,
  `import { existsSync } from "node:fs"; let count = 0;
  const pause = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);`,
);

/** A site whose one worker can be caught in the middle of a study. */
async function heldSite(onTestFinished) {
  const site = new Site(onTestFinished);
  const redis = await site.redis();
  const script = site.write("held.ts", HELD);
  const [worker, expected] = await Promise.all([
    site.worker(redis.url, { env: { HOLD: site.path("hold") } }),
    run(script, { workers: 1 }),
  ]);
  const hold = async (options: RunOptions = {}) => {
    site.write("hold", "");
    worker.stderr = "";
    const study = runWithWarnings(script, { cluster: patient(redis.url), patience: 100, ...options });
    await Promise.race([worker.prints(/holding/), study]);
    return { study, release: () => rmSync(site.path("hold")) };
  };
  return { site, redis, script, worker, expected, hold };
}

const studyKeys = (redis) => redis.ask("KEYS", "hedgeline:stud*");

describe.skipIf(skipClusterTests).concurrent("a cluster", () => {
  test("blames a policy that three workers died under", async ({ expect, onTestFinished }) => {
    const site = new Site(onTestFinished);
    const redis = await site.redis();
    const policy = `fatal: holding(() => process.env.FATAL && process.kill(process.pid, "SIGKILL"))`;
    const script = site.write("s.ts", pressScript(policy));
    const study = run(script, { replications: 2, cluster: patient(redis.url) }).catch((error) => error);
    // Each worker has a thread for each of the two jobs.
    const words = ["worker", "--cluster", redis.url, "--workers", "2"];
    for (let deaths = 0; deaths < 3; deaths++) {
      expect(await site.hedgeline(words, { env: { FATAL: "yes" } }).ended).toBeNull();
    }
    site.nearbyWorker(redis.url);
    expect((await study).message).toContain('Policy "fatal" was running each time that 3 workers died');
  });

  test("outlasts restarts of Redis, with and without its data, and a killed worker", async ({
    expect,
    onTestFinished,
  }) => {
    const { site, redis, worker, expected, hold } = await heldSite(onTestFinished);
    for (const keepsData of [false, true]) {
      const { study, release } = await hold();
      if (keepsData) await redis.ask("SAVE");
      await redis.stop();
      await worker.prints(/Lost Redis/);
      release();
      await redis.start();
      expect(redis.process?.stdout.includes("DB loaded from disk")).toBe(keepsData);
      const { results, warnings } = await study;
      expect(results).toEqual(expected);
      expect(warnings).toContain("Lost Redis");
      await until(async () => (await studyKeys(redis)).length === 0);
    }

    const { study } = await hold();
    await worker.stop("SIGKILL");
    const second = site.nearbyWorker(redis.url);
    expect((await study).results).toEqual(expected);
    await second.stop();
    await until(async () => (await redis.ask("KEYS", "*")).length === 0);
  });

  test("stops a study that has lost its last worker, and resumes it", async ({ expect, onTestFinished }) => {
    const { site, redis, script, worker, expected, hold } = await heldSite(onTestFinished);
    const out = site.path("out");
    const { study } = await hold({ out, cluster: `${redis.url}?wait=5` });
    const failure = expect(study).rejects.toThrow(/No worker has been at .* for 5 s.*"held".*--resume/);
    expect(await worker.stop("SIGINT")).toBe(0);
    await failure;
    expect(await redis.ask("KEYS", "*")).toEqual([]);

    const second = site.nearbyWorker(redis.url);
    expect(await run(script, { out, resume: true, cluster: patient(redis.url) })).toEqual(expected);
    await until(() => second.messages.some((text) => text.startsWith("Left")));
    // Two of the 24 were recorded, and one of those is run again as a check.
    expect(second.messages.at(-1)).toContain("after 23 replications");
  });

  test("carries a script's files over TLS, writes a local run's files, and keeps the password", async ({
    expect,
    onTestFinished,
  }) => {
    const site = new Site(onTestFinished);
    const [cert, key] = [site.path("cert.pem"), site.path("key.pem")];
    const request = "req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1";
    execFileSync("openssl", [...request.split(" "), "-out", cert, "-keyout", key], { stdio: "ignore" });
    const password = "hush-hush@q/w#7k";
    const redis = await site.redis((port) => [
      ...["--port", "0", "--tls-port", `${port}`, "--requirepass", password],
      ...["--tls-cert-file", cert, "--tls-key-file", key, "--tls-ca-cert-file", cert],
    ]);
    const host = `127.0.0.1:${redis.port}`;
    const tls = `?ca=${cert}&cert=${cert}&key=${key}`;
    const refusal = (cluster) => expect(runWorker({ cluster })).rejects;
    await refusal(`rediss://${host}${tls}`).toThrow("needs a password");
    await refusal(`rediss://:wrong@${host}${tls}`).toThrow(
      /^Redis at rediss:..127\S+ refused the user name or password.$/,
    );
    await refusal(`rediss://${host}`).toThrow(/is not trusted.*\?ca=FILE/);
    await refusal(`rediss://${host}?ca=${cert}`).toThrow("cert=FILE&key=FILE");
    await refusal(`redis://${host}`).toThrow("write rediss://");

    site.write("study/lib/margin.ts", "export const margin: number = 17;");
    site.write("study/data/level.txt", "120");
    site.write("study/data/late.txt", "310");
    const script = pressScript(
      `early: hedgingPoint({ level: level + margin }),
      late: holding(() => Number(readFileSync("data/late.txt", "utf8"))),
      searched: tuned({ level: between(0, 1000) }, hedgingPoint, { budget: { replications: 200 } }),
      optimal: solved()`,
      `import { readFileSync } from "node:fs";
      import { margin } from "./lib/margin.ts";
      const level = Number(readFileSync(new URL("data/level.txt", import.meta.url), "utf8"));`,
    );
    site.write("study/s.ts", script);
    const command = (out, ...more) =>
      site.hedgeline(["run", "s.ts", "--workers", "1", "--log", "--out", site.path(out), ...more], {
        cwd: "study",
      });
    const local = command("local");
    expect(await local.ended, local.stderr).toBe(0);

    const study = command(
      "remote",
      "--cluster",
      `rediss://:${encodeURIComponent(password)}@${host}${tls}&wait=100`,
    );
    await study.prints(/Waiting for a worker/);
    for (const name of ["s.ts", "lib", "data"]) rmSync(site.path(`study/${name}`), { recursive: true });
    const env = { HEDGELINE_REDIS_PASSWORD: password, DEBUG: "ioredis:*" };
    const worker = await site.worker(`rediss://${host}${tls}`, { env });
    expect(await study.ended, study.stderr).toBe(0);
    expect(study.stdout).toBe(local.stdout);
    expect(study.stderr).not.toMatch(/lacks a file|other numbers/);
    const read = (out, name) => readFileSync(join(site.path(out), name), "utf8");
    for (const name of ["results.json", "summary.csv", "replications.csv", "events.csv", "report.html"]) {
      expect(read("remote", name) === read("local", name), name).toBe(true);
    }

    expect(await worker.stop("SIGTERM")).toBe(0);
    const written = readdirSync(site.path("remote")).map((name) => read("remote", name));
    const everything = [study.stdout, study.stderr, worker.stderr, ...written].join("\n");
    expect(everything.match(/.*hush-hush.*/g)).toBeNull();
    expect(await redis.ask("-a", password, "DBSIZE")).toEqual(["0"]);
  });

  test("sweeps, names a faulty policy, and notices what did not travel", async ({
    expect,
    onTestFinished,
  }) => {
    const site = new Site(onTestFinished);
    const redis = await site.redis();
    const worker = await site.worker(redis.url, { env: { LEVEL: "5" } });
    const cluster = patient(redis.url);
    const script = site.write(
      "s.ts",
      pressScript(
        `optimal: solved(),
        throws: holding(() => { throw new Error("no level today"); }),
        loops: holding(() => { for (;;) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50); }),
        unnamed: holding(() => Number(readFileSync(["level", "txt"].join("."), "utf8"))),
        moody: holding(() => Number(process.env.LEVEL ?? 100))`,
        `import { readFileSync } from "node:fs";`,
      ),
    );
    const thrown = await run(script, { cluster, policies: ["throws"] }).catch((error) => error);
    expect(thrown).toBeInstanceOf(PolicyError);
    expect(thrown.message).toMatch(/"throws".*no level today/s);
    await expect(run(script, { cluster, policies: ["loops"], patience: 0.5 })).rejects.toThrow(
      'Policy "loops" did not return for 0.5 s',
    );

    site.write("level.txt", "100");
    const study = site.hedgeline(["run", "s.ts", "--policy", "unnamed", "--cluster", cluster]);
    expect(await study.ended, study.stderr).toBe(0);
    expect(study.stderr).toMatch(/A worker lacks a file.*level\.txt/);
    await expect(run(script, { cluster, policies: ["moody"] })).rejects.toThrow(
      /not give the same scenario.*policy "moody" gives other numbers/,
    );
    const hangs = site.write("hangs.ts", pressScript("optimal: solved()", "while (process.env.LEVEL);"));
    await expect(run(hangs, { cluster, patience: 0.5, replications: 1 })).rejects.toThrow(
      "A worker did not finish loading the script",
    );

    const options = { policies: ["optimal"], vary: { backlogCost: [2, 5, 10, 20, 40, 80] }, workers: 1 };
    expect(await sweep(script, { ...options, cluster })).toEqual(await sweep(script, options));
    await worker.prints(/after 72 replications/);
    await worker.stop("SIGTERM");
    expect(await redis.ask("KEYS", "*")).toEqual([]);
  });

  test("names a replica and a sentinel as such", async ({ expect, onTestFinished }) => {
    const site = new Site(onTestFinished);
    const { port } = await site.redis();
    const replica = await site.redis(() => ["--replicaof", "127.0.0.1", `${port}`]);
    const script = site.write("s.ts", pressScript("optimal: solved()"));
    await expect(run(script, { cluster: patient(replica.url) })).rejects.toThrow(
      `is a replica, which is read-only. Give --cluster the address of the primary server, 127.0.0.1:${port}.`,
    );
    const sentinel = await site.redis(() => ["--sentinel"], `sentinel monitor queue 127.0.0.1 ${port} 1`);
    await expect(runWorker({ cluster: patient(sentinel.url) })).rejects.toThrow(
      new RegExp(`is a sentinel.*primary server, 127.0.0.1:${port}`),
    );
  });

  test("refuses another version, and says when there is no worker or no Redis", async ({
    expect,
    onTestFinished,
  }) => {
    const site = new Site(onTestFinished);
    const redis = await site.redis();
    const script = site.write("s.ts", pressScript("optimal: solved()"));
    cpSync(join(ROOT, "dist"), site.path("old/dist"), {
      recursive: true,
      filter: (path) => !/types$|\.partial$/.test(path),
    });
    symlinkSync(join(ROOT, "node_modules"), site.path("old/node_modules"));
    site.write("old/package.json", JSON.stringify({ name: "hedgeline", type: "module", version: "0.0.1" }));
    const old = await site.worker(redis.url, { root: site.path("old") });

    const stopper = new AbortController();
    const waiting = run(script, { cluster: patient(redis.url), signal: stopper.signal }).catch(
      (error) => error,
    );
    await old.prints(new RegExp(`Cannot join a study of Hedgeline ${VERSION}: this worker is version 0.0.1`));
    stopper.abort("enough");
    expect(await waiting).toBe("enough");
    expect(await studyKeys(redis)).toEqual([]);

    const cluster = `${redis.url}?wait=2`;
    await expect(run(script, { cluster })).rejects.toThrow(
      /No worker came .* version 0.0.1 were refused.*hedgeline worker --cluster/,
    );
    // What a killed study leaves is erased by any worker, once its entry is a minute old.
    await redis.ask("SET", "hedgeline:study-killed:brief", "script");
    await redis.ask("HSET", "hedgeline:studies", "study-killed", `0 {"version":"${VERSION}"}`);
    await until(async () => (await studyKeys(redis)).length === 0);
    expect(old.stderr).not.toContain("Joined");
    await old.stop("SIGTERM");
    expect(await redis.ask("KEYS", "*")).toEqual([]);

    await redis.ask("CONFIG", "SET", "maxmemory", "1");
    const full = await site.hedgeline(["run", "s.ts", "--cluster", cluster]).prints(/error: .*\n/);
    expect(full.stderr).toContain(`Redis at ${redis.url} refused the study: OOM command not allowed`);

    await redis.stop();
    const noRedis = /Cannot reach Redis at .*Is redis-server running there\?/;
    await expect(run(script, { cluster: redis.url })).rejects.toThrow(noRedis);
    await expect(runWorker({ cluster: redis.url })).rejects.toThrow(noRedis);
  });
});
