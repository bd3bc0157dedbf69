// Usage: node scripts/test.js
import { bundleSite, bundleViewer, prepare } from "./lib/bundle.js";
import { NATIVE } from "./lib/cargo.js";
import { ensureChromium } from "./lib/chromium.js";
import { ensureFonts } from "./lib/fonts.js";
import { ensureOtherBrowsers } from "./lib/other-browsers.js";
import { ensurePoppler } from "./lib/poppler.js";
import { ensurePython, placeNativeModule, python } from "./lib/python.js";
import { main, run } from "./lib/shell.js";

await main(async () => {
  ensureChromium();
  ensureOtherBrowsers();
  ensureFonts();
  ensurePoppler();
  ensurePython();
  const vite = await prepare();
  await bundleViewer(vite);
  await bundleSite(vite);
  // The browser tests run the command, which embeds the viewer bundled above.
  run("cargo", ["build", ...NATIVE, "--lib", "--bins", "--tests"]);
  run("cargo", ["test", ...NATIVE]);
  placeNativeModule();
  run(python, ["-m", "pytest"]);
  run("npm", ["exec", "vitest", "run"]);
});
