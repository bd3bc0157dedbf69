import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { root } from "../scripts/lib/shell.js";

/** Runs a script on a machine that has Node.js and no other program. */
function runBare(script: string, env = {}) {
  return spawnSync(process.execPath, [script], { cwd: root, env: { PATH: "", ...env }, encoding: "utf8" });
}

test("without Rust, the build says so and where to get it", () => {
  const { status, stderr } = runBare("scripts/build.js");
  expect(stderr).toMatch(/^netatlas: Rust is missing.*rustup\.rs\.\n$/);
  expect(status).toBe(1);
});

test("a browser setting that names no program is reported", () => {
  const { status, stderr } = runBare("scripts/test.js", { NETATLAS_CHROMIUM: "no-such-browser" });
  expect(stderr).toBe("netatlas: NETATLAS_CHROMIUM is no-such-browser, which is not a program.\n");
  expect(status).toBe(1);
});
