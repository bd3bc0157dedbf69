import { execFile } from "node:child_process";
import path from "node:path";
import { promisify } from "node:util";
import { root } from "../../scripts/lib/shell.js";

const binary = path.resolve(root, process.env.CARGO_TARGET_DIR ?? "target", "debug/netatlas");

/** Runs the command that `npm test` built, and rejects if it fails. */
export function netatlas(...args: string[]): Promise<{ stdout: string; stderr: string }> {
  return promisify(execFile)(binary, args);
}
