// npm runs this before it packs the package, which it also does to install it from git.
import { realpathSync } from "node:fs";
import { prepare } from "./lib/bundle.js";
import { bundlePackage } from "./lib/npm-package.js";
import { main, root } from "./lib/shell.js";
import { ENGINE } from "./lib/wasm.js";

// It also runs it after installing the checkout's own dependencies. That needs no build, and is a step of one.
const { npm_command: command = "", npm_config_local_prefix: project = root } = process.env;
const isSettingUp =
  realpathSync(project) === root && !["pack", "publish", "run", "run-script"].includes(command);

if (!isSettingUp)
  await main(async () => bundlePackage(await prepare({ systemInstall: false, engines: [ENGINE] })));
