// The core's notes and errors, with each option called as its field in the page is.
import type { Message, Note, Setting } from "../../generated/netatlas";
import { faultOf } from "../engine/failures";
import { wordsOf } from "../explorer/notes";
import { messageOf } from "../explorer/controls/widgets";
import { SETTINGS } from "./layouts";
import { READING_NAMES } from "./reading-options";
import { ROLE_NAMES } from "./roles";

const NAMES: Partial<Record<string, string>> = {
  ...READING_NAMES,
  ...ROLE_NAMES,
  ...Object.fromEntries(SETTINGS.map(({ key, name }) => [key, name])),
  colour_by: "Colour by",
  size_by: "Size by",
  shade_by: "Shade by",
  width_by: "Width by",
  rank_by: "Rank by",
  where: "Filter by",
  where_link: "Filter by",
  measure_matches: "Measure the matches alone",
  exact: "Compute exactly",
  nodes: "Add a table of nodes",
};

function asField({ key, value }: Setting): string {
  const name = `“${NAMES[key] ?? key}”`;
  if (!value) return name;
  if ("switch" in value) return `${name}: ${value.switch ? "yes" : "no"}`;
  return `${name}: ${"choice" in value ? value.choice : JSON.stringify(value.text)}`;
}

export function inPageWords(message: Message): string {
  return wordsOf(message, asField);
}

/** With any options that change it. */
export function noteInPageWords({ text, see }: Note): string {
  return inPageWords(see ? [...text, " (see ", ...see, ")"] : text);
}

export function errorInPageWords(error: unknown): string {
  const fault = faultOf(error);
  return fault ? inPageWords(fault.message) : messageOf(error);
}
