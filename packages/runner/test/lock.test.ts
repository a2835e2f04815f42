import { existsSync, mkdirSync, readdirSync, rmSync, statSync } from "node:fs";
import { hostname } from "node:os";
import { expect, test } from "vitest";
import { Lock } from "../src/disk/lock.ts";
import { readResults, run } from "../src/index.ts";
import { openScenario } from "../src/script/source.ts";
import { scratchFolder, script } from "./scripts.ts";

const { write, path, read } = scratchFolder();
const { scenario } = await openScenario(write("shop.ts", script()), () => undefined);

/** A lock as a process in another container with this host's name writes it. No process here has its number. */
function lockOfAnotherContainer(folder) {
  mkdirSync(path(folder));
  const lock = new Lock(path(folder));
  lock.text = JSON.stringify({ ...JSON.parse(lock.text), pid: 2 ** 22 + 1, space: "another" });
  return lock;
}

test("a live lock of another container is left alone", async () => {
  const lock = lockOfAnotherContainer("live");
  await lock.take();
  await expect(run(scenario, { out: path("live"), force: true })).rejects.toThrow("Another study is writing");
  expect(lock.isHeld()).toBe(true);
  lock.release();
});

test("a lock is touched while its holder's thread is busy", async () => {
  const lock = lockOfAnotherContainer("busy");
  await lock.take();
  const touched = () => statSync(path("busy/.lock")).mtimeMs;
  const first = touched();
  for (let naps = 0; naps < 600 && touched() === first; naps++) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
  }
  expect(touched()).toBeGreaterThan(first);
  lock.release();
});

test("a silent lock of another container is taken over, by one of two newcomers", async () => {
  write("dead/.lock", lockOfAnotherContainer("dead").text);
  const locks = [new Lock(path("dead")), new Lock(path("dead"))];
  const outcomes = await Promise.allSettled(locks.map((lock) => lock.take()));
  expect(outcomes.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  for (const lock of locks) lock.release();
});

test("a lock of version 0.1.0 is respected while its process lives", async () => {
  write("old/.lock", JSON.stringify({ host: hostname(), pid: process.pid }));
  await expect(run(scenario, { out: path("old") })).rejects.toThrow("Another study is writing");
  write("old/.lock", JSON.stringify({ host: hostname(), pid: 2 ** 22 + 1, started: "1" }));
  expect((await run(scenario, { out: path("old") })).seed).toBe(1);
});

test.each(["simulate", "log", "write"])(
  "a study that loses its lock in phase %s publishes nothing",
  async (lost) => {
    const out = path(lost);
    let second: Promise<unknown> | undefined;
    const first = run(scenario, { out, log: true }).on("progress", ({ phase }) => {
      if (phase !== lost || second) return;
      rmSync(path(`${lost}/.lock`));
      second = run(scenario, { out, seed: 2, force: true });
    });
    await expect(first).rejects.toThrow("has lost its lock");
    expect(await second).toEqual(readResults(out));
    expect(existsSync(path(`${lost}/events.csv`))).toBe(false);
    expect(read(`${lost}/checkpoint.log`).split("\n")[0]).toContain('"seed":2');
    expect(readdirSync(out).filter((name) => name.startsWith("."))).toEqual([]);
  },
);
