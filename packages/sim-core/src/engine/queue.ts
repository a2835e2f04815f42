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
