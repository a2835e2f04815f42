import { DOWN_STATES, MACHINE_STATES } from "@hedgeline/sim-core";
import * as api from "hedgeline";

// What must hold of every plant. Each law gives a list of the ways in which a case breaks it.

const differs = (a, b, share = 1e-6) => !(Math.abs(a - b) <= share * Math.max(1, Math.abs(a), Math.abs(b)));
const PROBES = 200;
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** A case's results as one table, or why it has none. */
export function outcome({ plant, policy, objective, seed }, library = api) {
  try {
    const { cost, metrics } = library.simulate({ plant, policy, objective, seed });
    return { cost, ...metrics };
  } catch (error) {
    if (!(error instanceof library.InputError)) throw error;
    return { refused: error.message };
  }
}

/** How a column grows with the units of time and material. */
function unitOf(column, T, M, averages) {
  const last = column.split(".").at(-1);
  if (/^(cost|revenue|endValue)$|Cost$/.test(last)) return averages ? 1 / T : 1;
  if (last === "throughput") return M / T;
  if (/^(leadTime|tardiness)/.test(last)) return T;
  return /^(level|stock|backlog|finalLevel|demanded|short|wip|scrapped)$/.test(last) ? M : 1;
}

/** `make({ T, M })` gives the same plant in other units, and so the same answers. */
export function unitsDecideNothing(make, units) {
  const own = make({});
  const expected = outcome(own);
  return units.flatMap(({ T = 1, M = 1 }) => {
    const got = outcome(make({ T, M }));
    if (expected.refused || got.refused) {
      return Boolean(expected.refused) === Boolean(got.refused)
        ? []
        : [`T ${T}, M ${M}: ${expected.refused ?? got.refused}`];
    }
    return Object.keys({ ...expected, ...got })
      .map((column) => [column, got[column] / unitOf(column, T, M, own.objective.kind === "average")])
      .filter(([column, value]) => differs(value, expected[column]))
      .map(([column, value]) => `T ${T}, M ${M}: ${column} is ${value}, not ${expected[column]}`);
  });
}

/** Runs a case from time 0 with no warm-up, and calls what `prepare` gives at times when nothing happens. Null if it is refused. */
function follow({ plant, policy, objective, seed }, prepare = (_view) => () => {}) {
  const events = [];
  const steps = [];
  try {
    const { horizon } = objective;
    const problem = api.problemOf({ plant, objective: api.totalCost({ horizon }), policies: { policy } });
    const simulation = new api.Simulation(problem);
    let look = null;
    let view = null;
    const watched = api.definePolicy((given) => {
      view = given;
      look = prepare(given);
      return policy.setup(given);
    });
    simulation.on("event", (event) => events.push(event));
    simulation.on("job", (step) => steps.push(step));
    simulation.start({ policy: watched, seed });
    for (let probe = 1; probe < PROBES; probe++) {
      simulation.runUntil((horizon * probe) / (PROBES - Math.SQRT1_2));
      look();
    }
    simulation.run();
    return { model: problem.model, horizon, metrics: simulation.result().metrics, events, steps, view };
  } catch (error) {
    if (error instanceof api.InputError) return null;
    throw error;
  }
}

/** No machine adds to what a policy limits once that has reached the limit. For cases of `randomLine`. */
export function limitsHold(given) {
  const { control, level } = given;
  const broken = [];
  const prepare = (view) => {
    const { machines, buffers } = view.model;
    const inWork = (list) => list.filter(({ kind }) => kind === "cycle").map(({ name }) => name);
    const isLine = !machines.some(({ name }) => name.startsWith("x"));
    const from = (i, limit) => ({
      names: [...buffers.slice(i).map(({ name }) => name), ...inWork(machines.slice(i))],
      feeders: [machines[i]],
      limit,
    });
    const stage = ({ name }) => {
      const feeders = machines.filter(({ to }) => to === name);
      return { names: [name, ...(control === "kanban" ? inWork(feeders) : [])], feeders, limit: level };
    };
    const watches =
      {
        hedging: buffers.map(stage),
        kanban: buffers.map(stage),
        conwip: isLine && !buffers.some(({ backlogCost }) => backlogCost) ? [from(0, 2 * level)] : [],
        baseStock: isLine ? buffers.map((_, i) => from(i, level)) : [],
      }[control] ?? [];
    const bounds = watches.map(({ names, feeders, limit }) => {
      const total = view.total(names);
      const lots = feeders.filter(({ kind }) => kind === "cycle").map(({ lot }) => lot);
      // A lot may start anywhere below the limit, but not on it.
      const over = control === "hedging" ? sum(lots) : Math.max(0, ...lots);
      const strict = over > 0 && lots.length === feeders.length;
      return { names, total, most: Math.max(total.level + 1e-9, limit + over + (strict ? -1e-9 : 1e-9)) };
    });
    return () => {
      for (const { names, total, most } of bounds) {
        if (total.level > most) broken.push(`${names} holds ${total.level} at ${view.time}`);
      }
    };
  };
  follow(given, prepare);
  return broken.slice(0, 1);
}

/** State times, material, spares, people and jobs add up. For cases of `randomFactory`. */
export function allAddsUp(given) {
  const totals = new Map();
  const run = follow(given, (view) => {
    const holders = view.model.machines.filter(({ kind }) => kind === "cycle");
    for (const { name } of [...view.model.buffers, ...holders]) totals.set(name, view.total([name]));
    return () => {};
  });
  if (run === null) return [];
  const broken = [];
  const same = (what, a, b) => differs(a, b, 1e-8) && broken.push(`${what}: ${a} against ${b}`);
  const of = (subject, kind) =>
    run.events.filter((event) => event.subject === subject && event.kind === kind);
  const context = {
    ...run,
    same,
    of,
    units: (...which) => sum(of(...which).map(({ value }) => value)),
    totals,
  };
  for (const check of [stateTimes, spares, people, given.kind === "jobs" ? jobs : material])
    check(context, given);
  return broken;
}

function stateTimes({ model, metrics, events, horizon, same }) {
  for (const name of new Set(model.machines.map((machine) => machine.group ?? machine.name))) {
    const members = model.machines.filter((machine) => (machine.group ?? machine.name) === name);
    const share = (state) => metrics[`${name}.${state}`] ?? 0;
    same(`${name}'s states`, sum(MACHINE_STATES.map(share)), 1);
    same(`${name}'s availability`, 1 - sum(DOWN_STATES.map(share)), share("availability"));
    const logged = members.map((member) =>
      events.filter(({ subject, kind }) => subject === member.name && MACHINE_STATES.includes(kind)),
    );
    for (const state of MACHINE_STATES) {
      const spells = logged.flatMap((own) =>
        own.map(({ time, kind }, i) => (kind === state ? (own[i + 1]?.time ?? horizon) - time : 0)),
      );
      same(`${name}.${state} in the log`, sum(spells) / horizon / members.length, share(state));
    }
  }
}

function spares({ model, metrics, units, of, totals, view, same }) {
  const needs = model.machines.flatMap(({ name, group, causes }) =>
    causes
      .filter(({ spare }) => spare)
      .map((cause) => ({
        name,
        cause: cause.name,
        column: [group ?? name, cause.name].filter(Boolean).join("."),
      })),
  );
  const stops = sum(
    [...new Set(needs.map(({ column }) => column))].map(
      (column) => metrics[`${column}.failures`] + metrics[`${column}.maintenances`],
    ),
  );
  const waiting = needs.filter(({ name, cause }) =>
    view.machine(name).isWaitingForSpare(cause || undefined),
  ).length;
  const { initial } = model.buffers.find(({ name }) => name === "shelf");
  const level = totals.get("shelf").level;
  same(
    "spares",
    initial + units("maker", "delivery") + (metrics["shelf.added"] ?? 0) - (stops - waiting),
    level,
  );
  same("on order", metrics["maker.ordered"] - units("maker", "delivery"), view.supplier("maker").onOrder);
  same("position", view.supplier("maker").position.level, level + view.supplier("maker").onOrder - waiting);
  same("order cost", metrics.orderCost, 2 * of("maker", "order").length + metrics["maker.ordered"]);
}

/** Nobody begins work for whom there is no place on the shift. */
function people({ model, events, same }) {
  for (const { name, size } of model.crews) {
    let [busy, present] = [0, size];
    for (const { kind, value } of events.filter(({ subject }) => subject === name)) {
      if (kind === "staff") present = value;
      if (kind !== "serve" && kind !== "dismiss") continue;
      busy += kind === "serve" ? 1 : -1;
      same(`${name} at work`, busy, value);
      if (kind === "serve") same(`${name} on shift`, Math.min(busy, present), busy);
    }
  }
}

function jobs({ metrics, events, steps, horizon, of, same }, { limit }) {
  const left = events.filter(({ kind }) => kind === "leave");
  const entered = new Map();
  let most = 0;
  let inside = 0;
  for (const { kind, value, time } of events) {
    if (kind === "join" && !entered.has(value)) {
      entered.set(value, time);
      most = Math.max(most, ++inside);
    }
    if (kind === "leave") inside--;
  }
  same("the limit of jobs", Math.min(most, limit), most);
  const leftAt = new Map(left.map(({ value, time }) => [value, time]));
  same(
    "wip",
    sum([...entered].map(([job, time]) => (leftAt.get(job) ?? horizon) - time)) / horizon,
    metrics.wip,
  );
  const done = left.filter(({ detail }) => detail !== "scrap");
  const arrivedAt = new Map(steps.map(({ job, arrived }) => [job, arrived]));
  same("throughput", done.length / horizon, metrics.throughput);
  same("by product", metrics["a.throughput"] + metrics["b.throughput"], metrics.throughput);
  same("by exit", of("good", "exit").length / horizon, metrics["good.throughput"]);
  same(
    "lead time",
    sum(done.map(({ value, time }) => time - arrivedAt.get(value))),
    (metrics.leadTime ?? 0) * done.length,
  );
  if (limit === Infinity) same("arrivals", metrics["orders.arrived"] - metrics["orders.lost"], entered.size);
}

/** Each buffer's books, for machines of one operation, whose every unit is known from its throughput. */
function material({ model, metrics, horizon, of, totals, view, same }, { kind }) {
  if (model.machines.some(({ operations, unloadsWhenDown }) => operations.length > 1 || !unloadsWhenDown))
    return;
  for (const { name, initial, backlogCost } of model.buffers.filter((buffer) => buffer.name !== "shelf")) {
    let level = initial + (name === "b0" ? metrics["supply.arrived"] - metrics["supply.lost"] : 0);
    if (model.demands[0].from === name)
      level -= metrics["sales.demanded"] - (backlogCost ? 0 : metrics["sales.short"]);
    for (const machine of model.machines) {
      const [{ inputs, outputs }] = machine.operations;
      const { made } = view.machine(machine.name);
      const share = outputs.find(({ to }) => to === name)?.share ?? 0;
      const sent = of(machine.name, "cycle").filter(({ detail }) => share > 0 && (detail ?? name) === name);
      level += kind === "flow" ? share * made : sum(sent.map(({ value }) => value));
      const begun =
        made +
        sum(of(machine.name, "scrap").map(({ value }) => value)) +
        (totals.get(machine.name)?.level ?? 0);
      level -= begun * (inputs.find(({ buffer }) => buffer === name)?.ratio ?? 0);
    }
    same(`material in ${name} after ${horizon}`, totals.get(name).level, level);
  }
}
