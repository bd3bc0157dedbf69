import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { accessSync, constants } from "node:fs";
import path from "node:path";

export const root = path.resolve(import.meta.dirname, "../..");

/** A failure whose message tells the user all they need, so that no stack is printed. */
export class Problem extends Error {}

/** @param {string} message */
export function say(message) {
  console.error(`netatlas: ${message}`);
}

/**
 * Runs a command in the repository with its output shown, and says whether it succeeded.
 * @param {string} command
 * @param {string[]} args
 * @param {Record<string, string>} [env] Added to the environment.
 */
export function attempt(command, args, env = {}) {
  // On Windows npm is a batch file, which only a shell can start, and that splits paths at their spaces.
  const shell = process.platform === "win32" && command === "npm";
  const options = { cwd: root, env: { ...process.env, ...env }, shell };
  const words = shell ? args.map((word) => `"${word}"`) : args;
  return spawnSync(command, words, { ...options, stdio: "inherit" }).status === 0;
}

/** @type {(...args: Parameters<typeof attempt>) => void} */
export function run(command, args, env) {
  if (!attempt(command, args, env)) throw new Problem(`\`${[command, ...args].join(" ")}\` failed.`);
}

/**
 * Starts a command that only does work ahead, beside the ones that follow. It prints nothing and may fail, since the
 * same work is asked for again. It ends with this process at the latest.
 * @type {(...args: Parameters<typeof attempt>) => Promise<unknown>}
 */
export function runAhead(command, args, env = {}) {
  const child = spawn(command, args, { cwd: root, env: { ...process.env, ...env }, stdio: "ignore" });
  process.on("exit", () => child.kill());
  return once(child, "close").catch(() => undefined);
}

/**
 * What a command prints, or undefined if it is missing or fails.
 * @param {string} command
 * @param {string[]} args
 */
export function ask(command, args) {
  const { status, stdout } = spawnSync(command, args, { cwd: root, encoding: "utf8" });
  return status === 0 ? stdout.trim() : undefined;
}

/** @type {(text: string) => unknown} */
export const parseJson = JSON.parse;

/** @param {string} file */
export function isExecutable(file) {
  try {
    accessSync(file, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** @param {string} name */
export function findOnPath(name) {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  return folders.map((folder) => path.join(folder, name)).find(isExecutable);
}

/** @param {() => Promise<void>} script */
export async function main(script) {
  try {
    await script();
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    say(error.message);
    process.exit(1);
  }
}
