import type { State } from "../../explorer/state";
import { addressOf, type Recipe } from "../address";

/** Writes the browser's history in order. An address waits until the document that it names is stored. */
export class Journal {
  #queue = Promise.resolve();
  /** Counts the jumps through the history. */
  #era = 0;

  constructor(private readonly onError: (error: unknown) => void) {}

  /** `isStep` tells an entry that Back should undo. It is asked for when its turn comes. */
  write(entry: () => Promise<{ recipe: Recipe; state: State; isStep: boolean }>): void {
    const era = this.#era;
    this.after(async () => {
      const { recipe, state, isStep } = await entry();
      const address = addressOf(recipe, state, location.href);
      try {
        if (era === this.#era) history[isStep ? "pushState" : "replaceState"](null, "", address);
      } catch {
        // A sandboxed frame has no address to keep.
      }
    });
  }

  after(task: () => Promise<void> | void): void {
    this.#queue = this.#queue.then(task).catch(this.onError);
  }

  /** The user has gone elsewhere, and what has yet to be written would overwrite that. */
  abandon(): void {
    this.#era++;
  }
}
