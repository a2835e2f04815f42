/** A stream of random numbers. */
export interface Random {
  /** The next number, uniform on (0, 1). */
  uniform(): number;
}

/** A probability distribution. Any object of this shape can stand where a built-in one does. */
export interface Distribution {
  readonly mean: number;
  readonly variance: number;
  /** One draw, using no randomness but `random`. */
  sample(random: Random): number;
  /** P(X <= x). */
  cdf(x: number): number;
  /** P(X > x), accurate far into the tail. */
  survival(x: number): number;
  /** The least x with cdf(x) >= p. */
  quantile(p: number): number;
  /** The name of a built-in distribution's factory, such as "weibull". */
  readonly family?: string;
  /** A built-in distribution's parameters in its own terms, such as `{ shape, scale }`. */
  readonly parameters?: Readonly<Record<string, unknown>>;
  /** True when no single value has a positive probability. */
  readonly continuous?: boolean;
  /** For a distribution that is itself uncertain: the one that holds throughout a replication. */
  forReplication?(random: Random): Distribution;
}
