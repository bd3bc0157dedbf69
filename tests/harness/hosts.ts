// Stand-ins on loopback for the hosts that sites are put on, in the respects in which those differ from a plain server.
import { once } from "node:events";
import { readdir, readFile, stat } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { gzipSync } from "node:zlib";

interface Habits {
  readonly largestFile: number;
  readonly mostFiles: number;
  /** `file` is undefined if the site lacks it. */
  answer(request: IncomingMessage, response: ServerResponse, file: Buffer | undefined, page: Buffer): void;
}

export const HOSTS = {
  /** It ignores ranges, and sends the page for any file that is missing. */
  "Cloudflare Pages": {
    largestFile: 25 * 2 ** 20,
    mostFiles: 20_000,
    answer: (_, response, file, page) => void response.end(file ?? page),
  },
  /** It gzips a file first, and then cuts out the range. */
  "GitHub Pages": {
    largestFile: 100e6,
    mostFiles: Infinity,
    answer({ headers }, response, file) {
      if (!file) return void response.writeHead(404).end();
      const packed = gzipSync(file);
      response.setHeader("Content-Encoding", "gzip").setHeader("Cache-Control", "max-age=600");
      if (!headers.range) return void response.end(packed);
      const [first, last] = headers.range.split(/[=-]/).slice(1).map(Number);
      const part = packed.subarray(first, last + 1);
      const range = `bytes ${first}-${first + part.length - 1}/${packed.length}`;
      response.writeHead(206, { "Content-Range": range }).end(part);
    },
  },
} satisfies Record<string, Habits>;

/** Fails where the host would refuse the folder. */
export async function publish(folder: string, habits: Habits): Promise<{ url: string; close(): void }> {
  const names = await readdir(folder);
  if (names.length > habits.mostFiles) throw new Error(`${names.length} files are too many.`);
  for (const name of names)
    if ((await stat(path.join(folder, name))).size > habits.largestFile)
      throw new Error(`${name} is too large.`);

  const read = (name: string) => readFile(path.join(folder, name === "/" ? "index.html" : name));
  const server = createServer((request, response) => {
    const file = read(new URL(request.url ?? "/", "http://host").pathname).catch(() => undefined);
    void Promise.all([file, read("/")]).then(([file, page]) => habits.answer(request, response, file, page));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address() as AddressInfo;
  return { url: `http://127.0.0.1:${port}/`, close: () => void server.close() };
}
