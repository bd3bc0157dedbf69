import { spawnSync } from "node:child_process";
import { aptInstall } from "./apt.js";
import { say } from "./shell.js";

/** Fontconfig's names for the scripts that the tests draw, and Debian's fonts for them. */
const PACKAGES = {
  "zh-cn": "fonts-wqy-microhei",
  ar: "fonts-noto-core",
  hi: "fonts-noto-core",
  "und-zsye": "fonts-noto-color-emoji",
};

/** Labels in other scripts come from the system's fonts, which a bare Linux lacks. */
export function ensureFonts() {
  const isMissing = (/** @type {string} */ language) =>
    spawnSync("fc-list", [`:lang=${language}`], { encoding: "utf8" }).stdout === "";
  const missing = [
    ...new Set(Object.entries(PACKAGES).flatMap(([language, name]) => (isMissing(language) ? name : []))),
  ];
  if (missing.length > 0 && !aptInstall(missing, "for the tests of other scripts")) {
    say(`the tests of other scripts will see placeholder boxes: could not install ${missing.join(", ")}`);
  }
}
