import path from "node:path";
import { preview } from "vite";

/**
 * Serves a folder on loopback as a static host would, under a sub-path so that absolute URLs fail.
 * @param {string} folder
 */
export async function serve(folder) {
  const server = await preview({
    configFile: false,
    root: path.dirname(folder),
    appType: "mpa",
    base: "/some/sub-path/",
    build: { outDir: folder },
    preview: { host: "127.0.0.1", port: 0 },
    logLevel: "warn",
  });
  const url = server.resolvedUrls?.local[0];
  if (!url) throw new Error("The test server has no address.");
  return { url, close: () => server.close() };
}
