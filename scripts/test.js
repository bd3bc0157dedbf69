// Usage: node scripts/test.js
import { bundleSite, bundleViewer, prepare } from "./lib/bundle.js";
import { ensureChromium } from "./lib/chromium.js";
import { ensureFonts } from "./lib/fonts.js";
import { main, run } from "./lib/shell.js";

await main(async () => {
  ensureChromium();
  ensureFonts();
  const vite = await prepare();
  await bundleViewer(vite);
  await bundleSite(vite);
  // The browser tests cover the wasm crate. On its own, xtask reuses the build that made the bindings.
  run("cargo", ["test", "--workspace", "--exclude", "netatlas-wasm", "--exclude", "xtask"]);
  run("cargo", ["test", "-p", "xtask"]);
  // The end-to-end tests run the command, which embeds the viewer bundled above.
  run("cargo", ["build", "-p", "netatlas-cli"]);
  run("npm", ["exec", "vitest", "run"]);
});
