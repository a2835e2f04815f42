/** The stock of one machine under a hedging point, for the JavaScript peers. It is integrated in closed form, so it needs no events. */
export class HedgeStock {
  cost = 0;
  failures = 0;
  private level = 0;

  /** It rises by `rise` up to `top` while the machine runs, and falls by `fall` while that is down. */
  constructor(
    private readonly top: number = 20,
    private readonly rise: number = 1,
    private readonly fall: number = 1,
  ) {}

  /** How long the press must run to reach its level. */
  untilFull(): number {
    return (this.top - this.level) / this.rise;
  }

  up(time: number): void {
    const rising = Math.min(time, this.untilFull());
    this.move(rising, this.rise);
    this.cost += this.top * (time - rising);
    this.failures++;
  }

  down(time: number): void {
    this.move(time, -this.fall);
  }

  private move(time: number, slope: number): void {
    const end = this.level + slope * time;
    this.cost += (costUpTo(end) - costUpTo(this.level)) / slope;
    this.level = end;
  }
}

/** The integral from 0 to `level` of the cost rate: 1 a unit in stock, 10 in backlog. */
function costUpTo(level: number): number {
  return level * level * (level > 0 ? 0.5 : -5);
}
