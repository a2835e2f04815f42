/** First in, first out, on a ring that keeps its storage: an array's `shift` and `length = 0` give theirs back. */
export class Queue<Item> {
  size: number = 0;
  private ring: (Item | null)[] = [null, null, null, null];
  private mask: number = 3;
  private head: number = 0;

  push(item: Item): void {
    if (this.size > this.mask) this.grow();
    this.ring[(this.head + this.size++) & this.mask] = item;
  }

  /** The queue must not be empty. */
  shift(): Item {
    const item = this.ring[this.head] as Item;
    this.head = (this.head + 1) & this.mask;
    this.size--;
    return item;
  }

  at(position: number): Item {
    return this.ring[(this.head + position) & this.mask] as Item;
  }

  /** Puts `item` behind all whose rank is at most its own. */
  pushInRank(this: Queue<Item & { readonly rank: number }>, item: Item & { readonly rank: number }): void {
    this.push(item);
    const { ring, head, mask } = this;
    let position = this.size - 1;
    for (; position > 0 && this.at(position - 1).rank > item.rank; position--) {
      ring[(head + position) & mask] = this.at(position - 1);
    }
    ring[(head + position) & mask] = item;
  }

  /** Takes out an item that is in the queue, in time that grows with its distance from the front. */
  remove(item: Item): void {
    let position = 0;
    while (this.at(position) !== item) position++;
    for (; position > 0; position--) this.ring[(this.head + position) & this.mask] = this.at(position - 1);
    this.shift();
  }

  some(holds: (item: Item) => boolean): boolean {
    for (let i = 0; i < this.size; i++) if (holds(this.at(i))) return true;
    return false;
  }

  toArray(): Item[] {
    const items: Item[] = [];
    for (let i = 0; i < this.size; i++) items.push(this.at(i));
    return items;
  }

  clear(): void {
    this.size = 0;
  }

  private grow(): void {
    const ring: (Item | null)[] = [];
    for (let i = 0; i < 2 * this.size; i++) ring.push(i < this.size ? this.at(i) : null);
    this.ring = ring;
    this.mask = ring.length - 1;
    this.head = 0;
  }
}

/** Takes `item` out of a list whose order does not matter. */
export function removeFrom<Item>(list: Item[], item: Item): void {
  const last = list.pop() as Item;
  if (last !== item) list[list.indexOf(item)] = last;
}
