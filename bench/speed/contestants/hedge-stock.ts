const LEVEL = 20;

/** The hedge workload's stock for the JavaScript peers, integrated in closed form so that it needs no events. */
export class HedgeStock {
  cost = 0;
  failures = 0;
  private level = 0;

  /** How long the press must run to reach its level. */
  untilFull(): number {
    return LEVEL - this.level;
  }

  up(time: number): void {
    const rising = Math.min(time, LEVEL - this.level);
    this.move(rising, 1);
    this.cost += LEVEL * (time - rising);
    this.failures++;
  }

  down(time: number): void {
    this.move(time, -1);
  }

  private move(time: number, slope: number): void {
    const end = this.level + slope * time;
    this.cost += slope * (costUpTo(end) - costUpTo(this.level));
    this.level = end;
  }
}

/** The integral from 0 to `level` of the cost rate: 1 a unit in stock, 10 in backlog. */
function costUpTo(level: number): number {
  return level * level * (level > 0 ? 0.5 : -5);
}
