import { dice, times } from "./dice.ts";

/**
 * A random plant with shifts, causes, crews, spares, groups, set-ups, operators and more: a line of flows or lots,
 * or a shop of jobs. `T` is the units of time to each of the case's own. Some cases are not legal.
 */
export function randomFactory(api, seed, { T = 1, kind: wanted = undefined } = {}) {
  const die = dice(seed);
  const { pick, chance } = die;
  const time = times(api, die, T, pick(1, 1, 0.5, 0));
  const maybe = (p, make) => (chance(p) ? make() : undefined);
  const usual = pick("flow", "lots", "lots", "jobs", "jobs");
  const kind = wanted ?? usual;
  const spans = (...list) => list.map((span) => span.map((edge) => edge * T));
  const shift = () => maybe(0.3, () => pick("early", "late"));
  const atShiftEnd = () => pick("pause", "finish");

  const crew = () => {
    const hours = pick({}, {}, { shift: "early" }, { size: { early: 2, late: 1 } });
    return { size: pick(1, 2), ...hours, ...(Object.keys(hours).length > 0 && { atShiftEnd: atShiftEnd() }) };
  };
  const cause = () => ({
    life: time(3, 5, 7),
    repair: time(1, 0.5, 0.3, 0),
    ageing: pick("operating", "calendar", "output"),
    maintenance: time(0.2, 1),
    crew: maybe(0.5, () => pick("fitters", "hands")),
    spare: maybe(0.3, () => "shelf"),
    priority: pick(undefined, undefined, 1),
    interrupted: kind === "flow" ? undefined : pick("resume", "resume", "restart", "scrap"),
    costs: { failure: 3, downtime: 1 / T },
  });
  const machine = () => {
    const works = shift();
    return {
      count: pick(1, 1, 1, 2),
      ...pick(
        () => ({}),
        cause,
        () => ({ causes: { jam: cause(), wear: cause() }, maintenance: maybe(0.5, () => time(0.5)) }),
      )(),
      ...(works && { shift: works, atShiftEnd: kind === "flow" ? undefined : atShiftEnd() }),
    };
  };
  const setUp = () => ({
    setup: time(0.5, 0.2, 0),
    setupOperator: maybe(0.3, () => "hands"),
    costs: { setup: 2 },
  });
  const cycle = () =>
    chance(0.25)
      ? {
          stages: [
            { time: time(0.3, 0.5) },
            { time: time(0.2, 0.5), operator: "hands", chance: pick(1, 0.5) },
          ],
        }
      : { cycle: time(1, 0.5, 0.3), operator: maybe(0.2, () => "hands") };
  const lot = () => pick(1, 1, 1, 2, { min: 1, max: 3, wait: pick(0, 1.5) * T });
  const arrivals = () =>
    pick(
      { arrivals: time(1, 0.7, 2), shift: shift() },
      { arrivals: time(1, 0.7, 2), size: 2 },
      {
        arrivals: {
          period: 6 * T,
          rates: [0, 2].map((start) => ({ start: start * T, rate: (2 - start * 0.8) / T })),
        },
      },
      { arrivals: [0, 0, 1, 2.5, 3, 3, 7, 11].map((at) => ({ time: at * T })) },
    );

  const plant = {
    shifts: {
      early: { period: 8 * T, on: spans([0, 2], [2.5, 5]), holidays: spans([16, 19]) },
      late: { period: 8 * T, on: spans([5, 9]), extra: spans([10, 11]) },
    },
    crews: { fitters: crew(), hands: crew() },
    machines: {},
    buffers: { shelf: { initial: pick(0, 1, 2), capacity: pick(2, Infinity), holdingCost: 1 / T } },
    suppliers: { maker: { to: "shelf", leadTime: time(1, 3, 0), orderCost: 2, unitCost: 1 } },
    exits: { good: { price: 2 }, bad: { cost: 1 } },
    sources: {},
    demands: {},
  };
  const stations = pick(1, 2, 3);
  const limit = kind === "jobs" ? pick(Infinity, Infinity, 2, 4) : undefined;

  if (kind === "jobs") {
    for (let i = 0; i < stations; i++) {
      const queue = pick(undefined, undefined, 0, 1, 3);
      const unloadsWhenDown = pick(true, true, false);
      plant.machines[`m${i}`] = { ...machine(), ...maybe(0.4, setUp), queue, lot: lot(), unloadsWhenDown };
    }
    const isCramped = ({ queue, lot }) => queue < (lot.min ?? lot);
    const step = (at) => ({
      at,
      ...cycle(),
      delay: maybe(isCramped(plant.machines[at]) ? 0 : 0.15, () => time(0.5, 1)),
      batch: maybe(0.3, () => "any"),
    });
    const product = () => {
      const route = Object.keys(plant.machines).map(step);
      if (chance(0.3)) route.push(step("m0"));
      if (chance(0.2)) route.push({ at: "hands", cycle: time(0.3) });
      if (chance(0.2)) route.push({ name: "move", delay: time(1) });
      route.at(-1).to = pick(undefined, "good", { good: 0.6, bad: 0.2, m0: 0.2 });
      return { route, dueIn: maybe(0.5, () => time(3, 5)), priority: pick(0, 0, 1) };
    };
    plant.products = { a: product(), b: product() };
    const endless = limit < Infinity && chance(0.3);
    plant.sources.orders = { ...(endless ? {} : arrivals()), product: { a: 0.5, b: 0.5 } };
  } else {
    const flows = kind === "flow";
    const work = () => (flows ? { maxRate: pick(1, 2, 0.7) / T } : { ...cycle(), lot: lot() });
    const fed = chance(0.6);
    for (let i = fed ? 0 : 1; i <= stations; i++) {
      const capacity = pick(2, 0, 1, 3, Infinity);
      const delay = !flows && capacity > 0 && i < stations ? maybe(0.2, () => time(0.5, 1)) : undefined;
      plant.buffers[`b${i}`] = {
        capacity,
        initial: pick(0, Math.min(capacity, 2)),
        holdingCost: 1 / T,
        delay,
      };
    }
    if (fed) plant.sources.supply = { ...arrivals(), to: "b0" };
    for (let i = 0; i < stations; i++) {
      const from = i > 0 || fed ? pick(`b${i}`, `b${i}`, `b${i}`, { [`b${i}`]: 2 }) : undefined;
      const back = !flows && i > 0 ? `b${i}` : "bad";
      const to = pick(`b${i + 1}`, `b${i + 1}`, { [`b${i + 1}`]: 0.75, [pick("bad", back)]: 0.25 });
      const operations = { one: { ...work(), from, to }, two: { ...work(), from, to: "good" } };
      // A buffer too small for the lot is refused, and a few such cases are enough.
      const input = plant.buffers[`b${i}`];
      const wanted = (operations.one.lot === 2 ? 2 : 1) * (typeof from === "object" ? 2 : 1);
      if (input && !flows && wanted > 1 && seed % 5 > 0) input.capacity = Math.max(input.capacity, wanted);
      plant.machines[`m${i}`] = {
        ...machine(),
        ...(chance(0.3) ? { operations, ...setUp() } : operations.one),
        unloadsWhenDown: flows ? undefined : pick(true, true, false),
      };
    }
    const from = `b${stations}`;
    const rate = { rate: 0.5 / T };
    plant.demands.sales = {
      from,
      price: 1,
      shift: shift(),
      ...pick({ arrivals: time(1, 2) }, flows ? rate : { arrivals: time(1) }),
    };
    if (chance(0.5)) plant.buffers[from].backlogCost = 4 / T;
  }

  const upkeep = pick(undefined, {}, { afterCycle: true }, { whileDown: true });
  const order = pick("arrival", "due", "last");
  const tops = chance(0.3);
  const policy = api.definePolicy((view) => {
    const maker = view.supplier("maker");
    const rules = [() => maker.position.isBelow(1) && maker.order(Math.round(2 - maker.position.level))];
    if (limit !== undefined) view.limitJobs(limit);
    if (order === "last") view.crew("fitters").choose((calls) => calls.at(-1));
    for (const { name, operations, causes, queue } of view.model.machines) {
      const one = view.machine(name);
      if (operations.length > 1) rules.push(() => one.switchTo(view.reviewEvery(4 * T) % 2 ? "two" : "one"));
      if (queue !== undefined && order === "due") one.orderBy((job) => -job.priority);
      if (queue !== undefined && order === "last") one.choose((jobs) => jobs.at(-1));
      const cause = causes.at(-1).name || undefined;
      if (upkeep && causes.at(-1).maintenance) {
        rules.push(
          () =>
            one.isOlderThan(2 * T, cause) && (one.isUp() || upkeep.whileDown) && one.maintain(cause, upkeep),
        );
      }
    }
    if (tops) {
      rules.push(function* topUp() {
        for (;;) {
          yield 3.5 * T;
          yield () => view.buffer("shelf").isBelow(1);
          view.buffer("shelf").add(1);
          view.charge(1);
        }
      });
    }
    return rules;
  });
  const horizon = 40 * T;
  const objective = pick(api.totalCost({ horizon }), api.averageCost({ horizon, warmup: 5 * T }));
  return { plant, policy, objective, seed, kind, limit };
}
