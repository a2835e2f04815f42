/** One figure from a paper beside ours. */
export interface ReproducedFigure {
  readonly label: string;
  /** Absent where the paper prints none. */
  readonly published?: number | string;
  readonly ours: number | string;
  /** Why the two differ, where they do. */
  readonly note?: string;
}

/** A paper's results, computed afresh. */
export interface Reproduction {
  /** What `hedgeline reproduce` calls it, such as "martinelli". */
  readonly name: string;
  /** Authors, year and subject. */
  readonly source: string;
  run(): ReproducedFigure[];
}
