import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { promisify } from "node:util";
import { root } from "../../scripts/lib/shell.js";

export const binary = path.resolve(root, process.env.CARGO_TARGET_DIR ?? "target", "debug/netatlas");

/** Runs the command that `npm test` built, and rejects if it fails. */
export function netatlas(...args: string[]): Promise<{ stdout: string; stderr: string }> {
  return promisify(execFile)(binary, args);
}

/** Runs `netatlas serve` until it is closed. */
export async function preview(folder: string): Promise<{ url: string; close: () => void }> {
  const server = spawn(binary, ["serve", folder, "--port", "0"], { stdio: ["ignore", "pipe", "inherit"] });
  const [said] = (await Promise.race([once(server.stdout, "data"), once(server, "exit")])) as unknown[];
  const url = /http:\S+/.exec(String(said))?.[0];
  if (!url) throw new Error(`netatlas serve gave no address: ${String(said)}`);
  return { url, close: () => void server.kill() };
}
