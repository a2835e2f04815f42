// A job shop of fixed times, played as the manual words it and with none of the engine's code. At each step it looks at
// everything, moves on by the least time that anything has left, and takes that time off every clock that runs.

const NEAR = 1e-9;
const RANKS = {
  arrival: () => 0,
  priority: (job) => -job.product.priority,
  dueDate: (job) => job.arrived + job.product.dueIn,
  shortestCycle: (job) => job.steps[0].cycle.mean,
};

class PlainShop {
  now = 0;
  /** Rows of job, machine and the time at which its work there ended. */
  done = [];
  unreleased = [];
  inPlant = 0;
  onOrder = [];
  /** The first time at which like machines tied, in an order that the manual leaves open. */
  tiedAt = Infinity;

  constructor(plant, { by, limit, takers }) {
    Object.assign(this, { plant, rank: RANKS[by], limit, takers, spares: plant.buffers.shelf.initial });
    this.arrivals = plant.sources.orders.arrivals.map((arrival, i) => ({ ...arrival, id: i + 1 }));
    this.crews = Object.entries(plant.crews).map(([name, crew]) => ({ ...crew, name, calls: [], busy: [] }));
    this.stations = Object.entries(plant.machines).map(([name, given]) => ({ ...given, name, jobs: [] }));
    this.machines = this.stations.flatMap((station) =>
      Array.from({ length: station.count }, (_, i) => ({
        name: station.count > 1 ? `${station.name}#${i + 1}` : station.name,
        station,
        causes: Object.values(station.causes ?? {}).map((cause) => ({ ...cause, left: cause.life.mean })),
        load: [],
        tasks: [],
      })),
    );
  }

  isOn(shift) {
    const { period, on } = this.plant.shifts[shift] ?? {};
    return (
      !on || on.some(([from, to]) => (this.now + NEAR) % period >= from && (this.now + NEAR) % period < to)
    );
  }

  isAble = ({ stop, station }) => !stop && (this.isOn(station.shift) || station.atShiftEnd === "finish");
  isServed = (task) => !task.crew || this.crews.some(({ busy }) => busy.includes(task));
  isFree = (machine) =>
    !machine.stop &&
    machine.load.length === 0 &&
    this.isOn(machine.station.shift) &&
    !this.stations.some(({ jobs }) => jobs.some(({ holder }) => holder === machine));

  /** The clocks that run, each with what happens when it runs out, in the order of those events. */
  clocks() {
    const clocks = [];
    for (const machine of this.machines) {
      const { stop, tasks, causes } = machine;
      const runs = tasks.length > 0 && this.isAble(machine) && this.isServed(tasks[0]);
      if (runs) clocks.push([tasks[0], () => this.endTask(machine)]);
      if (stop && !stop.lacksSpare && this.isServed(stop)) clocks.push([stop, () => (machine.stop = null)]);
      for (const cause of stop ? [] : causes) {
        if (cause.ageing === "calendar" || (runs && !tasks[0].isSetup))
          clocks.push([cause, () => this.fail(machine, cause)]);
      }
    }
    for (const { jobs, wait } of this.stations) {
      for (const job of jobs) if (job.placed && job.left > 0) clocks.push([job, () => (job.left = 0)]);
      if (wait?.left > 0) clocks.push([wait, () => (wait.left = 0)]);
    }
    for (const order of this.onOrder) clocks.push([order, () => this.onOrder.shift() && this.spares++]);
    return clocks;
  }

  run(horizon) {
    while (this.now < horizon) {
      while (this.arrivals[0]?.time <= this.now + NEAR) this.arrive(this.arrivals.shift());
      while (
        this.stations.some((station) => this.admit(station)) ||
        this.machines.some((m) => this.start(m))
      );
      this.giveSpares();
      for (const crew of this.crews) this.serve(crew);
      const clocks = this.clocks();
      const bells = Object.values(this.plant.shifts).flatMap(({ period, on }) =>
        on.flat().map((edge) => period - ((this.now + NEAR + period - edge) % period) + NEAR),
      );
      const arrival = (this.arrivals[0]?.time ?? Infinity) - this.now;
      const step = Math.min(arrival, ...bells, ...clocks.map(([{ left }]) => left));
      this.now += step;
      for (const [clock] of clocks) clock.left -= step;
      const ending = this.machines.filter(({ tasks: [task] }) => task?.left < NEAR && !task.isSetup);
      this.noteTie(ending.map(({ station }) => station));
      for (const [clock, act] of clocks) if (clock.left < NEAR && this.now < horizon) act();
    }
    return this;
  }

  noteTie(keys) {
    if (new Set(keys).size < keys.length) this.tiedAt = Math.min(this.tiedAt, this.now);
  }

  arrive({ id, product: name }) {
    const product = this.plant.products[name];
    const job = { id, product, arrived: this.now, steps: [...product.route] };
    if (this.inPlant >= this.limit) return this.unreleased.push(job);
    const [{ at, delay }] = job.steps;
    const station = this.stations.find(({ name }) => name === at);
    const free = delay ? [] : this.machines.filter((m) => m.station === station && this.isFree(m));
    if (station.jobs.length >= station.queue + free.length * station.lot.max) return;
    this.inPlant++;
    this.join(job, null);
  }

  join(job, holder) {
    const [{ at, delay = 0 }] = job.steps;
    const station = this.stations.find(({ name }) => name === at);
    station.jobs.push(Object.assign(job, { holder, placed: false, left: delay, readyAt: Infinity }));
    this.admit(station);
  }

  leave() {
    if (this.unreleased.length > 0) this.join(this.unreleased.shift(), null);
    else this.inPlant--;
  }

  admit({ jobs, queue }) {
    const next = jobs.slice(0, queue).filter(({ placed }) => !placed);
    for (const job of next) Object.assign(job, { placed: true, holder: null });
    for (const job of jobs) if (job.left === 0) job.readyAt = Math.min(job.readyAt, this.now);
    return next.length > 0;
  }

  start(machine) {
    if (!this.isFree(machine)) return false;
    const { station, last } = machine;
    const { min, max, wait } = station.lot;
    const ready = station.jobs
      .filter(({ left }) => left === 0)
      .sort((a, b) => this.rank(a) - this.rank(b) || a.readyAt - b.readyAt);
    const batchOf = ({ steps: [step] }) => step.batch ?? step;
    const loads = ready.map((first) => ready.filter((job) => batchOf(job) === batchOf(first)).slice(0, max));
    const whole = loads.find(({ length }) => length === max);
    const load = whole ?? loads.find(({ length }) => length >= min);
    if (!load) return false;
    station.wait ??= { left: wait };
    if (!whole && station.wait.left > 0) return false;
    const taker = this.machines.find(({ name }) => name === this.takers.get(load[0].id)?.[0]);
    if (taker !== machine && taker?.station === station && this.isFree(taker)) return this.start(taker);
    for (const { id } of load) this.takers.get(id)?.shift();
    station.wait = null;
    station.jobs = station.jobs.filter((job) => !load.includes(job));
    const [step] = load[0].steps;
    const tasks = [{ left: step.cycle.mean, whole: step.cycle.mean, crew: station.operator }];
    if (station.setup && last && last !== step)
      tasks.unshift({ left: station.setup.mean, isSetup: true, crew: station.setupOperator });
    Object.assign(machine, { load, tasks, last: step });
    return true;
  }

  endTask(machine) {
    if (machine.tasks.shift().isSetup) return;
    for (const job of machine.load.splice(0)) {
      this.done.push([job.id, machine.name, this.now]);
      job.steps.shift();
      if (job.steps.length > 0) this.join(job, machine);
      else this.leave();
    }
  }

  fail(machine, cause) {
    const { repair, crew, priority, spare, interrupted } = cause;
    const [task] = machine.tasks;
    cause.left = cause.life.mean;
    machine.stop = { left: repair.mean, crew, priority, lacksSpare: Boolean(spare), since: this.now };
    if (spare) this.onOrder.push({ left: this.plant.suppliers.maker.leadTime });
    if (!task || task.isSetup || interrupted === "resume") return;
    task.left = task.whole;
    if (interrupted === "restart") return;
    machine.tasks = [];
    for (const job of machine.load.splice(0)) {
      this.done.push([job.id, machine.name, this.now]);
      this.leave();
    }
  }

  giveSpares() {
    const lacking = this.machines.map(({ stop }) => stop).filter((stop) => stop?.lacksSpare);
    this.noteTie(lacking.map(({ priority, since }) => `${priority} ${since}`));
    lacking.sort((a, b) => b.priority - a.priority || a.since - b.since);
    for (const stop of lacking.slice(0, this.spares)) stop.lacksSpare = false;
    this.spares = Math.max(0, this.spares - lacking.length);
  }

  serve(crew) {
    const needs = this.machines.flatMap((machine) => {
      const { stop, tasks, station } = machine;
      if (stop) return stop.lacksSpare ? [] : [stop];
      return this.isAble(machine) && tasks[0]
        ? [Object.assign(tasks[0], { priority: station.priority })]
        : [];
    });
    const own = needs.filter((need) => need.crew === crew.name);
    crew.busy = crew.busy.filter((need) => own.includes(need));
    crew.calls = crew.calls.filter(({ need }) => own.includes(need));
    const fresh = own.filter(
      (need) => !crew.busy.includes(need) && !crew.calls.some((call) => call.need === need),
    );
    this.noteTie(fresh.map(({ priority }) => priority));
    for (const need of fresh) crew.calls.push({ need, priority: need.priority });
    const present = Object.entries(crew.size).reduce(
      (sum, [shift, size]) => sum + this.isOn(shift) * size,
      0,
    );
    if (crew.atShiftEnd === "pause")
      for (const need of crew.busy.splice(present)) crew.calls.push({ need, priority: 1e9 });
    crew.calls.sort((a, b) => b.priority - a.priority);
    while (crew.busy.length < present && crew.calls.length > 0) crew.busy.push(crew.calls.shift().need);
  }
}

/**
 * Gives as `done` every step that ends before `horizon`, under a dispatch rule and a limit on jobs, with spares
 * ordered one for one. The manual leaves open which of two free members takes a job, so `takers` lists a
 * choice for each of a job's steps.
 */
export function playPlainShop(plant, rules, horizon) {
  return new PlainShop(plant, rules).run(horizon);
}
