import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { root, run, say } from "./shell.js";
import { ensureWasmToolchain, TARGET } from "./wasm-toolchain.js";

/** The engine of the app and the npm package. A benchmark builds another beside it. */
export const ENGINE = {
  name: "",
  crate: "netatlas-wasm",
  profile: "wasm",
  flags: "-C target-feature=+simd128",
  generated: path.join(root, "web/generated"),
};

/** That of a saved page and the widget. */
export const VIEWER_ENGINE = {
  ...ENGINE,
  crate: "netatlas-wasm-viewer",
  profile: "viewer",
  generated: path.join(root, "web/generated/viewer"),
};

/** Calls are inlined as usual within loops, and sparingly elsewhere. That saves a fifth of the module, and no speed is lost. */
const INLINING = ["inline-threshold=60", "inlinehint-threshold=160", "hot-callsite-rel-freq=8"].map(
  (setting) => `-C llvm-args=-${setting}`,
);

/** Of wasm-opt. Its `-Os` takes ten times as long, and leaves a module that packs worse. */
const PASSES = [
  "duplicate-function-elimination",
  "remove-unused-module-elements",
  "reorder-locals",
  "vacuum",
  "remove-unused-names",
  "merge-blocks",
  "remove-unused-brs",
  "optimize-instructions",
].map((pass) => `--${pass}`);

/**
 * With `NETATLAS_QUICK_WASM`, only the layouts are optimised in full. That saves minutes on a clean checkout, and the module
 * is larger but gives the same results.
 */
const QUICK = [
  "lto='off'",
  "codegen-units=2",
  "opt-level=1",
  "package.netatlas-draw.opt-level=1",
  "package.netatlas-model.opt-level=2",
].map((setting) => `--config=profile.wasm.${setting}`);

/**
 * Brings the module and its bindings up to date with the Rust code.
 * @param {{ systemInstall: boolean }} permissions
 */
export function buildWasm(permissions, variant = ENGINE) {
  const { name, cargo, args, env } = ensureWasmToolchain(permissions);
  // A folder of its own, because a native build that holds cargo's lock may be waiting for this one.
  const folder = path.join(root, "target", `wasm-${name}${variant.name}`);
  const quick = process.env.NETATLAS_QUICK_WASM ? QUICK : [];
  // Under one profile, the two engines share all other crates.
  const profile = quick.length > 0 ? "wasm" : variant.profile;
  // The messages of panics would otherwise have the builder's own paths in them.
  const anonymous = `--remap-path-prefix=${process.env.CARGO_HOME ?? path.join(homedir(), ".cargo")}=`;
  say(`compiling ${variant.crate}`);
  run(cargo, ["build", `--profile=${profile}`, "-p", variant.crate, "--target", TARGET, ...args, ...quick], {
    ...env,
    CARGO_TARGET_DIR: folder,
    CARGO_ENCODED_RUSTFLAGS: [...[variant.flags, ...INLINING].join(" ").split(" "), anonymous].join("\x1f"),
  });

  const module = path.join(folder, TARGET, profile, `${variant.crate.replaceAll("-", "_")}.wasm`);
  finish(module, variant.generated, quick.length > 0);
}

/**
 * Makes the bindings of what the compiler wrote, and optimises and packs it, unless that has been done.
 * @type {(compiled: string, folder: string, isQuick: boolean) => void}
 */
function finish(compiled, folder, isQuick) {
  const recipes = ["bindings", "pack"].map((name) => path.join(root, `crates/xtask/src/${name}.rs`));
  const hash = createHash("sha256");
  for (const input of [compiled, import.meta.filename, ...recipes]) hash.update(readFileSync(input));
  const [wanted, stamp] = [hash.digest("hex"), path.join(folder, "stamp")];
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return;

  rmSync(stamp, { force: true });
  const module = path.join(folder, "netatlas_bg.wasm");
  say("generating the JavaScript bindings");
  xtask("bindings", compiled, folder);
  if (!isQuick) {
    say("optimising the module with wasm-opt");
    run(process.execPath, ["node_modules/binaryen/bin/wasm-opt", ...PASSES, module, "-o", module]);
  }
  xtask("pack", module, isQuick ? "0" : "9");
  writeFileSync(stamp, wanted);
}

/**
 * It too has a folder of its own, so that it never waits for a native build.
 * @param {string[]} args
 */
function xtask(...args) {
  const env = { CARGO_TARGET_DIR: path.join(root, "target/xtask"), CARGO_PROFILE_DEV_DEBUG: "0" };
  run("cargo", ["run", "-p", "xtask", "--", ...args], env);
}
