const CHUNK = 2048;

/** A list held in chunks, so that an insertion or a removal shifts one chunk and not the whole. */
export class ChunkedList<Item> {
  private readonly chunks: Item[][] = [];

  /** `make` returns the item at each index. */
  constructor(
    public length: number,
    make: (index: number) => Item,
  ) {
    for (let start = 0; start === 0 || start < length; start += CHUNK) {
      const chunk: Item[] = [];
      for (let at = start; at < Math.min(length, start + CHUNK); at++) chunk.push(make(at));
      this.chunks.push(chunk);
    }
  }

  at(index: number): Item | undefined {
    const [chunk, offset] = this.find(index);
    return this.chunks[chunk]![offset];
  }

  insert(index: number, item: Item): void {
    const [chunk, offset] = this.find(index);
    const items = this.chunks[chunk]!;
    items.splice(offset, 0, item);
    if (items.length > 2 * CHUNK) this.chunks.splice(chunk + 1, 0, items.splice(CHUNK));
    this.length++;
  }

  remove(index: number): void {
    const [chunk, offset] = this.find(index);
    this.chunks[chunk]!.splice(offset, 1);
    this.length--;
  }

  forEach(visit: (item: Item) => void): void {
    for (const chunk of this.chunks) for (const item of chunk) visit(item);
  }

  private find(index: number): [chunk: number, offset: number] {
    let chunk = 0;
    while (chunk < this.chunks.length - 1 && index >= this.chunks[chunk]!.length) {
      index -= this.chunks[chunk++]!.length;
    }
    return [chunk, index];
  }
}
