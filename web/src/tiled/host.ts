import { messageOf } from "../explorer/controls/widgets";
import type { Parts } from "./manifest";

/** Reads some bytes of the site's data. */
export type Read = (start: number, length: number, signal?: AbortSignal) => Promise<ArrayBuffer>;

export interface Traffic {
  readonly isBusy: boolean;
  /** Why a request that is still wanted has failed. */
  readonly failure: string | undefined;
}

/** In milliseconds. The wait doubles with each failure. */
const FIRST_WAIT = 500;
const LONGEST_WAIT = 15_000;
/** A request has stalled after this many milliseconds, and one more for every ten bytes. */
const PATIENCE = 30_000;

/** Where the site's files are. It tries each request until that succeeds or is given up. */
export class Host {
  readonly #requests = new Set<{ failure?: string }>();
  readonly #alarm = new EventTarget();

  constructor(
    private readonly base: string,
    private readonly onTraffic: (traffic: Traffic) => void = () => {},
  ) {}

  reader(parts: Parts): Read {
    const { partLength, totalLength } = parts;
    return async (start, length, signal) => {
      const end = Math.min(start + length, totalLength);
      const bytes = new Uint8Array(end - start);
      const copy = async (from: number) => {
        const name = `${parts.prefix}${from / partLength}.bin`;
        const part = await this.#read(name, Math.min(partLength, totalLength - from), signal);
        bytes.set(part.subarray(Math.max(start - from, 0), end - from), Math.max(from - start, 0));
      };
      const copies: Promise<void>[] = [];
      for (let from = start - (start % partLength); from < end; from += partLength) copies.push(copy(from));
      await Promise.all(copies);
      return bytes.buffer;
    };
  }

  retryNow(): void {
    this.#alarm.dispatchEvent(new Event("retry"));
  }

  async #read(name: string, length: number, signal?: AbortSignal): Promise<Uint8Array> {
    const request: { failure?: string } = {};
    this.#requests.add(request);
    this.#report();
    try {
      for (let wait = FIRST_WAIT; ; wait = Math.min(2 * wait, LONGEST_WAIT)) {
        try {
          // A part never changes under its name, so any copy will do, unless it has just proved to be wrong.
          return await this.#fetch(name, length, request.failure ? "reload" : "force-cache", signal);
        } catch (error) {
          signal?.throwIfAborted();
          request.failure = `${name}: ${error instanceof TypeError ? "no answer" : messageOf(error)}`;
          this.#report();
        }
        await this.#sleep(wait, signal);
      }
    } finally {
      this.#requests.delete(request);
      this.#report();
    }
  }

  async #fetch(name: string, length: number, cache: RequestCache, signal?: AbortSignal): Promise<Uint8Array> {
    const stalled = AbortSignal.timeout(Math.round(PATIENCE + length / 10));
    const response = await fetch(new URL(name, this.base), {
      cache,
      signal: signal ? AbortSignal.any([signal, stalled]) : stalled,
    });
    const bytes = new Uint8Array(await response.arrayBuffer());
    if (response.ok && bytes.length === length) return bytes;
    // In the place of a missing file, some hosts send the site's page.
    const isMissing = response.ok || response.status === 404;
    throw new Error(
      isMissing
        ? "the server does not have it. If the site has been replaced, reload the page"
        : `the server answered ${response.status}`,
    );
  }

  #sleep(milliseconds: number, signal?: AbortSignal): Promise<void> {
    const awake = new AbortController();
    return new Promise((resolve) => {
      const wake = () => {
        clearTimeout(timer);
        awake.abort();
        resolve();
      };
      const timer = setTimeout(wake, milliseconds);
      this.#alarm.addEventListener("retry", wake, { signal: awake.signal });
      signal?.addEventListener("abort", wake, { signal: awake.signal });
    });
  }

  #report(): void {
    const failure = [...this.#requests].find(({ failure }) => failure)?.failure;
    this.onTraffic({ isBusy: this.#requests.size > 0, failure });
  }
}
