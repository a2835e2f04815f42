import { Impasse } from "./shop.ts";

/** A full buffer or queue. */
export interface Obstacle {
  /** What it is, as a message says it. */
  readonly label: string;
  /** All who could make room in it. */
  readonly relievers: readonly Blockable[];
}

/** A machine, as far as it can be stuck behind others. */
export interface Blockable {
  readonly name: string;
  /** What keeps it from handing its load on. Null if nothing does, or if more than machines could make room. */
  obstacle(): Obstacle | null;
}

const MOST_NAMED = 8;

/** Throws if the machine, which has just been blocked, waits only on machines that wait on each other. */
export function checkDeadlock(machine: Blockable): void {
  const stuck = new Set([machine]);
  const waits: string[] = [];
  for (const member of stuck) {
    const obstacle = member.obstacle();
    if (obstacle === null || obstacle.relievers.length === 0) return;
    waits.push(`"${member.name}" waits for room in ${obstacle.label}`);
    for (const other of obstacle.relievers) stuck.add(other);
  }
  const more = waits.length > MOST_NAMED ? `, and so do ${waits.length - MOST_NAMED} more` : "";
  throw new Impasse(
    `it is in deadlock: ${waits.slice(0, MOST_NAMED).join(", ")}${more}. Only these machines could make that room. Give one of those places more, or let less into the plant, as conwip() does.`,
  );
}
