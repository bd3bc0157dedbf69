import { attempt, findOnPath, say } from "./shell.js";

/**
 * Installs Debian packages where that is possible, and says whether it did.
 * @param {string[]} packages
 * @param {string} purpose
 */
export function aptInstall(packages, purpose) {
  const isRoot = process.getuid?.() === 0;
  if (!findOnPath("apt-get") || !(isRoot || findOnPath("sudo"))) return false;
  say(`installing ${packages.join(", ")} with apt-get, ${purpose}`);

  // Without a terminal nobody can answer sudo's prompt.
  const sudo = isRoot ? [] : ["sudo", ...(process.stdin.isTTY ? [] : ["--non-interactive"])];
  /** @param {string[]} args */
  const apt = (...args) =>
    attempt("env", [...sudo, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", ...args]);
  // One unreachable source fails the update, though the others may have what we need.
  apt("update");
  return apt("install", "--yes", "--no-install-recommends", ...packages);
}
