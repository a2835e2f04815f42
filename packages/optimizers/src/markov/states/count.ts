import { type Layout, NONE, type Station, UNUSED } from "./layout.ts";

/** The states of a machine in which it needs no fitter of `crew`, and those in which one is at work on it. */
function statesOf({ causes, slots }: Layout, machine: Station, crew: number): { free: number; busy: number } {
  const own = machine.causes.map((cause) => causes[cause]);
  const conditions = slots[machine.condition].size;
  const inWork = (machine.cycle?.ends.length ?? 1) * conditions;
  const whileUp = inWork + (machine.cycle ? conditions : 0);
  const phasesUp = own.map(({ statuses }) =>
    statuses.reduce((sum, { step, time }) => sum + (step === "up" ? (time?.ends.length ?? 1) : 0), 0),
  );
  const allUp = phasesUp.reduce((product, count) => product * count, 1);
  // A stop in mid-cycle leaves the machine in another condition than the cycle began in.
  const mended = machine.began !== UNUSED && own.some(({ planned }) => planned !== NONE) ? inWork : 0;
  const counts = { free: allUp * (whileUp + mended), busy: 0 };
  for (const [i, cause] of own.entries()) {
    const stopsAtRest = cause.planned !== NONE || cause.statuses.some(({ wearAtRest }) => wearAtRest > 0);
    const each = (allUp / phasesUp[i]) * (stopsAtRest ? whileUp + mended : inWork);
    for (const { step, time } of cause.statuses) {
      if (step === "up") continue;
      const isServed = step === "work" && crew !== NONE && cause.crew === crew;
      counts[isServed ? "busy" : "free"] += each * (time?.ends.length ?? 1);
    }
  }
  return counts;
}

/** The ways to have up to `most` like things in `places` places. */
function arrangements(most: number, places: number): number {
  let ways = 1;
  for (let place = 1; place <= places; place++) ways *= (most + place) / place;
  return ways;
}

/** About how many states a layout has, without building any. Infinity if their keys would not fit in a number. */
export function countStates(layout: Layout): number {
  const { slots, machines, causes, crews, stores, customers, suppliers } = layout;
  if (slots.reduce((product, { size }) => product * size, 1) > Number.MAX_SAFE_INTEGER) return Infinity;
  const crewOf = (machine: Station): number => Math.max(...machine.causes.map((cause) => causes[cause].crew));
  let count = 1;
  for (let crew = NONE; crew < crews.length; crew++) {
    // By the number of fitters at work.
    let ways = [1];
    for (const machine of machines.filter((each) => crewOf(each) === crew)) {
      const { free, busy } = statesOf(layout, machine, crew);
      ways = [...ways, 0].map((same, k) => same * free + (ways[k - 1] ?? 0) * busy);
    }
    count *= ways.slice(0, (crews[crew]?.size ?? 0) + 1).reduce((sum, way) => sum + way, 0);
  }
  for (const store of stores) count *= slots[store.level].size;
  for (const { gap } of customers) count *= gap.ends.length;
  for (const { inBatches, leadTime, most, store } of suppliers) {
    const phases = leadTime.ends.length;
    const { ceiling, floor, users } = stores[store];
    const units = Math.min(most, ceiling - floor + users.length);
    count *= inBatches ? 1 + units * phases : arrangements(units, phases);
  }
  return count;
}
