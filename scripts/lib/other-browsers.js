import { aptInstall } from "./apt.js";
import { findOnPath, say } from "./shell.js";

/** Each with the package that has it in Debian. */
const PROGRAMS = { "firefox-esr": "firefox-esr", WebKitWebDriver: "webkit2gtk-driver", Xvfb: "xvfb" };

/** Their tests are skipped where they cannot be installed. */
export function ensureOtherBrowsers() {
  const lacking = Object.entries(PROGRAMS).flatMap(([program, name]) => (findOnPath(program) ? [] : name));
  if (lacking.length > 0 && !aptInstall(lacking, "for the tests in Firefox and WebKit"))
    say(`without ${lacking.join(" and ")}, some tests in Firefox and WebKit are skipped`);
}
