import type { Flow } from "../flow/flow.ts";
import type { Mark } from "../flow/mark.ts";
import { Throttle } from "../flow/throttle.ts";

/** A rule's commands on the far sides of sliding levels. They do nothing while their marks do not hold. */
export class Throttles {
  private readonly all: Throttle[] = [];
  private recorded: number = 0;
  private attached: number = 0;

  /** Those that are not recorded again before `finish` are let go. */
  begin(): void {
    this.recorded = 0;
  }

  /** Records that on the far side of `mark` the rule commands `rate` of `flow`, in place of `standing`. */
  record(mark: Mark, flow: Flow, rate: number, standing: number): Throttle {
    if (this.recorded === this.all.length) this.all.push(new Throttle(flow));
    const throttle = this.all[this.recorded++];
    if (throttle.mark !== mark || throttle.flow !== flow) {
      throttle.detach();
      throttle.flow = flow;
      throttle.attach(mark, rate);
    }
    throttle.floor = rate;
    throttle.raises = rate > standing;
    if (this.recorded > this.attached) this.attached = this.recorded;
    return throttle;
  }

  finish(): void {
    for (let i = this.recorded; i < this.attached; i++) this.all[i].detach();
    this.attached = this.recorded;
  }

  clear(): void {
    this.begin();
    this.finish();
  }
}
