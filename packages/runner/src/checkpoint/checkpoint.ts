import { existsSync, renameSync } from "node:fs";
import type { Batch, Samples } from "@hedgeline/optimizers";
import { InputError } from "@hedgeline/sim-core";
import { VERSION } from "../disk/installation.ts";
import { writing } from "../disk/storage.ts";
import { digest } from "../script/bundle.ts";
import type { Header, Identity } from "./identity.ts";
import { Journal, type Place, readJournal } from "./journal.ts";

/** Every record after the header: finished replications. */
interface ChunkRecord {
  readonly key: string;
  readonly first: number;
  readonly count: number;
  readonly columns: readonly string[];
  /** Little-endian doubles, row after row, in base64. */
  readonly values: string;
}

/** Recorded replications `first` to `first + count - 1`. */
export interface Piece extends Place {
  readonly first: number;
  readonly count: number;
}

/** What an earlier attempt left in a checkpoint. */
export interface Recorded {
  readonly header: Header;
  /** By key, in order of replication. They may overlap. */
  readonly pieces: ReadonlyMap<string, readonly Piece[]>;
  readonly replications: number;
  /** The length of the file without a torn last line. */
  readonly bytes: number;
}

/** Names what a batch runs, whichever replications it asks for. Part of the format. */
export function keyOf({ candidate, seed, columns, slices, first, count, ...batch }: Batch): string {
  const sorted = (values: object = {}): [string, unknown][] =>
    Object.entries(values).sort(([a], [b]) => (a < b ? -1 : 1));
  const { policy, settings, values, warmup, solved, ...rest } = candidate;
  const parts: unknown[] = [policy, sorted(settings), sorted(values), warmup, seed, columns, slices];
  // What format 1 did not have at first is named only where it is used, so the earlier keys stand.
  const further = sorted({ ...rest, ...batch }).filter(([, value]) => value !== undefined);
  if (further.length > 0) parts.push(further);
  return digest(JSON.stringify(parts, (_key, value) => (typeof value === "number" ? String(value) : value)));
}

/** True if the file holds more than a header, and so holds work that could be lost. */
export function holdsWork(path: string): boolean {
  if (!existsSync(path)) return false;
  for (const { offset } of readJournal(path)) if (offset > 0) return true;
  return false;
}

/** Indexes a checkpoint. Undefined if there is none, or if it was cut short before its header was whole. */
export function readCheckpoint(path: string): Recorded | undefined {
  if (!existsSync(path)) return undefined;
  const pieces = new Map<string, Piece[]>();
  let header: Header | undefined;
  let replications = 0;
  let bytes = 0;
  for (const { offset, length, record } of readJournal(path)) {
    bytes = offset + length + 1;
    if (offset === 0) header = checkHeader(record, path);
    else if (record) {
      const { key, first, count } = record as ChunkRecord;
      if (!pieces.has(key)) pieces.set(key, []);
      pieces.get(key)?.push({ offset, length, first, count });
      replications += count;
    }
  }
  for (const list of pieces.values()) list.sort((a, b) => a.first - b.first);
  return header && { header, pieces, replications, bytes };
}

function checkHeader(record: unknown, path: string): Header {
  const header = record as Header | undefined;
  if (header?.formatVersion === 1) return header;
  const problem = header
    ? `has format ${header.formatVersion}, which needs a later Hedgeline than ${VERSION}`
    : "is damaged, or is not a checkpoint";
  throw new InputError(`Cannot resume: ${path} ${problem}. Use --force to start again.`);
}

/** The finished replications of a study, on disk. Only their places are kept in memory. */
export class Checkpoint {
  private journal?: Journal;

  /** `beforeReplacing` is called before a new checkpoint takes the place of whatever is at `path`. */
  constructor(
    private readonly path: string,
    private readonly identity: Identity,
    public recorded: Recorded | undefined,
    private readonly hooks: { beforeWrite(): void; beforeReplacing(): void },
  ) {}

  /** Makes the file, if that has not been done. */
  open(): Journal {
    if (this.journal) return this.journal;
    this.hooks.beforeWrite();
    if (!this.recorded) this.hooks.beforeReplacing();
    this.journal = new Journal(this.path, this.recorded?.bytes ?? 0);
    if (!this.recorded)
      this.journal.append({ formatVersion: 1, version: VERSION, ...this.identity } satisfies Header);
    return this.journal;
  }

  add(chunk: Batch, { columns, values }: Samples): void {
    this.hooks.beforeWrite();
    this.open().append({
      key: keyOf(chunk),
      first: chunk.first,
      count: chunk.count,
      columns,
      values: Buffer.from(values.buffer, values.byteOffset, values.byteLength).toString("base64"),
    } satisfies ChunkRecord);
  }

  /** The recorded pieces that hold any of a batch's replications. */
  piecesOf(batch: Batch): readonly Piece[] {
    const pieces = this.recorded?.pieces.get(keyOf(batch)) ?? [];
    return pieces.filter(
      ({ first, count }) => first < batch.first + batch.count && first + count > batch.first,
    );
  }

  read(piece: Piece): Samples {
    const { columns, values } = this.open().read(piece) as ChunkRecord;
    return { columns, values: new Float64Array(new Uint8Array(Buffer.from(values, "base64")).buffer) };
  }

  /** Begins again with nothing recorded. The file is kept under another name, which is returned. */
  setAside(): string {
    const stem = this.path.replace(
      /\.log$/,
      () => `-${this.recorded?.header.version.replace(/[^\w.]/g, "-")}`,
    );
    let kept = `${stem}.log`;
    for (let copy = 2; existsSync(kept); copy++) kept = `${stem}-${copy}.log`;
    this.close();
    this.hooks.beforeWrite();
    writing(kept, () => renameSync(this.path, kept));
    this.recorded = undefined;
    return kept;
  }

  close(): void {
    this.journal?.close();
    this.journal = undefined;
  }
}
