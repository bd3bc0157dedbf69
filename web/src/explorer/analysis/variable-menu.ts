import { element } from "../../viewer/dom";
import type { Guide } from "../guide";
import { MEASURE_NAMES, measuresFor } from "./measures";
import { select } from "../controls/widgets";

interface Menu {
  /** The first entry, whose value is empty. */
  readonly none: string;
  readonly chosen?: string;
  readonly needsQuantity?: boolean;
  /** What regions have, and their places do not. */
  readonly ofRegions?: string;
  readonly onChange: (name: string) => void;
}

/** Offers what the places have, and the measures, whether or not those have been computed yet. */
export function variableMenu(
  { about, analysis }: Guide,
  { none, chosen = "", needsQuantity, ofRegions, onChange }: Menu,
): HTMLSelectElement {
  const isOwn = (name: string) => !analysis || !about.options.measure?.some((measure) => measure === name);
  const own = about.variables
    .filter(([name, isQuantity]) => isOwn(name) && (isQuantity || !needsQuantity))
    .map(([name]) => name);
  const isTaken = (measure: string) =>
    about.nodeAttributes.some((name) => isOwn(name) && name.toLowerCase() === measure);
  const measures = analysis ? measuresFor(about).filter((measure) => !isTaken(measure)) : [];
  const isListed = [...own, ...measures, ofRegions, ""].includes(chosen);
  const menu = select([["", none]], "", onChange);
  menu.append(
    ...optionGroup("Over time", ofRegions ? [[ofRegions, "Growth"]] : []),
    ...optionGroup(
      "Attributes",
      [...own, ...(isListed ? [] : [chosen])].map((name) => [name, name]),
    ),
    ...optionGroup(
      "Measures",
      measures.map((measure) => [measure, MEASURE_NAMES[measure]]),
    ),
  );
  menu.value = chosen;
  return menu;
}

export function optionGroup(
  label: string,
  options: readonly (readonly [value: string, text: string])[],
): HTMLElement[] {
  return options.length > 0
    ? [element("optgroup", { label }, ...options.map(([value, text]) => new Option(text, value)))]
    : [];
}
