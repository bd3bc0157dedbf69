import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import type { Page } from "playwright-core";
import { python } from "../../scripts/lib/python.js";

interface Reply {
  content: { status: string; evalue?: string; user_expressions: { value: Evaluated } };
}

interface Evaluated {
  data?: { "text/plain": string };
  evalue?: string;
}

interface Session {
  session: { kernel: { requestExecute(request: object): { done: Promise<Reply> } } };
}

declare global {
  interface Window {
    jupyterapp: {
      commands: { execute(command: string, values?: object): Promise<unknown> };
      shell: { currentWidget: { sessionContext: Session } };
    };
  }
}

/** A JupyterLab on loopback, with settings and files of its own. */
export async function startLab() {
  const folder = await mkdtemp(path.join(tmpdir(), "netatlas-lab-"));
  const token = randomUUID();
  const settings = [
    ...["--no-browser", "--allow-root", "--ip=127.0.0.1", "--port=0", `--IdentityProvider.token=${token}`],
    ...["--expose-app-in-browser", "--LabApp.extension_manager=readonly", "--LabApp.news_url=None"],
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
  ];
  const homes = ["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"];
  const env = { ...process.env, ...Object.fromEntries(homes.map((name) => [name, path.join(folder, name)])) };
  const server = spawn(python, ["-m", "jupyterlab", ...settings], { cwd: folder, env, stdio: "pipe" });
  const exited = once(server, "exit");
  const origin = await new Promise<string>((resolve, reject) => {
    let log = "";
    server.stderr.on("data", (text) => {
      const found = /(http:\/\/127\.0\.0\.1:[1-9]\d*)\/lab/.exec((log += String(text)));
      if (found) resolve(found[1]);
    });
    void exited.then(() => reject(new Error(log)));
  });

  return {
    origin,
    /** Opens a new notebook, and runs its cells. */
    async run(page: Page, ...sources: string[]): Promise<Notebook> {
      const name = randomUUID();
      await writeFile(path.join(folder, `${name}.ipynb`), notebookOf(sources));
      await page.goto(`${origin}/lab/workspaces/${name}/tree/${name}.ipynb?token=${token}`);
      await page.getByText("| Idle").waitFor();
      const notebook = new Notebook(page);
      await notebook.command("notebook:run-all-cells");
      return notebook;
    },
    async close() {
      server.kill();
      await exited;
      await rm(folder, { recursive: true });
    },
  };
}

function notebookOf(sources: string[]): string {
  const blank = { cell_type: "code", metadata: {}, outputs: [], execution_count: null };
  const cells = sources.map((source, index) => ({ ...blank, id: `cell-${index}`, source }));
  const kernelspec = { name: "python3", display_name: "Python 3" };
  return JSON.stringify({ nbformat: 4, nbformat_minor: 5, metadata: { kernelspec }, cells });
}

class Notebook {
  constructor(private readonly page: Page) {}

  async command(name: string, values: object = {}): Promise<void> {
    await this.page.evaluate(
      // A command's result may be a widget, which cannot leave the page.
      ([name, values]) => window.jupyterapp.commands.execute(name, values).then(() => {}),
      [name, values] as const,
    );
  }

  async execute(code: string): Promise<void> {
    const { status, evalue } = await this.#request(code, "None");
    if (status !== "ok") throw new Error(evalue);
  }

  /** As Python prints it. */
  async evaluate(expression: string): Promise<string | undefined> {
    const { data, evalue } = (await this.#request("", expression)).user_expressions.value;
    return data?.["text/plain"] ?? evalue;
  }

  #request(code: string, value: string): Promise<Reply["content"]> {
    return this.page.evaluate(
      async (request) => {
        const { kernel } = window.jupyterapp.shell.currentWidget.sessionContext.session;
        return (await kernel.requestExecute(request).done).content;
      },
      { code, user_expressions: { value } },
    );
  }
}
