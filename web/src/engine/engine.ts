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
