// Usage: node tests/install/npm.js PACKAGE
// Installs a tarball or a git URL into an empty folder and makes maps with it: in Node, and in a Vite app with types.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { chromium } from "playwright-core";
import * as vite from "vite";
import { findChromium } from "../../scripts/lib/chromium.js";
import { root } from "../../scripts/lib/shell.js";

const NETWORK = String.raw`new File(["source,target\nOslo,Bergen\nBergen,Leith\n"], "ferries.csv")`;
const PROJECT = {
  "package.json": `{ "private": true, "type": "module" }`,
  "draw.js": `import { build, write } from "netatlas";
    console.log(await (await write(await build(${NETWORK}), "svg")).text());`,
  "index.html": `<!doctype html><net-atlas></net-atlas><script type="module" src="./app.ts"></script>`,
  "app.ts": `import { build } from "netatlas";
    const map = document.querySelector("net-atlas")!;
    map.addEventListener("change", ({ detail }) => console.log(detail.view?.scale));
    map.open(await build(${NETWORK}, { layout: "labelled" }));
    map.selection = "Bergen";
    // @ts-expect-error There is no such layout.
    export const wrong = () => build([], { layout: "circle" });`,
};

const folder = mkdtempSync(path.join(tmpdir(), "netatlas-"));
try {
  for (const [name, text] of Object.entries(PROJECT)) writeFileSync(path.join(folder, name), text);
  run(folder, "npm", "install", process.argv[2]);
  assert.match(run(folder, "node", "draw.js"), />Bergen<\/text>/);
  run(
    folder,
    path.join(root, "node_modules/.bin/tsc"),
    "--noEmit",
    "--strict",
    "--target",
    "esnext",
    "app.ts",
  );
  await tryWithVite(folder);
} finally {
  rmSync(folder, { recursive: true });
}

/** @type {(cwd: string, command: string, ...args: string[]) => string} */
function run(cwd, command, ...args) {
  return execFileSync(command, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
}

/** @param {string} folder */
async function tryWithVite(folder) {
  const address = { host: "127.0.0.1", port: 0 };
  /** @type {vite.InlineConfig} */
  const config = { root: folder, logLevel: "warn", server: address, preview: address };
  const development = await (await vite.createServer(config)).listen();
  await vite.build(config);
  const servers = [development, await vite.preview(config)];
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    for (const { resolvedUrls } of servers) {
      const page = await browser.newPage();
      await page.goto(resolvedUrls?.local[0] ?? "");
      await page.getByRole("heading", { name: "Bergen" }).waitFor({ timeout: 120_000 });
    }
  } finally {
    await Promise.all([browser, ...servers].map((open) => open.close()));
  }
}
