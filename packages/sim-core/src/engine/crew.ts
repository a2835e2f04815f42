import type { CrewModel } from "../description/model.ts";
import { Meter } from "./meter.ts";
import type { Part } from "./part.ts";
import { Queue } from "./queue.ts";
import type { Reliability } from "./reliability.ts";
import type { Shop } from "./shop.ts";
import { Signal } from "./signal.ts";

/** Fitters who serve stopped machines in the order they stopped. */
export class Crew implements Part {
  readonly name: string;
  readonly statistics: readonly string[] = ["utilisation", "queue"];
  readonly size: number;
  /** Fitters at work. */
  readonly busy: Signal = new Signal();
  readonly waiting: Queue<Reliability> = new Queue();
  private readonly work: Meter;
  private readonly wait: Meter;

  constructor(model: CrewModel, shop: Shop) {
    this.name = model.name;
    this.size = model.size;
    this.work = new Meter(shop);
    this.wait = new Meter(shop);
  }

  reset(): void {
    this.busy.value = 0;
    this.waiting.clear();
    this.work.reset();
    this.wait.reset();
  }

  restart(): void {
    this.work.restart();
    this.wait.restart();
  }

  /** True if a fitter comes at once. If not, the machine is served in its turn. */
  call(machine: Reliability): boolean {
    if (this.busy.value < this.size) {
      this.setBusy(this.busy.value + 1);
      return true;
    }
    this.waiting.push(machine);
    this.wait.set(this.waiting.size);
    return false;
  }

  /** A fitter has finished. */
  dismiss(): void {
    if (this.waiting.size === 0) {
      this.setBusy(this.busy.value - 1);
      return;
    }
    const machine = this.waiting.shift();
    this.wait.set(this.waiting.size);
    machine.serve();
  }

  announce(): void {}

  addCosts(): void {}

  write(row: Float64Array, at: number, span: number): void {
    row[at] = this.size === 0 ? 0 : this.work.total() / (this.size * span);
    row[at + 1] = this.wait.total() / span;
  }

  private setBusy(count: number): void {
    this.work.set(count);
    this.busy.set(count);
  }
}
