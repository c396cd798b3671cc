const EMPTY = -1;

/** Finds nodes by their hashes. Open addressing in one typed array, as a Map of this size is several times slower. */
export class NodeIndex {
  /** Pairs of a hash and a node's id. */
  private slots = new Int32Array(128).fill(EMPTY);
  private count = 0;

  /** The first node with this hash for which `matches` holds. */
  find(hash: number, matches: (id: number) => boolean): number | undefined {
    const { slots } = this;
    const mask = slots.length - 1;
    for (let at = (hash << 1) & mask; slots[at + 1] !== EMPTY; at = (at + 2) & mask) {
      if (slots[at] === hash && matches(slots[at + 1])) return slots[at + 1];
    }
    return undefined;
  }

  add(hash: number, id: number): void {
    if (4 * ++this.count > this.slots.length) this.grow();
    this.place(hash, id);
  }

  private place(hash: number, id: number): void {
    const { slots } = this;
    const mask = slots.length - 1;
    let at = (hash << 1) & mask;
    while (slots[at + 1] !== EMPTY) at = (at + 2) & mask;
    slots[at] = hash;
    slots[at + 1] = id;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length).fill(EMPTY);
    for (let at = 0; at < old.length; at += 2) if (old[at + 1] !== EMPTY) this.place(old[at], old[at + 1]);
  }
}
