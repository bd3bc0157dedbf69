// Firefox and WebKit as the system has them, each through its own driver.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { launch } from "puppeteer-core";
import { onTestFinished, vi } from "vitest";
import { findOnPath } from "../../scripts/lib/shell.js";

export interface Driver {
  visit(url: string): Promise<unknown>;
  /** The value of an expression, once it has settled. */
  evaluate(expression: string): Promise<unknown>;
}

export const BROWSERS = [
  { name: "Firefox", isThere: Boolean(findOnPath("firefox-esr")), start: startFirefox },
  {
    name: "WebKit",
    isThere: Boolean(findOnPath("WebKitWebDriver") && findOnPath("Xvfb")),
    start: startWebKit,
  },
];

async function startFirefox(): Promise<Driver> {
  // Playwright drives only a Firefox of its own making.
  const browser = await launch({ browser: "firefox", executablePath: findOnPath("firefox-esr") });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  return { visit: (url) => page.goto(url), evaluate: (expression) => page.evaluate(expression) };
}

async function startWebKit(): Promise<Driver> {
  const screen = spawn("Xvfb", ["-displayfd", "1", "-nolisten", "tcp"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const [display] = (await once(screen.stdout, "data")) as [Buffer];
  const [port, env] = [await freePort(), { ...process.env, DISPLAY: `:${display.toString().trim()}` }];
  const driver = spawn("WebKitWebDriver", [`--port=${port}`], { env, stdio: "ignore" });
  const ask = async (method: string, path: string, body?: object) => {
    const response = await fetch(`http://127.0.0.1:${port}/session${path}`, {
      method,
      body: JSON.stringify(body),
    });
    const { value } = (await response.json()) as { value: unknown };
    if (!response.ok) throw new Error(JSON.stringify(value));
    return value;
  };
  const capabilities = { alwaysMatch: { timeouts: { script: 120_000 } } };
  const starting = vi.waitFor(() => ask("POST", "", { capabilities }), { timeout: 60_000, interval: 200 });
  onTestFinished(async () => {
    await starting
      .then((session) => ask("DELETE", `/${(session as { sessionId: string }).sessionId}`))
      .catch(() => {});
    for (const program of [driver, screen]) program.kill();
  });
  const { sessionId } = (await starting) as { sessionId: string };
  return {
    visit: (url) => ask("POST", `/${sessionId}/url`, { url }),
    evaluate: (expression) =>
      ask("POST", `/${sessionId}/execute/sync`, { script: `return ${expression}`, args: [] }),
  };
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}
