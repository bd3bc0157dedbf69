import { proxy } from "comlink";
import type { Preview, Scene, Status } from "../../generated/netatlas";
import { connect, type Connection } from "./connect";
import type { EngineLoader } from "./module";
import type { Built } from "./service";
import { type Making, uploaded, uploads } from "./uploads";

export type { Status };

/** A finished map: its picture, and the service that keeps the rest until closed. */
export type OpenMap = Built & Connection;

export interface Request extends Making {
  readonly signal: AbortSignal;
  readonly onStatus: (status: Status) => void;
  /** Gets the top levels of a large atlas as they form. */
  readonly onPeek?: (scene: Scene) => void;
}

/**
 * Builds the map of a network file, or opens a map file. Each call has a worker of its own, so
 * neither a failure nor a cancellation can harm a map that is already open.
 */
export async function openMap(
  engine: EngineLoader,
  files: File[],
  { signal, onStatus, onPeek, ...making }: Request,
): Promise<OpenMap> {
  const connection = await connect(engine);
  let isWorking = true;
  // Reports travel on a channel of their own, and can arrive after the result.
  const report = proxy((status: Status) => {
    if (isWorking) onStatus(status);
  });
  const peek = proxy((scene: Scene) => {
    if (isWorking) onPeek?.(scene);
  });
  try {
    const inputs = await uploaded(files, making, connection.service);
    signal.throwIfAborted();
    const built = await Promise.race([connection.service.open(...inputs, report, peek), aborted(signal)]);
    return { ...connection, ...built };
  } catch (error) {
    connection.close();
    throw error;
  } finally {
    isWorking = false;
  }
}

/** The start of the table that holds the edges. A file that is faulty, or no table, has none. */
export async function previewOf(engine: EngineLoader, files: File[]): Promise<Preview | undefined> {
  const connection = await connect(engine);
  return uploads(files, connection.service)
    .then((all) => connection.service.preview(all, {}))
    .catch(() => undefined)
    .finally(() => connection.close());
}

export function aborted(signal: AbortSignal): Promise<never> {
  return new Promise((_, reject) => {
    signal.throwIfAborted();
    signal.addEventListener("abort", () => reject(signal.reason as Error), { once: true });
  });
}
