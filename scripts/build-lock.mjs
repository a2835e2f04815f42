// Builds take turns, so that the entry points in dist/ always come from one and the same build.
import { linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { dist } from "./workspace.mjs";

const lock = join(dist, ".lock");

/** A holder's number may since have gone to another process, so nobody waits longer than this. */
const MOST_WAIT_MS = 120_000;

function isHeld() {
  try {
    return process.kill(Number(readFileSync(lock, "utf8")), 0);
  } catch (error) {
    return error.code !== "ESRCH";
  }
}

/** Waits for other builds, and holds the lock until this process ends. */
export async function takeBuildLock() {
  mkdirSync(dist, { recursive: true });
  const claim = `${lock}.${process.pid}`;
  writeFileSync(claim, String(process.pid));
  for (const started = Date.now(); ; await setTimeout(50)) {
    try {
      // A link appears with its content, so nobody reads an empty lock.
      linkSync(claim, lock);
      process.on("exit", () => rmSync(lock, { force: true }));
      break;
    } catch (error) {
      // A file system without links builds without a lock.
      if (error.code !== "EEXIST") break;
      if (!isHeld() || Date.now() - started > MOST_WAIT_MS) rmSync(lock, { force: true });
    }
  }
  rmSync(claim, { force: true });
}
