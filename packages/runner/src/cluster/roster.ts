import type { Redis } from "ioredis";
import { keysOf, PREFIX, type StudyCard, type WorkerCard } from "./protocol.ts";

// Ages are taken from Redis's clock alone, so the machines' clocks need not agree.
const NOW = "local time = redis.call('TIME') local now = time[1] * 1000 + math.floor(time[2] / 1000)";
const SIGN = `${NOW}
if ARGV[3] == 'again' and redis.call('HEXISTS', KEYS[1], ARGV[1]) == 0 then return 0 end
redis.call('HSET', KEYS[1], ARGV[1], string.format('%.0f ', now) .. ARGV[2])
if ARGV[4] ~= '0' then redis.call('PEXPIRE', KEYS[1], ARGV[4]) end
return 1`;
const READ = `${NOW}
local entries, live, lapsed = redis.call('HGETALL', KEYS[1]), {}, {}
for at = 1, #entries, 2 do
  local signed, card = string.match(entries[at + 1], '^(%d+) (.*)$')
  if signed and now - signed <= tonumber(ARGV[1]) then
    table.insert(live, { entries[at], card })
  else
    redis.call('HDEL', KEYS[1], entries[at])
    table.insert(lapsed, entries[at])
  end
end
return { live, lapsed }`;

/** A hash of who is present. An entry that is not signed again in time is removed by whoever reads it next. */
class Roster<Card> {
  constructor(
    readonly key: string,
    private readonly lapseMs: number,
    private readonly onLapse?: (redis: Redis, id: string) => Promise<void>,
  ) {}

  /** With "again", an entry that has gone stays gone, and the answer is false. */
  async sign(redis: Redis, id: string, card: Card, mode: "anew" | "again" = "anew"): Promise<boolean> {
    // A roster whose entries leave nothing else to erase needs no reader to remove it.
    const expiry = this.onLapse ? 0 : this.lapseMs;
    return (await redis.eval(SIGN, 1, this.key, id, JSON.stringify(card), mode, expiry)) === 1;
  }

  async leave(redis: Redis, id: string): Promise<void> {
    await redis.hdel(this.key, id);
  }

  async read(redis: Redis): Promise<Map<string, Card>> {
    const [live, lapsed] = (await redis.eval(READ, 1, this.key, this.lapseMs)) as [
      [string, string][],
      string[],
    ];
    for (const id of lapsed) await this.onLapse?.(redis, id);
    return new Map(live.map(([id, card]) => [id, JSON.parse(card)]));
  }
}

/** Removes all that a study, its queue and its workers have put in Redis. */
export async function eraseStudy(redis: Redis, study: string): Promise<void> {
  await studies.leave(redis, study);
  let cursor = "0";
  do {
    const [next, keys] = await redis.scan(cursor, "MATCH", keysOf(study).all, "COUNT", 5000);
    if (keys.length > 0) await redis.unlink(keys);
    cursor = next;
  } while (cursor !== "0");
}

export const workers = new Roster<WorkerCard>(`${PREFIX}:workers`, 5000);

/** A study gets longer, since it cannot sign while it solves or uploads. If it lapses, it begins a new session. */
export const studies = new Roster<StudyCard>(`${PREFIX}:studies`, 60_000, eraseStudy);
