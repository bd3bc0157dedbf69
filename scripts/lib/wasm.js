import { statSync } from "node:fs";
import path from "node:path";
import { root, run, say } from "./shell.js";
import { ensureWasmToolchain, TARGET } from "./wasm-toolchain.js";

/** A benchmark builds another beside it. */
const USUAL = { name: "", flags: "-C target-feature=+simd128", generated: path.join(root, "web/generated") };

/**
 * With `NETATLAS_QUICK_WASM`, only the core is optimised in full. That saves minutes on a clean checkout, and the module
 * is larger but gives the same results. The two crates of fonts only read the widths of letters, once.
 */
const QUICK = [
  "lto='off'",
  "opt-level=1",
  "package.netatlas.opt-level=3",
  "package.skrifa.opt-level=0",
  "package.read-fonts.opt-level=0",
].map((setting) => `--config=profile.release.${setting}`);

/**
 * Brings the module and its bindings up to date with the Rust code.
 * @param {{ systemInstall: boolean }} permissions
 */
export function buildWasm(permissions, variant = USUAL) {
  const { name, cargo, args, env } = ensureWasmToolchain(permissions);
  // A folder of its own, because a native build that holds cargo's lock may be waiting for this one.
  const folder = path.join(root, "target", `wasm-${name}${variant.name}`);
  const quick = process.env.NETATLAS_QUICK_WASM ? QUICK : [];
  say("compiling the core to wasm");
  run(cargo, ["build", "--release", "-p", "netatlas-wasm", "--target", TARGET, ...args, ...quick], {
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
