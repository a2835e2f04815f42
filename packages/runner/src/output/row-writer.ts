import { closeSync, openSync } from "node:fs";
import { type Draft, writeAll, writing } from "../disk/storage.ts";

/** Bytes held before a write. */
const BLOCK = 1 << 18;
/** Characters held as text. V8 enlarges its heap for whatever survives a collection, so they are few. */
const MOST_TEXT = 1 << 10;

/** Appends rows to a draft. Writes block, so a slow disk slows the run and memory stays flat. */
export class RowWriter {
  private readonly descriptor: number;
  private readonly block = Buffer.allocUnsafe(BLOCK);
  private filled = 0;
  private text = "";

  constructor(private readonly file: Draft) {
    this.descriptor = writing(file.path, () => openSync(file.draft, "a"));
  }

  add(row: string): void {
    this.text += row;
    if (this.text.length >= MOST_TEXT) this.encode();
  }

  flush(): void {
    this.store(this.block.subarray(0, this.filled));
    this.store(this.text);
    this.filled = 0;
    this.text = "";
  }

  close(): void {
    closeSync(this.descriptor);
  }

  private encode(): void {
    // A character takes at most three bytes.
    if (this.filled + 3 * this.text.length > BLOCK) this.flush();
    this.filled += this.block.write(this.text, this.filled);
    this.text = "";
  }

  private store(content: string | Uint8Array): void {
    writing(this.file.path, () => writeAll(this.descriptor, content));
  }
}
