import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { attempt, Problem, root, say } from "./shell.js";

/** Installs the npm packages, unless those of the current lock file are in place. */
export function ensurePackages() {
  const lock = readFileSync(path.join(root, "package-lock.json"));
  const wanted = createHash("sha256").update(lock).digest("hex");
  const stamp = path.join(root, "node_modules/.netatlas-lock-hash");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return;

  say("installing the npm packages into node_modules/");
  if (!attempt("npm", ["ci", "--include=dev"])) {
    throw new Problem("`npm ci` failed. It needs Node.js 20.19 or later and access to an npm registry.");
  }
  writeFileSync(stamp, wanted);
}
