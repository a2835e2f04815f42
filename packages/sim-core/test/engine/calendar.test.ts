import { expect, test } from "vitest";
import { Calendar } from "../../src/engine/calendar.ts";
import { Stream } from "../../src/random/index.ts";

const delays = {
  even: (u) => u,
  tied: (u) => Math.floor(3 * u),
  tiny: (u) => u * 1e-9,
  "of every scale": (u) => 10 ** (24 * u - 12),
  "with long gaps": (u) => (u < 0.001 ? 1e9 : u < 0.5 ? 0 : 1e-3 * u),
};

// 5 timers are scanned; 40 and 300 are on the wheel; a plant that grows passes from one to the other.
test.each(Object.keys(delays).flatMap((kind) => [5, 40, 300].map((count) => [count, kind])))(
  "%i timers with delays %s come out as a sort would give them",
  (count, kind) => {
    const stream = new Stream(kind);
    const calendar = new Calendar(1, false);
    calendar.limit = Number.MAX_VALUE;
    const timers = [calendar.addTimer(0, null)];
    for (const replication of [0, 1]) {
      stream.reseed(1, replication);
      calendar.reset();
      const pending = new Map();
      let order = 0;
      for (let step = 0; step < 8000 || pending.size > 0; step++) {
        if (timers.length < count) timers.push(calendar.addTimer(timers.length % 3, null));
        for (let changes = step < 8000 ? 3 : 0; changes > 0; changes--) {
          const timer = timers[Math.floor(stream.uniform() * timers.length)];
          if (stream.uniform() < 0.2) {
            timer.cancel();
            pending.delete(timer);
          } else {
            const time = calendar.now + delays[kind](stream.uniform());
            timer.time = time;
            calendar.schedule(timer);
            pending.set(timer, { timer, time, order: order++ });
          }
        }
        let first = null;
        for (const b of pending.values()) {
          const a = first;
          if (!a || (b.time - a.time || b.timer.priority - a.timer.priority || b.order - a.order) < 0)
            first = b;
        }
        if (calendar.next() !== (first?.timer ?? null)) expect.fail(`wrong timer at step ${step}`);
        if (first && calendar.now !== first.time) expect.fail(`wrong time at step ${step}`);
        pending.delete(first?.timer);
      }
      expect(calendar.next()).toBe(null);
    }
  },
);
