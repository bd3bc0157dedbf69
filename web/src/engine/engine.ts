import type { Remote } from "comlink";
import type { Service } from "./service";

/** The service that holds a map. It may only start when it is first asked for. */
export interface Engine {
  readonly isStarted: boolean;
  service(): Promise<Remote<Service>>;
}

export function started(service: Remote<Service>): Engine {
  return { isStarted: true, service: () => Promise.resolve(service) };
}
