import FastPriorityQueue from "fastpriorityqueue";
import { HeapEntry, type Timer } from "./timer.ts";

function isEarlier(a: HeapEntry, b: HeapEntry): boolean {
  if (a.time !== b.time) return a.time < b.time;
  return a.priority !== b.priority ? a.priority < b.priority : a.sequence < b.sequence;
}

/**
 * The timers before `edge`, in order. Removal from the heap is O(n), so it is never done: a timer that is
 * cancelled or put off keeps its early entry until that surfaces, and one brought forward abandons it.
 */
export class TimerHeap {
  /** A timer that is put off to this time or later is dropped. */
  edge: number = Number.POSITIVE_INFINITY;
  private readonly heap: FastPriorityQueue<HeapEntry> = new FastPriorityQueue(isEarlier);
  private readonly spare: HeapEntry[] = [];
  private abandoned: number = 0;

  /** Takes note of a timer's new time. */
  update(timer: Timer): void {
    const old = timer.entry;
    if (old !== null) {
      if (old.time <= timer.time) return;
      this.abandoned++;
    }
    const entry = this.spare.pop() ?? new HeapEntry(timer);
    entry.timer = timer;
    entry.priority = timer.priority;
    entry.time = timer.time;
    entry.sequence = timer.sequence;
    timer.entry = entry;
    this.heap.add(entry);
    if (2 * this.abandoned > this.heap.size + 64) this.compact();
  }

  /** The earliest pending timer, which stays where it is. */
  first(): Timer | null {
    const heap = this.heap;
    for (let entry = heap.peek(); entry !== undefined; entry = heap.peek()) {
      const timer = entry.timer;
      if (timer.entry !== entry) {
        this.abandoned--;
      } else if (timer.time >= this.edge) {
        timer.entry = null;
      } else if (entry.sequence === timer.sequence) {
        return timer;
      } else {
        entry.time = timer.time;
        entry.sequence = timer.sequence;
        heap.replaceTop(entry);
        continue;
      }
      this.spare.push(heap.poll() as HeapEntry);
    }
    return null;
  }

  clear(): void {
    for (let entry = this.heap.poll(); entry !== undefined; entry = this.heap.poll()) {
      entry.timer.entry = null;
      this.spare.push(entry);
    }
    this.abandoned = 0;
  }

  private compact(): void {
    const live: HeapEntry[] = [];
    for (let entry = this.heap.poll(); entry !== undefined; entry = this.heap.poll()) {
      (entry.timer.entry === entry ? live : this.spare).push(entry);
    }
    for (const entry of live) this.heap.add(entry);
    this.abandoned = 0;
  }
}
