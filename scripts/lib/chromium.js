import { aptInstall } from "./apt.js";
import { findOnPath, isExecutable, Problem } from "./shell.js";

/** The headless shell is Chromium without its windows, and takes about a fifth less time for the same tests. */
const COMMANDS = [
  "chromium-headless-shell",
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
];
const USUAL_PLACES = [
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];

/** The browser that the tests drive, if there is one. */
export function findChromium() {
  const setting = process.env.NETATLAS_CHROMIUM;
  if (!setting) return COMMANDS.map(findOnPath).find(Boolean) ?? USUAL_PLACES.find(isExecutable);
  const program = isExecutable(setting) ? setting : findOnPath(setting);
  if (!program) throw new Problem(`NETATLAS_CHROMIUM is ${setting}, which is not a program.`);
  return program;
}

export function ensureChromium() {
  // The shell does not bring fontconfig, which tells what fonts are missing.
  const install = (/** @type {string} */ name) =>
    aptInstall([name, "fontconfig"], "for the browser tests") && findChromium();
  if (findChromium() || ["chromium-headless-shell", "chromium"].some(install)) return;
  throw new Problem(
    `the browser tests need Chromium or Chrome. None of ${COMMANDS.join(", ")} is on the PATH, and ` +
      "`apt-get install chromium` was not possible. Install one, or set NETATLAS_CHROMIUM to its path.",
  );
}
