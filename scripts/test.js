// Usage: node scripts/test.js
import { bundleSite, bundleViewer, prepare } from "./lib/bundle.js";
import { ensureChromium } from "./lib/chromium.js";
import { ensureFonts } from "./lib/fonts.js";
import { ensurePython, placeNativeModule, python } from "./lib/python.js";
import { main, run } from "./lib/shell.js";

await main(async () => {
  ensureChromium();
  ensureFonts();
  ensurePython();
  const vite = await prepare();
  await bundleViewer(vite);
  await bundleSite(vite);
  // Cargo picks features by the packages and kinds of target that it is given, so the same ones build once.
  // The browser tests cover the wasm crate, and run the command, which embeds the viewer bundled above.
  const native = [
    "--workspace",
    "--exclude",
    "netatlas-wasm",
    "--exclude",
    "xtask",
    "--exclude",
    "netatlas-fuzz",
  ];
  run("cargo", ["build", ...native, "--lib", "--bins", "--tests"]);
  run("cargo", ["test", ...native]);
  // On its own, xtask reuses the build that made the bindings.
  run("cargo", ["test", "-p", "xtask"]);
  placeNativeModule();
  run(python, ["-m", "pytest"]);
  run("npm", ["exec", "vitest", "run"]);
});
