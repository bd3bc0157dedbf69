// Usage: npm run release
// Builds the files of a release into release/, for the system that it runs on. It publishes nothing.
import { cpSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import path from "node:path";
import { bundleSite, bundleViewer, prepare } from "./lib/bundle.js";
import { linkingForOldGlibc } from "./lib/old-glibc.js";
import { ensureVenv } from "./lib/python.js";
import { main, parseJson, Problem, root, run, runAhead, say } from "./lib/shell.js";

const DRAFTS = path.join(root, "target/release-drafts");
/** Cargo picks features by the packages that it is given. With the wheel's among them, maturin compiles little again. */
const COMMAND = [
  "build",
  "--release",
  "--locked",
  "-p",
  "netatlas-cli",
  "-p",
  "netatlas-py",
  "--bin",
  "netatlas",
];
const LICENCES = ["LICENSE", "crates/netatlas-model/assets/LICENSE-Roboto.txt"];

await main(async () => {
  if (process.env.NETATLAS_QUICK_WASM || process.env.NETATLAS_VIEWER)
    throw new Problem("a release has the full viewer: unset NETATLAS_QUICK_WASM and NETATLAS_VIEWER.");
  const { version } = /** @type {{ version: string }} */ (
    parseJson(readFileSync(path.join(root, "package.json"), "utf8"))
  );
  rmSync(DRAFTS, { recursive: true, force: true });
  mkdirSync(DRAFTS, { recursive: true });

  /** @type {{ env: Record<string, string> & { CARGO_TARGET_DIR?: string }, wheel: string[] }} */
  const linking = process.platform === "linux" ? linkingForOldGlibc() : { env: {}, wheel: [] };
  // Only the last crate needs the viewer, whose build leaves cores idle.
  const ahead = runAhead("cargo", COMMAND, { ...linking.env, NETATLAS_VIEWER: "none" });
  const vite = await prepare();
  await bundleViewer(vite);
  await bundleSite(vite);
  archive(`netatlas-${version}-app`, readdirSync(path.join(root, "dist")), "dist");
  run("npm", ["pack", "--silent", "--pack-destination", DRAFTS]);

  // When the viewer is named, a native build cannot go on without it.
  const viewer = { ...linking.env, NETATLAS_VIEWER: "target/viewer/index.html" };
  say("compiling the command");
  await ahead;
  run("cargo", COMMAND, viewer);
  const command = process.platform === "win32" ? "netatlas.exe" : "netatlas";
  const built = path.join(
    linking.env.CARGO_TARGET_DIR ?? process.env.CARGO_TARGET_DIR ?? "target",
    "release",
  );
  archive(`netatlas-${version}-${process.platform}-${process.arch}`, [command], built);

  say("building the Python package");
  const python = ensureVenv(path.join(root, "target/maturin-venv"), "maturin>=1.9.4,<2");
  run(python, ["-m", "maturin", "build", "--release", ...linking.wheel, "--out", DRAFTS], viewer);
  run(python, ["-m", "maturin", "sdist", "--out", DRAFTS]);

  const release = path.join(root, "release");
  rmSync(release, { recursive: true, force: true });
  renameSync(DRAFTS, release);
  say(`release/ holds ${readdirSync(release).join(", ")}`);
});

/**
 * Makes NAME.tar.gz, which holds a folder of that name with the licences and with some files of the folder `from`.
 * @type {(name: string, files: string[], from: string) => void}
 */
function archive(name, files, from) {
  const folder = path.join(DRAFTS, name);
  for (const file of [...files.map((file) => path.join(from, file)), ...LICENCES])
    cpSync(path.resolve(root, file), path.join(folder, path.basename(file)), { recursive: true });
  run("tar", ["-czf", `${folder}.tar.gz`, "-C", DRAFTS, name]);
  rmSync(folder, { recursive: true });
}
