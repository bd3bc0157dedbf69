import type { Changes, CountryChange } from "../../generated/netatlas";
import type { Actions, Description, Guide } from "../explorer/guide";
import {
  button,
  checkbox,
  facts,
  figure,
  joined,
  keyed,
  row,
  section,
  userText,
} from "../explorer/controls/widgets";
import { element } from "../viewer/dom";
import { NO_MARKS } from "../viewer/marks";

/** Several lists must fit into the panel. */
const FIRST_ROWS = 6;

/** The counts, and lists of what is on neither the map nor its table. The table lists the rest. */
export function describeChanges(changes: Changes, { about, scene }: Guide, actions: Actions): Description {
  const { since = "", are_to_come: areToCome, countries = [], new_links = [], gone_links = [] } = changes;
  const gone = [...(changes.gone_nodes ?? [])];
  const [added, moved] = [changes.new_nodes?.length ?? 0, changes.former_countries?.size ?? 0];
  // An attribute of the network may have taken the plain name.
  const field = about.variables.some(([name]) => name === "map_change") ? "map_change" : "change";
  const told = (counts: Record<string, number>) =>
    joined(
      Object.entries(counts).map(([what, number]) => number > 0 && `${figure(number)} ${what}`),
      ", ",
    ) || "The same";
  const places = told({ new: added, gone: gone.length, "changed country": moved });
  const [stronger, weaker] = [changes.grown_links?.length ?? 0, changes.shrunk_links?.length ?? 0];
  const links = told({ new: new_links.length, gone: gone_links.length, grew: stronger, shrank: weaker });

  const isStyled = about.presentation.colour_by === field;
  const style = checkbox(isStyled, (isWanted) =>
    actions.present({ colour_by: isWanted ? field : undefined }),
  );
  const list = button("List the changed places", () =>
    actions.choose({ gather: { matches: [[`${field} != same`], []] } }),
  );
  const countryRow = (country: CountryChange) => {
    const { id, label } = country;
    const isHere = scene.regions.some((region) => region.id === id);
    return isHere
      ? row(label, noteOn(country), () => actions.go({ kind: "area", id }, { fly: true }))
      : plainRow(label, noteOn(country));
  };
  const goneRow = ([id, { label }]: (typeof gone)[number]) =>
    areToCome ? row(label, "", () => actions.go({ kind: "place", id }, { fly: true })) : plainRow(label, "");
  return {
    title: "What changed",
    body: [
      facts([
        ["Since", since],
        ["Places", places],
        ["Links", links],
      ]),
      element("label", { className: "row" }, keyed("changes", style), "Show the changes on the map"),
      ...(isStyled ? [element("p", {}, element("small", {}, scene.signs.join(" ")))] : []),
      ...((areToCome ? gone.length : added) + moved > 0 ? [keyed("list", list)] : []),
      ...section("Countries", countries, countryRow, FIRST_ROWS),
      ...section("Places that are gone", gone, goneRow, FIRST_ROWS),
    ],
    marks: NO_MARKS,
    places: [],
    summary: `Since ${since}. Places: ${places}. Links: ${links}.`,
  };
}

function noteOn({ change, sizes: [before, after], with: others = [] }: CountryChange): string {
  const partners =
    others.length > 0 &&
    `${{ split: "and lost", "split off": "from" }[change] ?? "with"} ${others.join(" and ")}`;
  return `${joined([change, partners], " ")}: ${figure(before)} → ${figure(after)}`;
}

function plainRow(name: string, note: string): HTMLElement {
  return element(
    "div",
    { className: "row key", tabIndex: -1 },
    userText(name),
    " ",
    element("small", {}, note),
  );
}
