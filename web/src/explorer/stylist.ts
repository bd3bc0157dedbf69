import { standingOf } from "../viewer/scene";
import type { Filtered, Styling } from "../viewer/styling";
import type { Guide } from "./guide";

/** The user's choices of how places look, and the styling that they give on the map as it is now. */
export class Stylist {
  /** The attribute that places are coloured by. */
  colour: string | undefined;
  showsCells = false;
  styling: Styling = {};

  async colourBy(guide: Guide, attribute: string | undefined): Promise<void> {
    const known = guide.about.nodeAttributes.find((name) => name === attribute);
    if (known !== this.colour) this.styling = { ...this.styling, colours: await classes(guide, known) };
    this.colour = known;
  }

  /** For a new or edited map. What is filtered out stays so, and copies keep their hues. */
  async follow(guide: Guide): Promise<void> {
    const { types, colours, hues } = this.styling;
    this.styling = {
      types: await classes(guide, guide.about.report.roles.type, types),
      colours: await classes(guide, this.colour, colours),
      hues: withNewHues(guide, new Map(hues)),
      cells: this.showsCells ? await guide.service.cells() : undefined,
    };
  }
}

async function classes(
  { service }: Guide,
  attribute: string | undefined,
  before?: Filtered,
): Promise<Filtered | undefined> {
  if (attribute === undefined) return undefined;
  const found = await service.classes(attribute);
  const wasHidden = (index: number) => before?.hidden.has(before.names.indexOf(found.names[index]));
  return { ...found, hidden: new Set([...found.names.keys()].filter(wasHidden)) };
}

function withNewHues({ scene: { places } }: Guide, hues: Map<number, number>): Map<number, number> {
  places.node.forEach((node, place) => {
    if (standingOf(places, place) === "copied" && !hues.has(node)) hues.set(node, hues.size);
  });
  return hues;
}
