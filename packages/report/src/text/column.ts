/** One column of a table, for the terminal or the page. */
export interface Column {
  readonly heading: string;
  readonly cells: readonly string[];
  /** Words, set to the left. Numbers are set to the right. */
  readonly words?: boolean;
}
