/** A mean with the half-width of its 95% interval. */
export interface Estimate {
  readonly mean: number;
  readonly halfWidth: number;
}
