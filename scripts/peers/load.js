import { createRequire } from "node:module";
import { Problem } from "../lib/shell.js";

/**
 * A package of this folder. It is not imported, so that the scripts can be checked without it.
 * @param {string} name
 * @returns {unknown}
 */
export function load(name) {
  try {
    return createRequire(import.meta.url)(name);
  } catch (cause) {
    throw new Problem(`cannot load ${name}. Run \`npm install\` in scripts/peers.`, { cause });
  }
}
