// The same layout on one thread and two, natively and in wasm, with SIMD and without.
import path from "node:path";
import { root, run } from "../lib/shell.js";
import { buildWasm, ENGINE } from "../lib/wasm.js";
import { building, medianCosts, SCRATCH } from "./programs.js";

/** Every x86-64 has SIMD, so the search for nearby edges has a scalar twin. */
const SCALAR = "--cfg netatlas_scalar -C no-vectorize-loops -C no-vectorize-slp";
const GENERATED = path.join(root, "web/generated");
const ROUNDS = 5;

/** @param {string} network */
export function timeEngines(network) {
  return timeInTurn({
    "Native, 2 threads": building(network, ["--threads", "2"]),
    "Native, 1 thread": building(network, ["--threads", "1"]),
    wasm: inWasm(GENERATED, network),
  });
}

/** @param {string} network */
export function timeWithoutSimd(network) {
  const scalar = path.join(SCRATCH, "scalar");
  run("cargo", ["build", "--release"], {
    RUSTFLAGS: SCALAR,
    CARGO_TARGET_DIR: scalar,
    NETATLAS_VIEWER: "none",
  });
  buildWasm(
    { systemInstall: true },
    { ...ENGINE, name: "-scalar", flags: SCALAR, generated: path.join(scalar, "wasm") },
  );
  return timeInTurn({
    Native: building(network, ["--threads", "1"]),
    "Native, no SIMD": building(network, ["--threads", "1"], path.join(scalar, "release/netatlas")),
    wasm: inWasm(GENERATED, network),
    "wasm, no SIMD": inWasm(path.join(scalar, "wasm"), network),
  });
}

/** @type {(bindings: string, network: string) => string[]} */
function inWasm(bindings, network) {
  return ["node", path.join(import.meta.dirname, "in-wasm.js"), bindings, network];
}

/** @param {Record<string, string[]>} commands */
function timeInTurn(commands) {
  const costs = medianCosts(Object.values(commands), ROUNDS);
  return Object.keys(commands).map((name, index) => /** @type {const} */ ([name, costs[index]]));
}
