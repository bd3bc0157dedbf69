/** A binary heap, the least first. */
export class Heap<Item> {
  readonly #items: Item[] = [];

  constructor(private readonly isLess: (a: Item, b: Item) => boolean) {}

  /** The least is the first, and the others are roughly in order. */
  get items(): readonly Item[] {
    return this.#items;
  }

  push(item: Item): void {
    const items = this.#items;
    let at = items.length;
    for (let parent; at > 0 && this.isLess(item, items[(parent = (at - 1) >> 1)]); at = parent)
      items[at] = items[parent];
    items[at] = item;
  }

  dropLeast(): void {
    const items = this.#items;
    const item = items.pop();
    if (item === undefined || items.length === 0) return;
    let at = 0;
    for (let child = 1; child < items.length; at = child, child = 2 * at + 1) {
      if (child + 1 < items.length && this.isLess(items[child + 1], items[child])) child++;
      if (!this.isLess(items[child], item)) break;
      items[at] = items[child];
    }
    items[at] = item;
  }
}
