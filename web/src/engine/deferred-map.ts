import type { Remote } from "comlink";
import type { OpenMap } from "./open";
import type { Service } from "./service";

/** A map that is opened only when it is first asked for, and again if that failed. */
export class DeferredMap {
  readonly #closing = new AbortController();
  #opening: Promise<OpenMap> | undefined;

  constructor(private readonly open: (signal: AbortSignal) => Promise<OpenMap>) {}

  get isStarted(): boolean {
    return this.#opening !== undefined;
  }

  async service(): Promise<Remote<Service>> {
    this.#opening ??= this.open(this.#closing.signal).catch((error: unknown) => {
      this.#opening = undefined;
      throw error;
    });
    return (await this.#opening).service;
  }

  close(): void {
    this.#closing.abort();
    this.#opening?.then(
      (map) => map.close(),
      () => {},
    );
  }
}
