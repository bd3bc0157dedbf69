// A program needs the glibc that it was linked against, or a newer one. Zig can link against an old one on any system.
import { machine } from "node:os";
import { writeFileSync } from "node:fs";
import path from "node:path";
import { ensureVenv } from "./python.js";
import { root } from "./shell.js";

/** That of RHEL 8 and Debian 10. */
const GLIBC = "2.28";

/** The environment for cargo and maturin, and the arguments with which maturin checks its wheel. */
export function linkingForOldGlibc() {
  const folder = path.join(root, "target/zig-venv");
  const python = ensureVenv(folder, "cargo-zigbuild>=0.20,<1\nziglang>=0.13,<1");
  const linker = path.join(folder, "bin/linker");
  const target = `${machine()}-linux-gnu.${GLIBC}`;
  writeFileSync(
    linker,
    `#!/bin/sh\nexec "$(dirname "$0")/cargo-zigbuild" zig cc -- -target ${target} "$@"\n`,
    {
      mode: 0o755,
    },
  );
  const env = {
    [`CARGO_TARGET_${machine().toUpperCase()}_UNKNOWN_LINUX_GNU_LINKER`]: linker,
    CARGO_ZIGBUILD_PYTHON_PATH: python,
    // Another linker would make cargo build all of target/release anew, each time.
    CARGO_TARGET_DIR: path.join(root, "target/old-glibc"),
  };
  return { env, wheel: ["--compatibility", `manylinux_${GLIBC.replace(".", "_")}`] };
}
