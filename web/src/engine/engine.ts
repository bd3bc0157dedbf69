import type { Remote } from "comlink";
import type { EngineLoader } from "./module";
import type { Service } from "./service";

/** The service that holds a map. It may only start when it is first asked for. */
export interface Engine {
  readonly isStarted: boolean;
  /** For work that takes a worker of its own. */
  readonly load: EngineLoader;
  service(): Promise<Remote<Service>>;
}

export function started(service: Remote<Service>, load: EngineLoader): Engine {
  return { isStarted: true, load, service: () => Promise.resolve(service) };
}

/** Stands in for a service that may have yet to start. Each call waits for it. */
export function forwardingTo(service: () => Promise<Remote<Service>>): Remote<Service> {
  const forward =
    (method: string) =>
    async (...values: unknown[]) =>
      ((await service()) as unknown as Record<string, (...values: unknown[]) => unknown>)[method](...values);
  // With a `then`, it would be taken for a promise.
  return new Proxy({} as Remote<Service>, {
    get: (_, method: string) => (method === "then" ? undefined : forward(method)),
  });
}
