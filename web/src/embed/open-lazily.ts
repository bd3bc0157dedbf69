import { DeferredMap } from "../engine/deferred-map";
import { type Engine, started } from "../engine/engine";
import { warnOf } from "../engine/guesses";
import type { EngineLoader } from "../engine/module";
import { openMap, type Request } from "../engine/open";
import type { Built } from "../engine/service";
import { glanceAt } from "./glance";

export interface LazyMap extends Built {
  readonly engine: Engine;
  close(): void;
}

/** Like `openMap`, but a finished map starts no engine until it is asked something that takes one. */
export async function openLazily(load: EngineLoader, files: File[], request: Request): Promise<LazyMap> {
  const snapshot = files.length === 1 && !request.options ? await glanceAt(files[0]) : undefined;
  if (!snapshot) {
    const map = await openMap(load, files, request);
    warnOf(await map.service.guesses());
    return { ...map, engine: started(map.service, load) };
  }

  const map = new DeferredMap((signal) => openMap(load, files, { signal, onStatus() {} }));
  const engine: Engine = {
    load,
    get isStarted() {
      return map.isStarted;
    },
    service: () => map.service(),
  };
  return { ...snapshot, settling: [], engine, close: () => map.close() };
}
