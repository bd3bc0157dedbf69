import type { Mention } from "../../../generated/netatlas";
import { element } from "../../viewer/dom";
import { hasRegions } from "../../viewer/scene";
import type { Actions, Guide } from "../guide";
import { count, figure, joined, keyed, placeRow } from "../controls/widgets";
import { countRegions } from "../wording";

/** A row for each region that has copies of a node. It goes to the copy there, or to the next of several. */
export function copyList(
  copies: readonly Mention[],
  selected: Mention | undefined,
  { scene }: Guide,
  actions: Actions,
): Node[] {
  const regions = [...new Set(copies.map(({ region }) => region))];
  const rows = regions.map((region) => {
    const here = copies.filter((copy) => copy.region === region);
    const index = here.findIndex(({ place }) => place === selected?.place);
    const next = here[(index + 1) % here.length];
    const note = index < 0 ? count(here.length, "copy", "copies") : `${index + 1} of ${figure(here.length)}`;
    const visit = () => actions.go({ kind: "place", id: next.id, copy: next.copy }, { fly: true });
    const row = placeRow(
      { ...next, label: scene.regions[region].label || "Next copy" },
      here.length > 1 ? note : "",
      actions,
      visit,
    );
    row.ariaCurrent = String(index >= 0);
    return element("li", {}, keyed(`copy-${region}`, row));
  });
  return [
    element(
      "h3",
      {},
      joined(
        [
          count(copies.length, "copy", "copies"),
          hasRegions(scene) && countRegions(scene.layout, regions.length),
        ],
        " in ",
      ),
    ),
    element("ol", { ariaLabel: "Copies" }, ...rows),
  ];
}
