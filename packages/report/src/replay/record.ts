import type { PlantEvent } from "@hedgeline/sim-core";
import type { Stretch } from "@hedgeline/study";
import { STATE_LOOKS } from "./looks.ts";
import type { Instant, Row, Tape } from "./player/tape.ts";

/** Of one tape's instants, as JSON. */
const MOST_BYTES = 2_000_000;
/** Of the jobs that wait at the start, the first this many are known one by one. Queues are counted in full. */
const MOST_WAITING = 10_000;
const JOB_MOVES = ["join", "load", "leave"];

/** The tape of a stretch for the parts that are drawn, and the time up to which it is whole. */
export function tapeOf(
  stretch: Stretch,
  end: number,
  drawn: ReadonlySet<string>,
): { tape: Tape; end: number } {
  const positions = new Map([["", 0]]);
  const word = (text = ""): number => positions.get(text) ?? positions.set(text, positions.size).size - 1;
  const instantsOf = (events: readonly PlantEvent[]): Instant[] => {
    const instants: [number, ...Row[]][] = [];
    for (const { time, subject, kind, value, slope, detail } of events) {
      if (time > end || kind === "threshold" || !(drawn.has(subject) || JOB_MOVES.includes(kind))) continue;
      // The age that comes with a state is not shown, and would be half of the file.
      const shown = Object.hasOwn(STATE_LOOKS, kind) || kind === "failure" ? 0 : value;
      const row = [word(subject), word(kind), shown] as const;
      if (instants.at(-1)?.[0] !== time) instants.push([time]);
      instants[instants.length - 1].push(
        slope ? [...row, word(detail), slope] : detail ? [...row, word(detail)] : row,
      );
    }
    return instants;
  };
  let waiting = 0;
  const standing = instantsOf(
    stretch.standing.filter(({ kind }) => kind !== "join" || ++waiting <= MOST_WAITING),
  );
  const all = instantsOf(stretch.events);
  let bytes = 0;
  const instants = all.filter((instant, i) => {
    bytes += JSON.stringify(instant).length + 1;
    return i < 2 || bytes <= MOST_BYTES;
  });
  return {
    tape: { words: [...positions.keys()], standing, instants },
    end: instants.length < all.length ? instants[instants.length - 1][0] : end,
  };
}
