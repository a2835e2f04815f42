import type { BufferControl, MachineControl, PlantControl } from "@hedgeline/sim-core";
import { cellOf } from "./axis.ts";
import { type GearTable, type ModeTable, Position, type StageTable } from "./table.ts";

/** A share of a distance within which a level or age that was waited for counts as reached. */
export const REACHED = 1e-6;

/** The mode that a machine is in. During a planned stop the engine still names the mode that it left. */
function modeOf(machine: MachineControl, { modes, stopMode }: StageTable): ModeTable {
  const name = machine.currentMode();
  let mode = modes[0];
  for (let i = 1; mode.name !== name; i++) mode = modes[i];
  return stopMode !== undefined && !machine.isUp() && mode.rates.length > 1 ? modes[stopMode] : mode;
}

/** Follows one machine and its buffer through a replication, and runs the machine by its hedging levels. */
export class Operator {
  readonly buffer: BufferControl;
  mode: ModeTable;
  /** Among the machine's phases, and along its buffer, when each was last looked at. */
  readonly phase = new Position();
  readonly place = new Position();
  /** By gear. */
  readonly levels: Float64Array;
  private readonly machine: MachineControl;
  /** By gear: whether a pulse is under way. */
  private readonly running: Uint8Array;
  /** Whether it runs in its harsh gears. */
  isHarsh = false;
  private isNewMode = true;
  private reviewFrom = Infinity;
  private reviewUntil = Infinity;
  /** The machine's age, or while it is down the time, at which its mode's age is `reviewUntil`. */
  private alarm = Infinity;
  private placeFrom = Infinity;
  private placeUntil = Infinity;
  private readonly hold = { upTo: 0 };

  constructor(
    private readonly plant: PlantControl,
    readonly table: StageTable,
  ) {
    this.machine = plant.machine(table.machine);
    this.buffer = plant.buffer(table.buffer);
    this.mode = table.modes[0];
    this.levels = new Float64Array(table.gears + 1);
    this.running = new Uint8Array(table.gears + 1);
  }

  get isUp(): boolean {
    return this.mode.rates.length > 1;
  }

  /** Waits for the next mode or review age. Returns whether the phase has moved. */
  watchAge(): boolean {
    const { machine, plant } = this;
    const mode = modeOf(machine, this.table);
    if (mode !== this.mode) {
      this.mode = mode;
      this.reviewFrom = Infinity;
      this.isNewMode = true;
    }
    const { reviews, reviewPhases, ages, firstPhase, recheck } = this.mode;
    if (reviews.length === 1 && this.reviewFrom === 0) return false;
    const modeAge = Math.max(0, machine.modeAge);
    const age = modeAge * (1 + REACHED);
    const moved = age < this.reviewFrom || age >= this.reviewUntil;
    if (moved) {
      const last = reviews.length - 1;
      const review = age >= reviews[last] ? last : cellOf(reviews, age);
      this.reviewFrom = reviews[review];
      this.reviewUntil = review === last ? Infinity : reviews[review + 1];
      if (reviewPhases) this.phase.index = reviewPhases[review];
      else this.phase.locate(ages, (this.reviewFrom + this.reviewUntil) / 2, firstPhase);
    }
    if (reviews.length === 1) return moved;
    if (moved || recheck < Infinity) {
      const wait = this.reviewUntil < Infinity ? this.reviewUntil - modeAge : recheck;
      this.alarm = (this.isUp ? machine.age : plant.time) + wait;
    }
    // A stop that takes no time shows only in the age.
    if (this.table.stopMode !== undefined && this.isUp && this.reviewFrom > 0)
      machine.isOlderThan(this.reviewFrom / 2);
    if (this.alarm === Infinity) return moved;
    if (this.isUp) machine.isOlderThan(this.alarm);
    else plant.isBefore(this.alarm);
    return moved;
  }

  /**
   * Waits for the buffer to move by about a cell. Returns whether it has. The wait is centred on the level anew
   * each time, so that it cannot end twice at one instant. `slack` is stock that only pulsing put there.
   */
  watchPlace(slack: number): boolean {
    const { buffer, table } = this;
    const { nodes } = table;
    const level = buffer.level;
    const margin = REACHED * table.band;
    const moved = level <= this.placeFrom + margin || level >= this.placeUntil - margin;
    if (moved) {
      const cell = this.place.locate(nodes, level - slack).index;
      const width = nodes.length === 1 ? Infinity : 0.7 * (nodes[cell + 1] - nodes[cell]);
      // The level often rests at 0, so that is a place to look again.
      this.placeFrom =
        level > margin * 2 ? Math.max(level - width, slack > 0 ? -Infinity : 0) : level - width;
      this.placeUntil = level < -margin * 2 ? Math.min(level + width, 0) : level + width;
    }
    if (this.placeFrom >= table.floor) buffer.isAbove(this.placeFrom);
    if (this.placeUntil < table.capacity) buffer.isBelow(this.placeUntil);
    return moved;
  }

  /** Whether a pulse in this gear is under way: they start at the bottom of a band and end at its top. */
  private pulse(gear: number): boolean {
    const { buffer, running } = this;
    const { band, bandBelow, floor, pulseFloor, capacity } = this.table;
    const hedge = this.levels[gear];
    if (hedge < floor) return false;
    const bottom = Math.max(pulseFloor, Math.min(hedge - bandBelow, capacity - band));
    const top = Math.min(capacity, bottom + band);
    const level = buffer.level;
    if (level <= bottom + REACHED * band) running[gear] = 1;
    else if (level >= top - REACHED * band || this.isNewMode) running[gear] = 0;
    if (top > bottom && running[gear]) buffer.isBelow(top);
    else if (top > bottom) buffer.isAbove(bottom);
    return running[gear] === 1;
  }

  /** Whether the buffer is high enough for the harsh gears. It must fall by a band to leave them. */
  private watchHarshness(): boolean {
    const { buffer, table } = this;
    const from = this.levels[this.mode.levels];
    const until = from - table.band;
    const margin = REACHED * table.band;
    const level = buffer.level;
    const isHarsh = level >= from - margin || (this.isHarsh && !this.isNewMode && level > until + margin);
    if (isHarsh && until >= table.floor) buffer.isAbove(until);
    else if (!isHarsh && from <= table.capacity) buffer.isBelow(from);
    return isHarsh;
  }

  /**
   * Runs in the highest gear whose level the buffer is below, and returns that rate. With `demand`, the known
   * outflow, the engine can hold a level in any gear; otherwise gears above the first pulse.
   */
  drive(demand?: number): number {
    const { buffer, levels, hold, machine, mode } = this;
    this.isHarsh = mode.harsh !== undefined && this.watchHarshness();
    const { rates, pulses } = this.isHarsh ? (mode.harsh as GearTable) : mode;
    const offset = this.isHarsh ? mode.rates.length - 1 : 0;
    let gear = rates.length - 1;
    let holds = false;
    for (; gear > 0; gear--) {
      const level = levels[offset + gear];
      if (pulses[gear] || (gear > 1 && demand === undefined)) {
        if (this.pulse(offset + gear)) break;
      } else if (gear === 1 || rates[gear - 1] < (demand as number)) {
        holds = gear === 1 ? level >= this.table.floor : !buffer.isAbove(level);
        if (holds) break;
      } else if (buffer.isBelow(level)) break;
    }
    this.isNewMode = false;
    hold.upTo = levels[offset + gear];
    if (holds) machine.produce(rates[gear], hold);
    else machine.produce(rates[gear]);
    return rates[gear];
  }

  limitTo(rate: number): void {
    this.machine.produce(rate);
  }
}
