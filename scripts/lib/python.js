import { copyFileSync, existsSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { aptInstall } from "./apt.js";
import { ask, attempt, Problem, root, say } from "./shell.js";

const isWindows = process.platform === "win32";
const venv = path.join(root, "target/venv");

/** The interpreter that has the tests' packages, and netatlas from python/. */
export const python = pythonOf(venv);

/** Makes target/venv, unless it has the current requirements. */
export function ensurePython() {
  ensureVenv(venv, readFileSync(path.join(root, "python/requirements-dev.txt"), "utf8"));
  const packages = ask(python, ["-c", "import sysconfig; print(sysconfig.get_path('purelib'))"]) ?? "";
  writeFileSync(path.join(packages, "netatlas.pth"), path.join(root, "python"));
}

/**
 * Makes a virtual environment, unless it has these requirements already, and returns its interpreter.
 * @type {(folder: string, requirements: string) => string}
 */
export function ensureVenv(folder, requirements) {
  const [own, stamp] = [pythonOf(folder), path.join(folder, "netatlas-requirements.txt")];
  if (existsSync(own) && existsSync(stamp) && readFileSync(stamp, "utf8") === requirements) return own;

  say(`installing Python packages into ${path.relative(root, folder)}/`);
  if (!(makeVenv(folder) || (aptInstall(["python3-venv"], "to install Python packages") && makeVenv(folder))))
    throw new Problem("this needs Python 3.11 or later, with its module `venv`.");
  const wanted = `${stamp}.wanted`;
  writeFileSync(wanted, requirements);
  if (!attempt(own, ["-m", "pip", "install", "--quiet", "--no-compile", "--requirement", wanted]))
    throw new Problem("`pip install` failed. It needs access to a Python package index.");
  renameSync(wanted, stamp);
  return own;
}

/** @param {string} folder */
function pythonOf(folder) {
  return path.join(folder, isWindows ? "Scripts/python.exe" : "bin/python");
}

/** @param {string} folder */
function makeVenv(folder) {
  const isRecent = (/** @type {string} */ name) =>
    ask(name, ["-c", "import sys; print(sys.version_info >= (3, 11))"]) === "True";
  const system = ["python3", "python"].find(isRecent);
  return system !== undefined && attempt(system, ["-m", "venv", folder]);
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
