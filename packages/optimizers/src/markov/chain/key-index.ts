/** A typed array of at least `length`, with the contents of `array`. */
export function withRoom<T extends Float64Array | Int32Array>(array: T, length: number): T {
  if (length <= array.length) return array;
  const grown = new (array.constructor as new (length: number) => T)(Math.ceil(1.5 * length));
  grown.set(array);
  return grown;
}

/** Numbers whole keys below 2^53 in the order they are met. A `Map` would box each key, at five times the cost. */
export class KeyIndex {
  keys: Float64Array = new Float64Array(1024);
  count: number = 0;
  /** Open addressing: one more than a key's number, or 0 for a free place. */
  private places: Int32Array = new Int32Array(2048);

  /** The key's number, or -1. */
  find(key: number): number {
    return this.places[this.placeOf(key)] - 1;
  }

  /** The key's number, which is new if the key is. */
  add(key: number): number {
    const place = this.placeOf(key);
    if (this.places[place] > 0) return this.places[place] - 1;
    if (this.count === this.keys.length) this.keys = withRoom(this.keys, this.count + 1);
    this.keys[this.count++] = key;
    this.places[place] = this.count;
    if (2 * this.count > this.places.length) {
      this.places = new Int32Array(2 * this.places.length);
      for (let i = 0; i < this.count; i++) this.places[this.placeOf(this.keys[i])] = i + 1;
    }
    return this.count - 1;
  }

  private placeOf(key: number): number {
    const { keys, places } = this;
    const mask = places.length - 1;
    const mixed = Math.imul((key | 0) ^ Math.imul((key / 2 ** 32) | 0, 0x85ebca6b), 0x9e3779b1);
    let place = (mixed ^ (mixed >>> 15)) & mask;
    while (places[place] > 0 && keys[places[place] - 1] !== key) place = (place + 1) & mask;
    return place;
  }
}
