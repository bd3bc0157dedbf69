import path from "node:path";
import { preview } from "vite";
import { root } from "../../scripts/lib/shell.js";

/** Serves dist/ on loopback as a static host would, under a sub-path so that absolute URLs fail. */
export async function serveSite(): Promise<{ url: string; close: () => Promise<void> }> {
  const server = await preview({
    configFile: false,
    appType: "mpa",
    base: "/some/sub-path/",
    build: { outDir: path.join(root, "dist") },
    preview: { host: "127.0.0.1", port: 0 },
    logLevel: "warn",
  });
  const url = server.resolvedUrls?.local[0];
  if (!url) throw new Error("The test server has no address.");
  return { url, close: () => server.close() };
}
