import { statSync } from "node:fs";
import path from "node:path";
import { root, run, say } from "./shell.js";
import { ensureWasmToolchain, TARGET } from "./wasm-toolchain.js";

/** A benchmark builds another beside it. */
const USUAL = { name: "", flags: "-C target-feature=+simd128", generated: path.join(root, "web/generated") };

/** Here they only read the widths of the font's letters, once, and optimising them takes longer than most other crates. */
const UNOPTIMISED = ["skrifa", "read-fonts"].map(
  (name) => `--config=profile.release.package.${name}.opt-level=0`,
);

/**
 * Brings the module and its bindings up to date with the Rust code.
 * @param {{ systemInstall: boolean }} permissions
 */
export function buildWasm(permissions, variant = USUAL) {
  const { name, cargo, args, env } = ensureWasmToolchain(permissions);
  // A folder of its own, because a native build that holds cargo's lock may be waiting for this one.
  const folder = path.join(root, "target", `wasm-${name}${variant.name}`);
  say("compiling the core to wasm");
  run(cargo, ["build", "--release", "-p", "netatlas-wasm", "--target", TARGET, ...args, ...UNOPTIMISED], {
    ...env,
    CARGO_TARGET_DIR: folder,
    RUSTFLAGS: variant.flags,
  });

  const module = path.join(folder, TARGET, "release/netatlas_wasm.wasm");
  const { generated } = variant;
  const inputs = [module, path.join(root, "crates/xtask/src/bindings.rs")];
  if (inputs.some((input) => modified(input) > modified(path.join(generated, "netatlas_bg.wasm")))) {
    say("generating the JavaScript bindings");
    run("cargo", ["run", "-p", "xtask", "--", "bindings", module, generated]);
  }
}

/** @param {string} file */
function modified(file) {
  return statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}
