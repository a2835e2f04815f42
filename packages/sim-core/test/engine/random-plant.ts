import fc from "fast-check";
import { describePlant, fixed, InputError, uniform } from "../../src/index.ts";
import { exp } from "./replication.ts";

const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
/** Few and round values, so that ties are common. Tenths and thirds add rounding to them. */
const time = (...means) =>
  fc.tuple(fc.constantFrom("fixed", "fixed", "exponential", "uniform"), fc.constantFrom(...means));
const amount = fc.constantFrom(1, 2, 0.5, 3, 0.1, 1 / 3);

function distribution([family, mean]) {
  if (family === "fixed" || mean === 0) return fixed(mean);
  return family === "uniform" ? uniform({ min: 0, max: 2 * mean }) : exp(mean);
}

const machineSketch = (kinds) =>
  fc.record({
    kind: fc.constantFrom(...kinds),
    rate: amount,
    cycle: time(1, 2, 0.5, 0.3),
    lot: fc.constantFrom(1, 1, 1, 2, 3),
    scraps: fc.constantFrom(false, false, false, true),
    fails: fc.constantFrom("never", "life", "life", "modes", "steps"),
    life: time(2, 5, 0.7),
    repair: time(1, 2, 0.3, 0),
    ageing: fc.constantFrom("operating", "calendar", "output"),
    crewed: fc.boolean(),
  });

const bufferSketch = fc.record({
  capacity: fc.constantFrom(2, 0, 1, 3, 0.7, Infinity),
  stocked: fc.boolean(),
});
const demandSketch = fc.record({
  form: fc.constantFrom("rate", "schedule", "switching", "arrivals", "order"),
  size: amount,
  gap: time(1, 2, 0.3),
  backlog: fc.boolean(),
});

/**
 * Plain data from which `plantOf` builds a plant, so that a failing case prints whole. Stage i feeds buffer i
 * from buffer i - 1; an extra machine joins any two buffers, or assembles from two.
 */
export const plantSketch = ({ kinds = ["flow", "cycle"], extras = 3, demands = true } = {}) =>
  fc
    .record({
      stages: fc.array(
        fc.record({
          machine: machineSketch(kinds),
          buffer: bufferSketch,
          demand: demands ? optional(demandSketch) : fc.constant(undefined),
        }),
        { minLength: 1, maxLength: 4 },
      ),
      last: machineSketch(kinds),
      extras: fc.array(
        fc.record({
          machine: machineSketch(kinds),
          from: fc.nat(4),
          also: optional(fc.nat(4)),
          to: fc.nat(4),
        }),
        { maxLength: extras },
      ),
    })
    .filter(isLegal);

function isLegal(sketch) {
  try {
    return Boolean(describePlant(plantOf(sketch)));
  } catch (error) {
    if (error instanceof InputError && error.message.includes("can never start")) return false;
    throw error;
  }
}

function reliabilityOf({ kind, rate, fails, ageing, ...times }) {
  const [life, repair] = [distribution(times.life), distribution(times.repair)];
  if (fails === "never") return {};
  if (fails === "steps" && kind === "flow") {
    return {
      failureRate: [
        { upTo: rate / 2, rate: 0.1 },
        { upTo: rate, rate: 0.4 },
      ],
      repair,
    };
  }
  if (fails !== "modes") return { life, repair, ageing };
  const modes = {
    good: { capacity: 1, sojourn: life, next: { slow: 0.5, down: 0.5 } },
    slow: { capacity: 0.5, sojourn: life, next: { good: 0.5, down: 0.5 } },
    down: { capacity: 0, sojourn: repair, next: { good: 1 } },
  };
  return { modes, ageing, maintenance: repair };
}

function machineOf(sketch, from, to) {
  const condition = sketch.scraps
    ? {
        afterCycle: [
          [0.5, 0.5],
          [0.5, 0.5],
        ],
        yield: [1, 0.5],
      }
    : undefined;
  return {
    ...(sketch.kind === "flow"
      ? { maxRate: sketch.rate }
      : { cycle: distribution(sketch.cycle), lot: sketch.lot, condition }),
    ...reliabilityOf(sketch),
    from: from.length > 0 ? from : undefined,
    to,
    crew: sketch.crewed ? "fitters" : undefined,
    costs: { failure: 3, maintenance: 2, downtime: 1 },
  };
}

function demandOf({ form, size, gap }) {
  const sojourn = distribution(gap);
  if (form === "rate") return { rate: size };
  if (form === "schedule")
    return {
      rate: [
        { start: 2, rate: size },
        { start: 9, rate: size / 4 },
      ],
    };
  if (form === "switching")
    return { rate: { modes: { on: { rate: size, sojourn }, off: { rate: 0, sojourn } } } };
  return form === "arrivals" ? { arrivals: sojourn, size } : { due: 10, quantity: 3 * size, shortageCost: 2 };
}

export function plantOf({ stages, last, extras }) {
  const plant = { machines: {}, buffers: {}, demands: {}, crews: { fitters: { size: 1 } } };
  const bufferAt = (i) => (i >= 0 && i < stages.length ? [`b${i}`] : []);
  for (const [i, { machine, buffer, demand }] of stages.entries()) {
    plant.machines[`m${i}`] = machineOf(machine, bufferAt(i - 1), `b${i}`);
    const initial = buffer.stocked ? Math.min(buffer.capacity, 2) : 0;
    plant.buffers[`b${i}`] = {
      capacity: buffer.capacity,
      initial,
      holdingCost: 1,
      backlogCost: demand?.backlog ? 4 : undefined,
    };
    if (demand) plant.demands[`d${i}`] = { from: `b${i}`, price: 1, ...demandOf(demand) };
  }
  if (!stages.at(-1).demand) plant.machines.last = machineOf(last, bufferAt(stages.length - 1));
  for (const [i, extra] of extras.entries()) {
    const to = extra.to % (stages.length + 1);
    const inputs = [extra.from, extra.also ?? extra.from].flatMap((pick) => bufferAt((pick % (to + 1)) - 1));
    plant.machines[`x${i}`] = machineOf(extra.machine, [...new Set(inputs)], bufferAt(to)[0]);
  }
  return plant;
}
