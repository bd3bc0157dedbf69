import { transfer } from "comlink";
import init, {
  Atlas,
  Earlier,
  Files,
  type ReadOptions,
  type Scene,
  type Settings,
  type Snapshot,
  type Status,
} from "../../generated/netatlas";
import { withColumns } from "./columns";
import { explained } from "./failures";
import type { Upload } from "./uploads";

export interface Built extends Snapshot {
  /** What it looked like on the way, if its layout shows that. */
  readonly settling: readonly Scene[];
}

/** Holds one map. The page can call the methods of its `Atlas` as if they were the service's own. */
export type Service = Session & Omit<Atlas, "free" | symbol>;

export function createService(): Service {
  return new Proxy(new Session(), {
    get(session, name) {
      const own: unknown = Reflect.get(session, name);
      if (typeof own === "function") return own.bind(session) as unknown;
      return name in Atlas.prototype ? (...values: unknown[]) => session.ask(name, values) : own;
    },
  }) as Service;
}

/** The bindings hold one instance, which all services of a thread share. A second would take its place. */
let instance: Promise<unknown> | undefined;

class Session {
  #opened: { readonly atlas: Atlas; readonly name: string } | undefined;

  async start(module: WebAssembly.Module): Promise<void> {
    await (instance ??= init({ module_or_path: module }));
  }

  maxFileSize(): number {
    return Files.maxSize();
  }

  preview(files: Upload[], reading: ReadOptions) {
    try {
      return load(files).preview(reading);
    } catch (error) {
      throw explained(error, files[0].name);
    }
  }

  count(files: Upload[], reading: ReadOptions) {
    try {
      const [nodes, edges] = load(files).count(reading);
      return { nodes, edges };
    } catch (error) {
      throw explained(error, files[0].name);
    }
  }

  /** If there is a map to be `like`, it is the last of the files. `peek` gets the top levels of a large atlas as they form. */
  open(
    files: Upload[],
    { like, ...settings }: Settings & { like?: { isUpdate: boolean } },
    report: (status: Status) => void,
    peek?: (scene: Scene) => void,
  ): Built {
    const settling: Scene[] = [];
    const onPreview = (scene: Scene) =>
      scene.layout === "atlas" ? peek?.(handed(scene)) : settling.push(scene);
    const { name } = files[0];
    try {
      const last = like && files.pop();
      const earlier = last && new Earlier(last.name, last.bytes, like.isUpdate);
      const loaded = load(files.splice(0));
      const start = performance.now();
      const atlas = Atlas.open(loaded, earlier, settings, report, onPreview);
      this.#opened = { atlas, name };
      performance.measure("netatlas-build", { start });
      return handed({ ...atlas.snapshot(), settling });
    } catch (error) {
      throw explained(error, name);
    }
  }

  /** Calls a method of the atlas. */
  ask(method: PropertyKey, values: unknown[]): unknown {
    if (!this.#opened) throw new Error("No map is open.");
    const { atlas, name } = this.#opened;
    try {
      return handed(Reflect.apply(Reflect.get(atlas, method) as () => unknown, atlas, values));
    } catch (error) {
      throw explained(error, name);
    }
  }

  close(): void {
    this.#opened?.atlas.free();
    this.#opened = undefined;
  }
}

function load(files: Upload[]): Files {
  const loaded = new Files();
  for (const { name, bytes } of files) loaded.add(name, bytes);
  return loaded;
}

/** Ready to cross to the page, with its columns moved rather than copied. */
function handed<Answer>(answer: Answer): Answer {
  return typeof answer === "object" && answer ? transfer(withColumns(answer), buffersIn(answer)) : answer;
}

function buffersIn(value: unknown): Transferable[] {
  if (ArrayBuffer.isView(value)) return [value.buffer];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(buffersIn) : [];
}
