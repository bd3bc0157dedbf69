/** Tells which things of a cache to free: those used longest ago, once the idle ones are too large in all. */
export class Recent<T> {
  /** From the one that was used longest ago. */
  readonly #things = new Set<T>();

  constructor(
    private readonly mostIdle: number,
    private readonly sizeOf: (thing: T) => number,
  ) {}

  /** Returns what is now to be freed. That is never one of those `used`, however large they are. */
  use(used: ReadonlySet<T>): T[] {
    for (const thing of used) this.#things.delete(thing);
    let idle = 0;
    for (const thing of this.#things) idle += this.sizeOf(thing);
    const freed: T[] = [];
    for (const thing of this.#things) {
      if (idle <= this.mostIdle) break;
      idle -= this.sizeOf(thing);
      this.#things.delete(thing);
      freed.push(thing);
    }
    for (const thing of used) this.#things.add(thing);
    return freed;
  }
}
