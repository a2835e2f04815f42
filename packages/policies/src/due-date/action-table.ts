/**
 * An action for each row (a time and a machine state) and each cell of stock. A row is stored as its runs of
 * equal actions, of which there are few. The first run reaches down, and the last up, without limit.
 */
export interface ActionTable {
  /** The position of each row's first run. */
  readonly firstRuns: Int32Array;
  /** The first cell after each run. */
  readonly ends: Int32Array;
  readonly actions: Uint8Array;
}

const NO_END = 2 ** 31 - 1;

/** The position, in `ends` and `actions`, of the run that holds `cell`. */
export function runAt(table: ActionTable, row: number, cell: number): number {
  let run = table.firstRuns[row];
  while (table.ends[run] <= cell && table.ends[run] !== NO_END) run++;
  return run;
}

/** Collects the rows of an `ActionTable`, in any order. A row that is never set has action 0 throughout. */
export class ActionTableBuilder {
  private readonly firstRuns: Int32Array;
  private readonly ends: number[] = [NO_END];
  private readonly actions: number[] = [0];

  constructor(rows: number) {
    this.firstRuns = new Int32Array(rows);
  }

  /** Takes the row from `actions[first]` to `actions[last]`. */
  setRow(row: number, actions: Uint8Array, first: number, last: number): void {
    this.firstRuns[row] = this.ends.length;
    for (let cell = first + 1; cell <= last; cell++) {
      if (actions[cell] !== actions[cell - 1]) this.addRun(actions[cell - 1], cell);
    }
    this.addRun(actions[last], NO_END);
  }

  /** Gives the row `action` below the cell `end`, and action 0 from there on. */
  setThreshold(row: number, action: number, end: number): void {
    if (end <= 0) return;
    this.firstRuns[row] = this.ends.length;
    this.addRun(action, end);
    this.addRun(0, NO_END);
  }

  finish(): ActionTable {
    const { firstRuns, ends, actions } = this;
    return { firstRuns, ends: Int32Array.from(ends), actions: Uint8Array.from(actions) };
  }

  private addRun(action: number, end: number): void {
    this.actions.push(action);
    this.ends.push(end);
  }
}
