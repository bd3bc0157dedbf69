import { existsSync } from "node:fs";
import path from "node:path";
import { aptInstall } from "./apt.js";
import { ask, attempt, Problem, say } from "./shell.js";

export const TARGET = "wasm32-unknown-unknown";
const DEBIAN_PACKAGES = ["rustc-web", "cargo-web", "rust-web-src"];

/**
 * A way to run `cargo build` for wasm.
 * @typedef {{ name: string, cargo: string, args: string[], env: Record<string, string> }} Toolchain
 */

/**
 * Finds or installs a Rust that compiles to wasm: the user's own with the target added, or else
 * Debian's, which can compile the standard library from source.
 * @param {{ systemInstall: boolean }} permissions
 * @returns {Toolchain}
 */
export function ensureWasmToolchain({ systemInstall }) {
  if (!ask("cargo", ["--version"])) {
    throw new Problem("Rust is missing: there is no `cargo` on the PATH. Get it from https://rustup.rs.");
  }
  const toolchain =
    ownToolchain() ??
    debianToolchain() ??
    addTarget() ??
    (systemInstall ? installDebianToolchain() : undefined);
  if (toolchain) return toolchain;
  throw new Problem(
    `Rust's ${TARGET} target is missing, and could not be installed. Run \`rustup target add ${TARGET}\`, ` +
      `or on Debian \`apt-get install --no-install-recommends ${DEBIAN_PACKAGES.join(" ")}\`.`,
  );
}

function ownToolchain() {
  const library = ask("rustc", ["--print", "target-libdir", "--target", TARGET]);
  return library && existsSync(library) ? { name: "own", cargo: "cargo", args: [], env: {} } : undefined;
}

function addTarget() {
  if (!ask("rustup", ["--version"])) return undefined;
  say(`installing Rust's ${TARGET} target with rustup`);
  return attempt("rustup", ["target", "add", TARGET]) ? ownToolchain() : undefined;
}

function debianToolchain() {
  const states = ask("dpkg-query", ["--show", "--showformat=${db:Status-Status}\n", ...DEBIAN_PACKAGES]);
  if (!states?.split("\n").every((state) => state === "installed")) return undefined;

  // Debian's Rust comes without a wasm linker, and rustup's has one even without the target.
  const linker = path.join(ask("rustc", ["--print", "target-libdir"]) ?? "", "../bin/rust-lld");
  if (!existsSync(linker)) return undefined;
  return {
    name: "debian",
    cargo: "/usr/bin/cargo",
    args: ["-Zbuild-std=std,panic_abort"],
    env: {
      RUSTC: "/usr/bin/rustc",
      RUSTC_BOOTSTRAP: "1",
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: linker,
    },
  };
}

function installDebianToolchain() {
  return aptInstall(DEBIAN_PACKAGES, "to compile Rust to wasm") ? debianToolchain() : undefined;
}
