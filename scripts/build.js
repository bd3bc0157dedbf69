// Usage: node scripts/build.js [viewer] [--no-system-install]
import { parseArgs } from "node:util";
import { bundleSite, bundleViewer, prepare } from "./lib/bundle.js";
import { bundlePackage } from "./lib/npm-package.js";
import { main } from "./lib/shell.js";
import { VIEWER_ENGINE } from "./lib/wasm.js";

await main(async () => {
  const { values, positionals } = parseArgs({
    options: { "no-system-install": { type: "boolean" } },
    allowPositionals: true,
  });
  const isViewerAlone = positionals.includes("viewer");
  const vite = await prepare({
    systemInstall: !values["no-system-install"],
    engines: isViewerAlone ? [VIEWER_ENGINE] : undefined,
  });
  await bundleViewer(vite);
  if (isViewerAlone) return;
  await bundleSite(vite);
  await bundlePackage(vite);
});
