import { expect, test } from "vitest";
import { Stream } from "../../src/random/index.ts";
import { Calendar } from "../../src/time/calendar.ts";
import { Timer } from "../../src/time/timer.ts";

const delays = {
  even: (u) => u,
  tied: (u) => Math.floor(3 * u),
  tiny: (u) => u * 1e-9,
  "of every scale": (u) => 10 ** (24 * u - 12),
  "with long gaps": (u) => (u < 0.001 ? 1e9 : u < 0.5 ? 0 : 1e-3 * u),
};

const NOBODY = { occur() {} };

test.each(Object.keys(delays).flatMap((kind) => [5, 40, 300].map((count) => [count, kind])))(
  "%i timers with delays %s come out as a sort would give them",
  (count, kind) => {
    const stream = new Stream(kind);
    const calendar = new Calendar(1);
    calendar.stopAfter(1e300);
    const timers = [new Timer(0, NOBODY)];
    for (const replication of [0, 1]) {
      stream.reseed(1, replication);
      calendar.reset();
      const pending = new Map();
      let order = 0;
      for (let step = 0; step < 3000 || pending.size > 0; step++) {
        if (timers.length < count) timers.push(new Timer(timers.length % 3, NOBODY));
        for (let changes = step < 3000 ? 3 : 0; changes > 0; changes--) {
          const timer = timers[Math.floor(stream.uniform() * timers.length)];
          if (stream.uniform() < 0.2) {
            timer.cancel();
            pending.delete(timer);
          } else {
            // Times that differ do so by far more than rounding.
            const time = Number((calendar.now + delays[kind](stream.uniform())).toPrecision(10));
            calendar.scheduleAt(timer, time);
            pending.set(timer, { timer, time, rank: timer.rank, order: order++ });
          }
        }
        let first = null;
        for (const b of pending.values()) {
          const a = first;
          if (!a || (b.time - a.time || b.rank - a.rank || b.order - a.order) < 0) first = b;
        }
        if (calendar.next() !== (first?.timer ?? null)) expect.fail(`wrong timer at step ${step}`);
        if (first && calendar.now !== first.time) expect.fail(`wrong time at step ${step}`);
        pending.delete(first?.timer);
      }
      expect(calendar.next()).toBe(null);
    }
  },
);

test("times that differ only by rounding are one instant, in order of rank", () => {
  const calendar = new Calendar(1);
  const [first, second] = [new Timer(0, NOBODY), new Timer(1, NOBODY)];
  calendar.reset();
  calendar.stopAfter(0.3);
  calendar.scheduleAt(first, 0.1 + 0.2);
  calendar.scheduleAt(second, 0.3);
  expect([calendar.next(), calendar.now, calendar.next(), calendar.now]).toEqual([first, 0.3, second, 0.3]);
});

test.each([0.1, 1 / 60, 0.7, Math.PI])("a million steps of %d do not drift", (step) => {
  const calendar = new Calendar(1);
  const timer = new Timer(0, NOBODY);
  calendar.reset();
  calendar.stopAfter(1e300);
  for (let i = 0; i < 1e6; i++) {
    calendar.scheduleIn(timer, step);
    calendar.next();
  }
  expect(Math.abs(calendar.now / (1e6 * step) - 1)).toBeLessThan(1e-15);
});
