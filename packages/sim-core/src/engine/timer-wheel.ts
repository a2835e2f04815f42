import { type Timer, UNFILED } from "./timer.ts";
import { TimerHeap } from "./timer-heap.ts";

/** The width of a slot aims at this many events. */
const EVENTS_PER_SLOT = 2;
const SLOTS_PER_TIMER = 8;
/** Slots are counted afresh before they outgrow small integers. */
const LAST_SLOT = 2 ** 24;

/**
 * Timers in order, for a large plant: Brown's calendar queue in front of a heap. Time is cut into slots, and only
 * the timers of the present slot are in the heap, so an event costs the same however many timers there are.
 * A timer that is cancelled or put off stays in its early slot until the wheel gets there.
 * The width of the slots follows the pace of events, and has no effect on their order.
 */
export class TimerWheel {
  private readonly heap: TimerHeap = new TimerHeap();
  private readonly timers: Timer[] = [];
  /** The first timer of each slot, by its number modulo the length, a power of two. */
  private slots: (Timer | null)[] = [null];
  /** The present slot. */
  private slot: number = 0;
  /** When slot 0 begins. */
  private origin: number = Number.NaN;
  private width: number = Number.NaN;
  /** Timers that went into the heap since the pace was last looked at, and the slot by then. */
  private released: number = 0;
  private lookedAt: number = 0;

  constructor() {
    this.width = 1;
    this.rebuild(0);
  }

  add(timer: Timer): void {
    this.timers.push(timer);
    if (this.timers.length * SLOTS_PER_TIMER <= this.slots.length) {
      this.update(timer);
    } else {
      this.slots = Array.from(
        { length: 2 * SLOTS_PER_TIMER * 2 ** Math.floor(Math.log2(this.timers.length)) },
        () => null,
      );
      this.rebuild(this.origin);
    }
  }

  /** Takes note of a timer's new time. */
  update(timer: Timer): void {
    if (timer.time < this.heap.edge) {
      this.released++;
      this.heap.update(timer);
    } else if (timer.time !== Number.POSITIVE_INFINITY) {
      this.file(timer);
    }
  }

  /** The earliest pending timer, which stays where it is. */
  first(): Timer | null {
    return this.heap.first() ?? this.turn();
  }

  /** Call after setting every timer's time, with none before `origin`. */
  rebuild(origin: number): void {
    this.origin = origin;
    // Slots must be wide enough for their edges to differ as floats.
    this.width = Math.max(this.width, origin * 1e-12, 1e-300);
    this.slot = 0;
    this.released = 0;
    this.lookedAt = 0;
    this.slots.fill(null);
    this.heap.clear();
    this.heap.edge = origin + this.width;
    for (const timer of this.timers) {
      timer.slot = UNFILED;
      this.update(timer);
    }
  }

  /** Files the timer no later than its slot. Too early is harmless, so rounding and far times err that way. */
  private file(timer: Timer): void {
    const slots = this.slots;
    const mask = slots.length - 1;
    const exact = (timer.time - this.origin) / this.width - 1e-3;
    const slot = exact >= this.slot + mask ? this.slot + mask : Math.max(this.slot + 1, exact | 0);
    if (timer.slot <= slot) return;
    if (timer.slot !== UNFILED) this.unfile(timer);
    const next = slots[slot & mask];
    timer.slot = slot;
    timer.nextInSlot = next;
    timer.previousInSlot = null;
    if (next !== null) next.previousInSlot = timer;
    slots[slot & mask] = timer;
  }

  private unfile({ slot, previousInSlot, nextInSlot }: Timer): void {
    if (previousInSlot === null) this.slots[slot & (this.slots.length - 1)] = nextInSlot;
    else previousInSlot.nextInSlot = nextInSlot;
    if (nextInSlot !== null) nextInSlot.previousInSlot = previousInSlot;
  }

  /** Moves on to the next slot that has an event. */
  private turn(): Timer | null {
    const { heap, slots } = this;
    for (;;) {
      if (this.slot - this.lookedAt >= slots.length || this.released >= slots.length) {
        if (!this.followPace()) return null;
      } else {
        const position = ++this.slot & (slots.length - 1);
        let timer = slots[position];
        heap.edge = this.origin + (this.slot + 1) * this.width;
        if (timer === null) continue;
        slots[position] = null;
        while (timer !== null) {
          const next: Timer | null = timer.nextInSlot;
          timer.slot = UNFILED;
          this.update(timer);
          timer = next;
        }
      }
      const first = heap.first();
      if (first !== null) return first;
    }
  }

  /** Changes the width if it is far from what the last events call for. False if no timer is pending. */
  private followPace(): boolean {
    const factor = (EVENTS_PER_SLOT * (this.slot - this.lookedAt + 1)) / (this.released + 1);
    this.released = 0;
    this.lookedAt = this.slot;
    if (factor > 0.5 && factor < 2 && this.slot < LAST_SLOT) return true;
    let earliest = Number.POSITIVE_INFINITY;
    for (const { time } of this.timers) if (time < earliest) earliest = time;
    if (earliest === Number.POSITIVE_INFINITY) return false;
    this.width = Math.min(this.width * factor, 1e290);
    this.rebuild(earliest);
    return true;
  }
}
