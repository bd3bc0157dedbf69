/** Gets the engine's wasm, as bytes or compiled. */
export type EngineLoader = () => Promise<BufferSource | WebAssembly.Module>;

/** Compiled code holds no state, so every worker of every map can start from the same. */
const compiled = new WeakMap<EngineLoader, Promise<WebAssembly.Module>>();

/** Calls a loader once, and again only if it failed. */
export function compile(load: EngineLoader): Promise<WebAssembly.Module> {
  let module = compiled.get(load);
  if (!module) {
    module = load().then((wasm) => (wasm instanceof WebAssembly.Module ? wasm : WebAssembly.compile(wasm)));
    compiled.set(load, module);
    module.catch(() => compiled.delete(load));
  }
  return module;
}
