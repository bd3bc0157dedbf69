import { copyFileSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { aptInstall } from "./apt.js";
import { ask, attempt, Problem, root, say } from "./shell.js";

const isWindows = process.platform === "win32";
const venv = path.join(root, "target/venv");

/** The interpreter that has the tests' packages, and netatlas from python/. */
export const python = path.join(venv, isWindows ? "Scripts/python.exe" : "bin/python");

/** Makes target/venv, unless it has the current requirements. */
export function ensurePython() {
  const requirements = path.join(root, "python/requirements-dev.txt");
  const wanted = readFileSync(requirements, "utf8");
  const stamp = path.join(venv, "netatlas-requirements.txt");
  if (existsSync(python) && existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return;

  say("installing the Python packages into target/venv/");
  if (!(makeVenv() || (aptInstall(["python3-venv"], "for the Python tests") && makeVenv()))) {
    throw new Problem("the Python tests need Python 3.11 or later, with its module `venv`.");
  }
  if (!attempt(python, ["-m", "pip", "install", "--quiet", "--no-compile", "--requirement", requirements])) {
    throw new Problem("`pip install` failed. It needs access to a Python package index.");
  }
  const packages = ask(python, ["-c", "import sysconfig; print(sysconfig.get_path('purelib'))"]) ?? "";
  writeFileSync(path.join(packages, "netatlas.pth"), path.join(root, "python"));
  writeFileSync(stamp, wanted);
}

function makeVenv() {
  const isRecent = (/** @type {string} */ name) =>
    ask(name, ["-c", "import sys; print(sys.version_info >= (3, 11))"]) === "True";
  const system = ["python3", "python"].find(isRecent);
  return system !== undefined && attempt(system, ["-m", "venv", venv]);
}

/** Puts cargo's debug build of the native module into the package, which spares the tests a wheel. */
export function placeNativeModule() {
  const unix = process.platform === "darwin" ? "libnetatlas_py.dylib" : "libnetatlas_py.so";
  const folder = path.resolve(root, process.env.CARGO_TARGET_DIR ?? "target", "debug");
  const module = path.join(root, "python/netatlas", isWindows ? "_native.pyd" : "_native.abi3.so");
  // Writing over it would crash a Python that has it loaded.
  rmSync(module, { force: true });
  copyFileSync(path.join(folder, isWindows ? "netatlas_py.dll" : unix), module);
}
