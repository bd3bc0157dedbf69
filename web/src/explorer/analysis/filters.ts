// The part of the legend that adds, edits and removes filters. Each is a line of text, as on the command line.
import type { Category, FilterEditor, Histogram, Presentation } from "../../../generated/netatlas";
import { element } from "../../viewer/dom";
import type { Actions, Guide } from "../guide";
import { optionGroup, variableMenu } from "./variable-menu";
import { button, checkbox, CROSS, field, figure, iconButton, keyed, userText } from "../controls/widgets";

/** Before the name of an edge's attribute in the menu, where no attribute of nodes has it. */
const OF_LINKS = "\u001f";

export function filterControls(guide: Guide, actions: Actions): Node[] {
  const { about, scene } = guide;
  if (!guide.analysis) return [];
  const add = (chosen: string) =>
    addFilter(chosen.replace(OF_LINKS, ""), chosen.startsWith(OF_LINKS), actions);
  const menu = variableMenu(guide, { none: "Choose…", onChange: add });
  const ofLinks = new Set([...about.edgeAttributes, ...(about.hasStrengths ? ["strength"] : [])]);
  menu.append(
    ...optionGroup(
      "Of links",
      Array.from(ofLinks, (name) => [OF_LINKS + name, name]),
    ),
  );
  // Those of the classes in the legend have their own switches.
  const switched = [scene.colours, scene.types].flatMap((classes) => classes?.filters ?? []);
  const editors = about.filters.filter(
    ({ text, isOfLinks }) => !(isOfLinks ? scene.linkColours?.filters : switched)?.includes(text),
  );
  return [
    field("Filter by", keyed("filter", menu)),
    ...editors.map((filter, index) => editor(filter, `filter-${index}`, actions)),
    ...(about.matchCount === undefined ? [] : [outcome(about.matchCount, actions)]),
    ...(about.presentation.where?.length && about.options.measure?.length
      ? [scopeSwitch(guide, actions)]
      : []),
  ];
}

/** For a route: the filters on the edges' relation, or a way to start one. */
export function relationFilter({ about: { relation, filters }, analysis }: Guide, actions: Actions): Node[] {
  if (!analysis || relation === undefined) return [];
  const own = filters.filter(
    ({ name, isOfLinks }) => isOfLinks && [relation, `"${relation}"`].includes(name),
  );
  if (own.length > 0) return own.map((filter, index) => editor(filter, `relation-${index}`, actions));
  return [
    keyed(
      "relation-0",
      button("Keep to some relations", () => addFilter(relation, true, actions)),
    ),
  ];
}

function addFilter(name: string, isOfLinks: boolean, actions: Actions): void {
  actions.present(async (now, guide) => {
    if (!guide.analysis || (!isOfLinks && !(await actions.measure({ ...now, rank_by: name }, guide))))
      return {};
    const text = await guide.analysis.queries.firstFilter(name, isOfLinks);
    return changed(now, isOfLinks, (filters) => [...new Set([...filters, text])]);
  });
}

function scopeSwitch({ about }: Guide, actions: Actions): HTMLElement {
  const box = checkbox(about.presentation.measure_matches ?? false, (isOn) =>
    actions.present({ measure_matches: isOn }),
  );
  return element("label", { className: "row" }, keyed("scope", box), "Measure the matches alone");
}

function changed(
  now: Presentation,
  isOfLinks: boolean,
  change: (filters: string[]) => string[],
): Presentation {
  const key = isOfLinks ? "where_link" : "where";
  return { [key]: change(now[key] ?? []) };
}

function outcome(matches: number, actions: Actions): HTMLElement {
  const none = { where: undefined, where_link: undefined };
  const keep = () =>
    actions.choose(({ where = [], where_link = [] }) => ({
      ...none,
      gather: { matches: [where, where_link] },
    }));
  return element(
    "div",
    { className: "outcome" },
    element("span", {}, `${figure(matches)} ${matches === 1 ? "matches" : "match"}`),
    button("Make a set", keep),
    button("Clear", () => actions.present(none)),
  );
}

function editor(
  { text, isOfLinks, name, histogram, categories }: FilterEditor,
  key: string,
  actions: Actions,
): HTMLElement {
  let current = text;
  const replace = (...texts: string[]) => {
    const old = current;
    actions.present((now) =>
      changed(now, isOfLinks, (filters) => filters.flatMap((other) => (other === old ? texts : other))),
    );
    current = texts.at(0) ?? old;
  };
  const input = element("input", {
    type: "text",
    value: text,
    ariaLabel: `Filter on ${name}`,
    spellcheck: false,
    dir: "auto",
  });
  input.onchange = () => replace(...[input.value].filter((value) => value.trim()));
  const remove = iconButton(`Remove the filter on ${name}`, CROSS, () => replace());
  const head = element(
    "div",
    { className: "head" },
    ...(isOfLinks ? [element("small", {}, "Links")] : []),
    keyed(key, input),
    remove,
  );
  const preview = (values: string) => (input.value = `${name} = ${values}`);
  const commit = () => replace(input.value);
  const body = histogram
    ? slider(histogram, name, key, preview, commit)
    : ticks(categories, key, preview, commit);
  return element("div", { className: "filter", role: "group", ariaLabel: `Filter: ${name}` }, head, ...body);
}

function slider(
  { bins, width, span }: Histogram,
  name: string,
  key: string,
  preview: (values: string) => void,
  commit: () => void,
): Node[] {
  // By the square root, or a long tail would not show.
  const tallest = Math.sqrt(Math.max(1, ...bins.map(({ count }) => count)));
  const bars = bins.map(({ bounds, count, isRest }) => {
    const title = `${[...new Set(bounds)].join(" to ")}: ${figure(count)}`;
    const bar = element("i", { title, className: isRest ? "rest" : "" });
    bar.style.height = `${(100 * Math.sqrt(count)) / tallest}%`;
    return bar;
  });
  const even = bins.filter(({ isRest }) => !isRest);
  const axis = [even[0].bounds[0], `bars of ${width}`, even[even.length - 1].bounds[1]];
  const ends = ["From", "To"].map((word, side) => {
    const properties = {
      type: "range",
      max: String(bins.length - 1),
      value: String(span[side]),
      ariaLabel: `${word} ${name}`,
    };
    return keyed(`${key}-${side}`, element("input", properties));
  });
  const show = () => {
    const [first, last] = ends.map((end) => end.valueAsNumber).sort((a, b) => a - b);
    bars.forEach((bar, bin) => bar.classList.toggle("within", first <= bin && bin <= last));
    ends.forEach((end, side) => (end.ariaValueText = bins[end.valueAsNumber].bounds[side]));
    return `${bins[first].bounds[0]}..${bins[last].bounds[1]}`;
  };
  for (const end of ends) [end.oninput, end.onchange] = [() => preview(show()), commit];
  show();
  return [
    element("div", { className: "histogram" }, ...bars),
    element("div", { className: "range" }, ...ends),
    element("div", { className: "axis" }, ...axis.map((text) => element("small", {}, text))),
  ];
}

function ticks(
  categories: readonly Category[],
  key: string,
  preview: (values: string) => void,
  commit: () => void,
): Node[] {
  const boxes = categories.map(({ isChosen }, index) =>
    keyed(
      `${key}-${index}`,
      checkbox(isChosen, () => {
        // With nothing ticked, only what has no value matches.
        preview(
          categories.flatMap(({ value }, index) => (boxes[index].checked ? value : [])).join(" | ") || '""',
        );
        commit();
      }),
    ),
  );
  const rows = categories.map(({ name, count }, index) =>
    element(
      "label",
      { className: "row" },
      boxes[index],
      userText(name),
      " ",
      element("small", {}, figure(count)),
    ),
  );
  return rows.length > 0 ? [element("div", { className: "ticks" }, ...rows)] : [];
}
