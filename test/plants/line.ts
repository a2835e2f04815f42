import { dice, times } from "./dice.ts";

/**
 * A random plant in the words of release 0.1.0, with a policy and an objective. `api` is the library that is to run
 * it. `T` and `M` are the units of time and material to each of the case's own. test/fixtures/release-0.1.0.json
 * holds what that release gave for these very cases, so a change here needs a new record.
 */
export function randomLine(api, seed, { T = 1, M = 1, fixedShare = undefined, kinds = undefined } = {}) {
  const die = dice(seed);
  const { pick, chance } = die;
  const usual = { share: pick(1, 1, 0.5, 0), kinds: pick(["flow"], ["flow"], ["cycle"], ["flow", "cycle"]) };
  const time = times(api, die, T, fixedShare ?? usual.share);
  const amount = () => pick(1, 2, 0.5, 3, 0.1, 1 / 3, 0.7) * M;

  const reliability = (rate) => {
    const [life, repair] = [time(2, 5, 0.7, 7), time(1, 2, 0.3, 0)];
    const ageing = pick("operating", "calendar", "output");
    const way = pick("never", "life", "life", "life", "modes", "steps");
    if (way === "never") return {};
    if (way === "steps" && rate) {
      const step = (share, failures) => ({ upTo: rate * share, rate: failures / T });
      return { failureRate: [step(0.5, 0.1), step(1, 0.4)], repair };
    }
    if (way !== "modes") return { life, repair, ageing, maintenance: time(0.2, 1) };
    const modes = {
      good: { capacity: 1, sojourn: life, next: { slow: 0.5, down: 0.5 } },
      slow: { capacity: 0.5, sojourn: life, next: { good: 0.5, down: 0.5 } },
      down: { capacity: 0, sojourn: repair, next: { good: 1 } },
    };
    return { modes, ageing, maintenance: time(0.2, 1) };
  };
  const machine = (from, to) => {
    const maxRate = pick(...(kinds ?? usual.kinds)) === "flow" ? amount() / T : undefined;
    const half = [0.5, 0.5];
    const condition = chance(0.15) ? { afterCycle: [half, half], yield: [1, 0.5] } : undefined;
    return {
      ...(maxRate ? { maxRate } : { cycle: time(1, 2, 0.5, 0.3), lot: pick(1, 1, 1, 2) * M, condition }),
      ...reliability(maxRate),
      from: from.length > 0 ? from : undefined,
      to,
      crew: chance(0.4) ? "fitters" : undefined,
      costs: { failure: 3, maintenance: 2, downtime: 1 / T },
    };
  };
  const demand = () => {
    const [size, sojourn] = [amount(), time(1, 2, 0.3)];
    const rate = size / T;
    return pick(
      { rate },
      { rate },
      { rate: [2, 9].map((start, i) => ({ start: start * T, rate: rate / (1 + 3 * i) })) },
      { rate: { modes: { on: { rate, sojourn }, off: { rate: 0, sojourn } } } },
      { arrivals: sojourn, size },
      { due: 10 * T, quantity: 3 * size, shortageCost: 2 / M },
    );
  };

  const stages = pick(1, 2, 2, 3, 4);
  const plant = { machines: {}, buffers: {}, demands: {}, crews: { fitters: { size: 1 } } };
  const bufferAt = (i) => (i >= 0 && i < stages ? [`b${i}`] : []);
  for (let i = 0; i < stages; i++) {
    const capacity = pick(2, 0, 1, 3, 2.7, Infinity);
    const sells = chance(i === stages - 1 ? 0.7 : 0.15);
    plant.machines[`m${i}`] = machine(bufferAt(i - 1), `b${i}`);
    plant.buffers[`b${i}`] = {
      capacity: capacity * M,
      initial: pick(0, Math.min(capacity, 2)) * M,
      holdingCost: 1 / (M * T),
      backlogCost: sells && chance(0.5) ? 4 / (M * T) : undefined,
    };
    if (sells) plant.demands[`d${i}`] = { from: `b${i}`, price: 1 / M, ...demand() };
    else if (i === stages - 1) plant.machines.last = machine(bufferAt(i));
  }
  for (let extra = pick(0, 0, 0, 1, 2); extra > 0; extra--) {
    const to = pick(0, 1, 2, 3, 4) % (stages + 1);
    const inputs = [0, 1].slice(pick(0, 1)).flatMap(() => bufferAt((pick(0, 1, 2, 3) % (to + 1)) - 1));
    plant.machines[`x${extra}`] = machine([...new Set(inputs)], bufferAt(to)[0]);
  }

  const level = pick(1, 2, 3, 4, 0.7) * M;
  const everywhere = Object.fromEntries(Object.keys(plant.buffers).map((name) => [name, level]));
  const ownRule = (rule) =>
    api.definePolicy((view) =>
      view.model.machines
        .filter(({ to }) => to)
        .map(({ name, to }) => rule(view.machine(name), view.buffer(to))),
    );
  const controls = {
    none: () => api.runToFailure(),
    hedging: () => api.hedgingPoint({ levels: everywhere }),
    kanban: () => api.kanban({ cards: everywhere }),
    conwip: () => api.conwip({ limit: 2 * level }),
    baseStock: () => api.baseStock({ levels: everywhere }),
    switching: () => ownRule((one, stock) => () => one.produce(stock.isBelow(level) ? one.maxRate : 0)),
    hysteresis: () =>
      ownRule((one, stock) => () => {
        if (stock.isBelow(level / 2)) one.produce();
        else if (!stock.isBelow(level)) one.idle();
      }),
  };
  const control = pick(...Object.keys(controls));
  const upkeep = pick(null, null, { age: 1.5 * T }, { interval: 3 * T });
  const maintainable = Object.values(plant.machines).some(({ repair, maintenance }) => repair ?? maintenance);
  const maintenance =
    upkeep && maintainable && (upkeep.age ? api.ageReplacement : api.blockReplacement)(upkeep);
  const horizon = 30 * T;
  return {
    plant,
    policy: maintenance ? api.combine(controls[control](), maintenance) : controls[control](),
    objective: pick(
      api.totalCost({ horizon }),
      api.averageCost({ horizon, warmup: 5 * T }),
      api.discountedCost({ horizon, rate: 0.1 / T }),
    ),
    seed,
    control,
    level,
  };
}
