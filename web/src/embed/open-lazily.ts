import type { Remote } from "comlink";
import type { EngineLoader } from "../engine/module";
import { openMap, type OpenMap, type Request } from "../engine/open";
import type { Service } from "../engine/service";
import { readMapFile } from "../map-file/map-file";
import { type Outset, outsetOf } from "../map-file/outset";

type Method = (...values: unknown[]) => unknown;

/** Like `openMap`, but a finished map starts no engine until it is asked something that takes one. */
export async function openLazily(engine: EngineLoader, files: File[], request: Request): Promise<OpenMap> {
  const outset = files.length === 1 && !request.options ? await glanceAt(files[0]) : undefined;
  if (!outset) return openMap(engine, files, request);

  const closing = new AbortController();
  let started: Promise<OpenMap> | undefined;
  const start = () =>
    (started ??= openMap(engine, files, { signal: closing.signal, onStatus() {} }).catch((error: unknown) => {
      started = undefined;
      throw error;
    }));
  const known: Partial<Record<string, Method>> = {
    about: () => outset.about,
    classes: (attribute) => (attribute === outset.about.report.roles.type ? outset.types : undefined),
    // A pointer that merely passes over a wire is no reason to start.
    follow: (wires) => wires,
  };
  const ask = async (name: string, values: unknown[]) =>
    (started ? undefined : known[name]?.(...values)) ??
    (Reflect.get((await start()).service, name) as Method)(...values);
  const service = new Proxy({} as Remote<Service>, {
    get:
      (_, name: string): Method =>
      (...values) =>
        ask(name, values),
  });
  const close = () => {
    closing.abort();
    started?.then(
      (map) => map.close(),
      () => {},
    );
  };
  return { scene: outset.scene, settling: [], service, close };
}

/** A file that is damaged goes to the engine too, which can say what is wrong with it. */
function glanceAt(file: File): Promise<Outset | undefined> {
  return readMapFile(file)
    .then((map) => map && outsetOf(map))
    .catch(() => undefined);
}
