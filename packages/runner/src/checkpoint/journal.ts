// A file of JSON records that only grows. Each line is a CRC-32, a space and the record, so a line that
// a crash tore or a disk spoilt is known and left out.
import { closeSync, fdatasyncSync, ftruncateSync, openSync, readSync, rmSync } from "node:fs";
import { crc32 } from "node:zlib";
import { writeAll, writing } from "../disk/storage.ts";

/** The system has each record at once, which survives kill -9. This bounds what a power cut loses. */
const SYNC_MS = 10_000;
const BLOCK = 1 << 20;
const CHECKSUM = 8;

/** Where a line is, in bytes, without its line break. */
export interface Place {
  readonly offset: number;
  readonly length: number;
}

function checksum(content: string | Uint8Array): string {
  return crc32(content).toString(16).padStart(CHECKSUM, "0");
}

function parse(line: Buffer): unknown {
  const content = line.subarray(CHECKSUM + 1);
  if (content.length === 0 || line.toString("latin1", 0, CHECKSUM) !== checksum(content)) return undefined;
  return JSON.parse(content.toString());
}

/** Each whole line of a journal, in order. `record` is undefined where the line is damaged. */
export function* readJournal(path: string): Generator<Place & { record: unknown }> {
  const descriptor = openSync(path, "r");
  try {
    let rest = Buffer.alloc(0);
    for (let offset = 0; ; ) {
      const block = Buffer.allocUnsafe(Math.max(BLOCK, rest.length));
      const read = readSync(descriptor, block);
      if (read === 0) return;
      rest = Buffer.concat([rest, block.subarray(0, read)]);
      for (let length = rest.indexOf(10); length >= 0; length = rest.indexOf(10)) {
        yield { offset, length, record: parse(rest.subarray(0, length)) };
        offset += length + 1;
        rest = rest.subarray(length + 1);
      }
    }
  } finally {
    closeSync(descriptor);
  }
}

/** A journal that is open for adding records, and for reading earlier ones. */
export class Journal {
  private readonly descriptor: number;
  private synced = Date.now();

  /** Keeps the first `bytes` bytes of the file. */
  constructor(
    private readonly path: string,
    bytes: number,
  ) {
    this.descriptor = writing(path, () => {
      // A new journal is a new file, which a study that has lost its lock does not have open.
      if (bytes === 0) rmSync(path, { force: true });
      const cutting = openSync(path, bytes > 0 ? "r+" : "w");
      ftruncateSync(cutting, bytes);
      closeSync(cutting);
      return openSync(path, "a+");
    });
  }

  append(record: object): void {
    const content = JSON.stringify(record);
    writing(this.path, () => {
      writeAll(this.descriptor, `${checksum(content)} ${content}\n`);
      if (Date.now() - this.synced < SYNC_MS) return;
      fdatasyncSync(this.descriptor);
      this.synced = Date.now();
    });
  }

  read({ offset, length }: Place): unknown {
    const line = Buffer.allocUnsafe(length);
    readSync(this.descriptor, line, 0, length, offset);
    return parse(line);
  }

  close(): void {
    closeSync(this.descriptor);
  }
}
