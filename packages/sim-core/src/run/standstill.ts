import { linkedSets } from "../description/linked-sets.ts";
import { Buffer } from "../plant/buffer.ts";
import { CycleMachine } from "../plant/cycle-machine.ts";
import { JobMachine } from "../plant/job-machine.ts";
import type { Machine } from "../plant/machine.ts";
import type { Parts } from "../plant/parts.ts";
import { NEEDS_CREW, NEEDS_SPARE, RUNNING } from "../plant/state.ts";
import type { Calendar } from "../time/calendar.ts";

/** Something in a replication that is legal, but probably not meant. Equal keys are the same finding. */
export interface RunWarning {
  readonly key: string;
  readonly text: string;
}

/** Why a machine does nothing. It is `stuck` if there is work that it cannot get on with. */
interface Reason {
  readonly text: string;
  readonly stuck: boolean;
}

const MOST_NAMED = 6;
const figure = (value: number): number => +value.toPrecision(6);

/** Finds the connected parts of a plant in which all work has stopped for good. */
export class Standstill {
  /** Machines that pass material or jobs to each other, with the buffers between them. */
  private readonly areas: { readonly machines: Machine[]; readonly buffers: Set<Buffer> }[];

  constructor(
    private readonly parts: Parts,
    private readonly calendar: Calendar,
    private readonly averages: boolean,
  ) {
    this.areas = linkedSets(
      parts.machines.filter(({ model }) => model.kind !== "plain"),
      (machine) => (machine instanceof JobMachine ? [parts.traffic] : buffersOf(machine)),
    ).map((machines) => ({ machines, buffers: new Set(machines.flatMap(buffersOf)) }));
  }

  /** An area has stopped if it has done nothing for half the time `since`, or if nothing more can happen. */
  find(since: number): RunWarning[] {
    const { now } = this.calendar;
    const warnings: RunWarning[] = [];
    for (const { machines, buffers } of this.areas) {
      let last = since;
      for (let i = 0; i < machines.length && last < now; i++) last = Math.max(last, machines[i].lastActive());
      const isLong = now - last >= (now - since) / 2;
      if (last === now || (!isLong && !this.calendar.isEmpty())) continue;
      const demands = [...this.parts.demands.values()].filter(({ buffer }) => buffers.has(buffer));
      // A plant may rest because its customers have all they want, or until an order falls due.
      if (demands.length > 0 && !(this.averages && demands.some((demand) => demand.short() > 0))) continue;
      if (machines.some(isBeingMended)) continue;
      const reasons = machines.map((machine) => this.reasonOf(machine, this.averages && isLong));
      if (!reasons.some(({ stuck }) => stuck)) continue;
      const named =
        reasons.length <= MOST_NAMED ? reasons : reasons.filter(({ stuck }) => stuck).slice(0, MOST_NAMED);
      const when = last > since || since === 0 ? `at time ${figure(last)}` : "during the warm-up";
      warnings.push({
        key: `standstill ${machines[0].name}`,
        text: `The plant came to a standstill ${when}: ${named.map(({ text }) => text).join("; ")}.`,
      });
    }
    return warnings;
  }

  /** @param mustRun Whether a command to idle is a fault. Before a deadline, or late in a run, it may be meant. */
  private reasonOf(machine: Machine, mustRun: boolean): Reason {
    const reason = (text: string, stuck: boolean): Reason => ({ text: `"${machine.name}" ${text}`, stuck });
    const stop = machine.causes.find(({ phase }) => phase !== RUNNING);
    if (stop?.phase === NEEDS_SPARE)
      return reason(`waits for a spare from "${stop.model.spare}", and none is on order`, true);
    if (stop?.phase === NEEDS_CREW) return reason(`waits for "${stop.model.crew}", who never come`, true);
    if (machine instanceof CycleMachine && machine.hasLoad()) {
      return reason(machine.amount() > 0 ? "cannot get on with its load" : "is blocked", true);
    }
    const { ceiling } = machine;
    if (machine.command === 0)
      return reason("is told to idle, which stands until it is told to produce", mustRun);
    if (ceiling !== null && ceiling.side >= 0) {
      return reason(
        `is held by the policy's limit of ${figure(ceiling.position)} on ${ceiling.gauge.name}`,
        false,
      );
    }
    if (machine instanceof JobMachine) {
      const { size } = machine.jobQueue;
      return reason(size > 0 ? `starts none of the ${size} jobs in its queue` : "has no jobs", size > 0);
    }
    const { inputs, outputs } = machine.operations[machine.target.value];
    const { lot, partLoad } = machine.model.operations[machine.target.value];
    const needs = (ratio: number): number =>
      machine instanceof CycleMachine ? ratio * (partLoad?.min ?? lot) : 0;
    const short = inputs.find(({ buffer, ratio }) => !buffer.has(needs(ratio)) || buffer.level() === 0);
    if (short !== undefined) {
      const { buffer, ratio } = short;
      const lack =
        buffer.level() > 0
          ? `needs ${figure(needs(ratio))} from "${buffer.name}", which holds ${figure(buffer.level())}`
          : `has nothing in "${buffer.name}"`;
      return reason(lack, inputs.some((input) => input.buffer.level() > 0) || machine.madeEver() === 0);
    }
    const full = outputs.find(({ to }) => to instanceof Buffer && to.level() >= to.capacity);
    return full ? reason(`has no room in "${full.to.name}"`, true) : reason("is off shift", false);
  }
}

function buffersOf({ operations }: Machine): Buffer[] {
  const buffers: Buffer[] = [];
  for (const { inputs, outputs } of operations) {
    for (const { buffer } of inputs) buffers.push(buffer);
    for (const { to } of outputs) if (to instanceof Buffer) buffers.push(to);
  }
  return buffers;
}

/** Under repair, or next in line for a fitter who is at work, or for a spare that is coming. */
function isBeingMended({ causes }: Machine): boolean {
  return causes.some(({ phase, stores, crew }) => {
    if (phase === NEEDS_SPARE) return (stores?.onOrder ?? 0) > 0;
    return phase === NEEDS_CREW ? crew?.isAtWork() === true : phase !== RUNNING;
  });
}
