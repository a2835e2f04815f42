/**
 * The present value of paying `height + slope * u` per time at `from + u`, for u from 0 to `span`.
 * Its numbers are fields, since as arguments each would be boxed at every event.
 */
export class Ramp {
  from: number = Number.NaN;
  span: number = Number.NaN;
  height: number = Number.NaN;
  slope: number = Number.NaN;
  /** What `discount` found. */
  presentValue: number = Number.NaN;

  constructor(private readonly rate: number) {}

  discount(): void {
    const { span, rate } = this;
    const z = rate * span;
    let flat: number;
    let rising: number;
    if (z < 0.01) {
      // The closed form cancels for small z, where its series is exact to rounding.
      flat = 1 - z * (1 / 2 - z * (1 / 6 - z * (1 / 24 - z * (1 / 120 - z / 720))));
      rising = 1 / 2 - z * (1 / 3 - z * (1 / 8 - z * (1 / 30 - z / 144)));
    } else {
      flat = -Math.expm1(-z) / z;
      rising = (flat - (1 - z * flat)) / z;
    }
    this.presentValue =
      Math.exp(-rate * this.from) * span * (this.height * flat + this.slope * span * rising);
  }
}
