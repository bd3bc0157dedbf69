// Usage: node scripts/build.js [viewer] [--no-system-install]
import { parseArgs } from "node:util";
import { bundleSite, bundleViewer, prepare } from "./lib/bundle.js";
import { bundlePackage } from "./lib/npm-package.js";
import { main } from "./lib/shell.js";

await main(async () => {
  const { values, positionals } = parseArgs({
    options: { "no-system-install": { type: "boolean" } },
    allowPositionals: true,
  });
  const vite = await prepare({ systemInstall: !values["no-system-install"] });
  await bundleViewer(vite);
  if (positionals.includes("viewer")) return;
  await bundleSite(vite);
  await bundlePackage(vite);
});
