import { type Lives, noLives } from "../likelihood/lives.ts";
import type { History, Stop } from "../log/history.ts";

/** Up-time meters are read in milliseconds, so a shorter time is none. In hours. */
const NO_TIME = 1e-7;

/**
 * The up times before the stops of one kind. The time before the first is left out, since nobody knows when it
 * began, unless a service did. A service censors a life, and so does the end of observation.
 * @param fails Which stops end such a life.
 * @param renews Which planned stops begin it anew.
 */
export function upTimes(
  histories: readonly History[],
  fails: (stop: Stop) => boolean,
  renews: (stop: Stop) => boolean,
): Lives {
  const lives = noLives();
  for (const { stops, begin, logBegin, end, watched } of histories) {
    const begins = (stop: Stop): boolean => fails(stop) || (stop.kind === "planned" && renews(stop));
    // A machine that never stopped so has at least lasted for as long as it was watched.
    let born = stops.some(begins) ? Number.NaN : watched ? begin : logBegin;
    let entry = 0;
    const close = (list: number[], at: number): void => {
      if (!(at - born - entry > NO_TIME)) return;
      // Differences of a meter's readings carry its rounding, and equal times must stay equal.
      list.push(Math.round((at - born) * 3.6e6) / 3.6e6);
      if (entry > 0) lives.entries.push(entry);
    };
    stops.forEach((stop, index) => {
      if (stop.blind) {
        close(lives.censored, stops[index - 1].at);
        born = Number.NaN;
      }
      if (!begins(stop)) return;
      if (!stop.early) close(stop.kind === "planned" ? lives.censored : lives.failures, stop.at);
      born = stop.at;
      entry = stop.early ? Math.max(0, logBegin - born) : 0;
    });
    close(lives.censored, Number.isNaN(end) ? (stops.at(-1)?.at ?? end) : end);
  }
  return lives;
}

/** The lengths of some stops. One that was still going on is censored. */
export function downTimes(stops: readonly Stop[]): Lives {
  const lives = noLives();
  for (const { hours, outcome } of stops)
    if (hours > 0) (outcome === "ended" ? lives.failures : lives.censored).push(hours);
  return lives;
}
