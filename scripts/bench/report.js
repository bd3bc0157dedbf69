// Puts tables into docs/performance.md.
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { Problem, root } from "../lib/shell.js";

const PAGE = path.join(root, "docs/performance.md");

/** @type {(value: number, digits?: number) => string} */
export function figure(value, digits = 2) {
  return value.toLocaleString(
    "en",
    value < 10 ** digits ? { maximumSignificantDigits: digits } : { maximumFractionDigits: 0 },
  );
}

/**
 * Replaces the table after the comment `<!-- bench: part -->`, and prints it.
 * @type {(part: string, header: string[], rows: string[][]) => void}
 */
export function report(part, header, rows) {
  const table = [header, header.map(() => "---"), ...rows]
    .map((cells) => `| ${cells.join(" | ")} |\n`)
    .join("");
  console.log(table);
  const place = new RegExp(`(?<=<!-- bench: ${part} -->\n\n)(\\|.*\n)*`);
  const page = readFileSync(PAGE, "utf8");
  if (!place.test(page)) throw new Problem(`${PAGE} has no place for the table "${part}".`);
  writeFileSync(
    PAGE,
    page.replace(place, () => table),
  );
}
