/**
 * The crates that the tests build natively. Cargo picks features by the packages that it is given, so each command that
 * names these reuses the same build. The browser tests cover the wasm crate.
 */
export const NATIVE = [
  "--workspace",
  ...["netatlas-wasm", "netatlas-wasm-viewer", "xtask", "netatlas-fuzz", "netatlas-benches"].flatMap(
    (name) => ["--exclude", name],
  ),
];
