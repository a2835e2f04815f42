import type { RowNote } from "../terms/results.ts";

/** Collects what happened to rows, by reason. */
export class RowNotes {
  private readonly byReason = new Map<string, { action: RowNote["action"]; lines: number[] }>();

  add(action: RowNote["action"], reason: string, line: number): void {
    const note = this.byReason.get(reason);
    if (note) note.lines.push(line);
    else this.byReason.set(reason, { action, lines: [line] });
  }

  find(reason: string): RowNote | undefined {
    const note = this.byReason.get(reason);
    return (
      note && {
        action: note.action,
        reason,
        rows: note.lines.length,
        lines: ranges(new Int32Array(note.lines).sort()),
      }
    );
  }

  list(): RowNote[] {
    return [...this.byReason.keys()].flatMap((reason) => this.find(reason) ?? []);
  }
}

/** A note in one line, which names only the first of many rows. */
export function describeNote({ action, reason, rows, lines }: RowNote): string {
  const shown = lines.length > 60 ? `${lines.slice(0, lines.lastIndexOf(",", 60))}, ...` : lines;
  return rows === 1
    ? `1 row ${action} (line ${shown}): ${reason}`
    : `${rows} rows ${action} (lines ${shown}): ${reason}`;
}

function ranges(lines: Int32Array): string {
  const parts: string[] = [];
  for (let at = 0; at < lines.length; at++) {
    const first = lines[at];
    while (lines[at + 1] <= lines[at] + 1) at++;
    parts.push(lines[at] === first ? `${first}` : `${first}-${lines[at]}`);
  }
  return parts.join(", ");
}
