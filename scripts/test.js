// Usage: node scripts/test.js
import { bundleSite, bundleViewer, prepare } from "./lib/bundle.js";
import { ensureChromium } from "./lib/chromium.js";
import { main, run } from "./lib/shell.js";

await main(async () => {
  ensureChromium();
  const vite = await prepare();
  await bundleViewer(vite);
  await bundleSite(vite);
  run("cargo", ["test", "--workspace"]);
  // The end-to-end tests run the command, which embeds the viewer bundled above.
  run("cargo", ["build", "--workspace", "--bins"]);
  run("npm", ["exec", "vitest", "run"]);
});
