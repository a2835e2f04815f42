import type { CrewModel } from "./model.ts";
import type { Junction } from "./network.ts";
import type { Shares } from "./shift-share.ts";
import { isBeyond, isRandom } from "./shortfall.ts";
import { trafficOf } from "./traffic.ts";
import type { Capacities } from "./working-share.ts";

function overloadWarning(who: string, load: number): string {
  const brings =
    load < Infinity ? `${+(100 * load).toPrecision(4)}% of what it can do` : "work, and it can do none";
  return `${who} cannot keep up: what arrives brings it ${brings}. A queue grows without limit under any policy, so work in progress and lead time depend on the horizon.`;
}

/** The mean number at work, at most. Overtime has no bound but the next shift. */
function mostPeople({ size, shifts, atShiftEnd }: CrewModel, shares: Shares): number {
  if (shifts.length === 0) return size;
  return shifts.reduce(
    (sum, part) => sum + part.size * (atShiftEnd === "finish" ? 1 : shares(part.shift).most),
    0,
  );
}

/** The most units per time that a buffer's machines take, if they do nothing else. */
function mostTaken({ buffer, takers }: Junction, { working }: Capacities): number {
  return takers.reduce((sum, machine) => {
    const rates = machine.operations.map(
      ({ inputs, maxRate }) => maxRate * (inputs.find((input) => input.buffer === buffer.name)?.ratio ?? 0),
    );
    return sum + working(machine) * Math.max(...rates);
  }, 0);
}

/**
 * A warning for each machine, group or crew to which the sources bring a load of 1 or more. Work is bounded from below
 * and capacity from above, so none is false; a queue that grows only through set-ups or blocking gets none.
 */
export function overloadWarnings(capacities: Capacities): string[] {
  const { problem, shares, working } = capacities;
  const { machines, crews, sources } = problem.model;
  if (sources.length === 0) return [];
  const warnings: string[] = [];
  const loads = new Map<string, { work: number; most: number; wanders: boolean }>();
  for (const stop of trafficOf(capacities)) {
    for (const [name, time] of stop.work) {
      const { work = 0, wanders = false } = loads.get(name) ?? {};
      loads.set(name, { work: work + stop.rate * time, most: 0, wanders: wanders || stop.isRandom });
    }
    const most = stop.pool ? mostTaken(stop.pool, capacities) : Infinity;
    if (isBeyond(stop.rate, most, stop.isRandom)) {
      warnings.push(
        overloadWarning(`The set of machines that draw from "${stop.pool?.buffer.name}"`, stop.rate / most),
      );
    }
  }
  for (const machine of machines) {
    const load = loads.get(machine.group ?? machine.name);
    if (load === undefined) continue;
    load.most += working(machine);
    load.wanders ||= isRandom(machine);
  }
  for (const crew of crews) {
    const load = loads.get(crew.name);
    if (load) load.most = mostPeople(crew, shares);
  }
  for (const [name, { work, most, wanders }] of loads) {
    if (isBeyond(work, most, wanders)) warnings.push(overloadWarning(`"${name}"`, work / most));
  }
  return warnings;
}
