/** Gets the engine's wasm, as bytes or compiled. */
export type EngineLoader = () => Promise<BufferSource | WebAssembly.Module>;

/** A module that only declares the type of a function with a 128-bit result. */
const USES_SIMD = Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123);

/** Compiled code holds no state, so every worker of every map can start from the same. */
const compiled = new WeakMap<EngineLoader, Promise<WebAssembly.Module>>();

/** Calls a loader once, and again only if it failed. */
export function compile(load: EngineLoader): Promise<WebAssembly.Module> {
  let module = compiled.get(load);
  if (!module) {
    module = loadAndCompile(load);
    compiled.set(load, module);
    module.catch(() => compiled.delete(load));
  }
  return module;
}

async function loadAndCompile(load: EngineLoader): Promise<WebAssembly.Module> {
  if (typeof WebAssembly !== "object" || !WebAssembly.validate(USES_SIMD))
    throw new Error("netatlas needs WebAssembly with SIMD, which this browser lacks or has turned off.");
  const wasm = await load();
  return wasm instanceof WebAssembly.Module ? wasm : WebAssembly.compile(wasm);
}
