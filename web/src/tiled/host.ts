import { messageOf } from "../explorer/controls/widgets";
import type { DataFile } from "./manifest";

/** Reads a part of a file. */
export type Read = (start: number, length: number, signal?: AbortSignal) => Promise<ArrayBuffer>;

type ByteRange = readonly [start: number, end: number];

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

/** A failure that trying again would not mend. */
export class Unfit extends Error {}

/** Where the site's files are. It tries each request until that succeeds or is given up. */
export class Host {
  readonly #requests = new Set<{ failure?: string }>();
  readonly #alarm = new EventTarget();

  constructor(
    private readonly base: string,
    private readonly onTraffic: (traffic: Traffic) => void = () => {},
  ) {}

  reader(file: DataFile): Read {
    return (start, length, signal) => this.#read(file, start, Math.min(start + length, file.size), signal);
  }

  retryNow(): void {
    this.#alarm.dispatchEvent(new Event("retry"));
  }

  async #read(file: DataFile, start: number, end: number, signal?: AbortSignal): Promise<ArrayBuffer> {
    const request: { failure?: string } = {};
    this.#requests.add(request);
    this.#report();
    try {
      for (let wait = FIRST_WAIT; ; wait = Math.min(2 * wait, LONGEST_WAIT)) {
        try {
          return await this.#fetch(file, start, end, signal);
        } catch (error) {
          if (error instanceof Unfit) throw error;
          signal?.throwIfAborted();
          if (error instanceof TypeError) await this.#ensureUncompressed(file, signal);
          request.failure = `${file.name}: ${error instanceof TypeError ? "no answer" : messageOf(error)}`;
          this.#report();
        }
        await this.#sleep(wait, signal);
      }
    } finally {
      this.#requests.delete(request);
      this.#report();
    }
  }

  async #fetch(file: DataFile, start: number, end: number, signal?: AbortSignal): Promise<ArrayBuffer> {
    const response = await this.#ask("GET", file, [start, end], signal);
    const objection = objectionTo(response, file, end - start);
    if (objection) {
      void response.body?.cancel();
      throw objection;
    }
    const bytes = await response.arrayBuffer();
    if (bytes.byteLength !== end - start) throw new Error("the answer has the wrong length");
    return bytes;
  }

  /**
   * A browser refuses a compressed range, and tells no more of that than of a lost connection. So this asks how the
   * whole file would come. A sound host may compress that too, but then it answers a range.
   */
  async #ensureUncompressed(file: DataFile, signal?: AbortSignal): Promise<void> {
    const attempt = (range?: ByteRange) => this.#ask("HEAD", file, range, signal).catch(() => undefined);
    const whole = await attempt();
    const objection = whole?.ok && objectionToEncoding(whole, file);
    if (objection && !(await attempt([0, 1]))) throw objection;
  }

  #ask(method: string, file: DataFile, range?: ByteRange, signal?: AbortSignal): Promise<Response> {
    const [start, end] = range ?? [0, 0];
    // The checksum keeps a CDN from answering out of an older version.
    const url = new URL(`${file.name}?v=${file.checksum.toString(36)}`, this.base);
    const stalled = AbortSignal.timeout(Math.round(PATIENCE + (end - start) / 10));
    return fetch(url, {
      method,
      headers: range && { Range: `bytes=${start}-${end - 1}` },
      // A browser's cache lets the requests for one file through only one at a time.
      cache: "no-store",
      signal: signal ? AbortSignal.any([signal, stalled]) : stalled,
    });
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

function objectionToEncoding({ headers }: Response, file: DataFile): Unfit | undefined {
  const encoding = headers.get("Content-Encoding") ?? "identity";
  if (encoding === "identity") return undefined;
  return new Unfit(
    `The server compresses ${file.name} (${encoding}) before it cuts out the part that is asked for, and no browser ` +
      "can unpack that. Turn compression off for .pmtiles and .bin files.",
  );
}

function objectionTo(response: Response, file: DataFile, length: number): Error | undefined {
  const { status, headers } = response;
  const compressed = status === 206 && objectionToEncoding(response, file);
  if (compressed) return compressed;
  const size = /\/(\d+)$/.exec(headers.get("Content-Range") ?? "")?.[1];
  if (status === 416 || (size !== undefined && Number(size) !== file.size))
    return new Unfit(`${file.name} is not the one that this page was made with. Reload the page.`);
  if (status === 200 && length < file.size) {
    return new Unfit(
      `The server does not send parts of ${file.name}: it must support HTTP Range requests. ` +
        "To preview the site, run “netatlas serve” on its folder.",
    );
  }
  return status === 200 || status === 206 ? undefined : new Error(`the server answered ${status}`);
}
