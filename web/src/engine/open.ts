import { proxy } from "comlink";
import type { Options, Scene, Status } from "../../generated/netatlas";
import { connect, type Connection } from "./connect";

export type { Status };

/** A finished map: its picture, and the service that keeps the rest until closed. */
export interface OpenMap extends Connection {
  readonly scene: Scene;
}

export interface Request {
  /** A map file is laid out afresh only if there are any. */
  readonly options?: Options;
  readonly signal: AbortSignal;
  readonly onStatus: (status: Status) => void;
}

/**
 * Builds the map of a network file, or opens a map file. Each call has a worker of its own, so
 * neither a failure nor a cancellation can harm a map that is already open.
 */
export async function openMap(file: File, { options, signal, onStatus }: Request): Promise<OpenMap> {
  const connection = await connect();
  let isWorking = true;
  // Reports travel on a channel of their own, and can arrive after the result.
  const report = proxy((status: Status) => {
    if (isWorking) onStatus(status);
  });
  try {
    signal.throwIfAborted();
    const scene = await Promise.race([connection.service.open(file, options, report), aborted(signal)]);
    return { ...connection, scene };
  } catch (error) {
    connection.close();
    throw error;
  } finally {
    isWorking = false;
  }
}

function aborted(signal: AbortSignal): Promise<never> {
  return new Promise((_, reject) => {
    signal.addEventListener("abort", () => reject(signal.reason as Error), { once: true });
  });
}
