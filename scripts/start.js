// Usage: node scripts/start.js [--dev] [--port N]
import { parseArgs } from "node:util";
import { bundleSite, bundleViewer, configFile, prepare } from "./lib/bundle.js";
import { writeFirstMap } from "./lib/first-map.js";
import { main } from "./lib/shell.js";

await main(async () => {
  const { values } = parseArgs({
    options: { dev: { type: "boolean" }, port: { type: "string", default: "5173" } },
  });
  const port = Number(values.port);
  const vite = await prepare();
  await bundleViewer(vite);
  if (values.dev) {
    await writeFirstMap();
    const server = await vite.createServer({ configFile, server: { port } });
    (await server.listen()).printUrls();
  } else {
    await bundleSite(vite);
    (await vite.preview({ configFile, preview: { port } })).printUrls();
  }
});
