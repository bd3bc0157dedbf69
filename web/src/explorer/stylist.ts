import type { Classes, Filtered, Styling } from "../viewer/styling";
import type { Guide } from "./guide";

/** The user's choices of how places look, and the styling that they give on the map as it is now. */
export class Stylist {
  /** The attribute that places are coloured by. */
  colour: string | undefined;
  styling: Styling = {};

  async colourBy({ about, queries }: Guide, attribute: string | undefined): Promise<void> {
    const known = about.nodeAttributes.find((name) => name === attribute);
    if (known === this.colour) return;
    this.styling = {
      ...this.styling,
      colours: filtered(known === undefined ? known : await queries.classes(known)),
    };
    this.colour = known;
  }

  /** For a new or edited map. What is filtered out stays so. */
  async follow({ scene, queries, tools }: Guide): Promise<void> {
    const { types, colours } = this.styling;
    let styling: Styling = {
      types: filtered(scene.types, types),
      colours: filtered(this.colour === undefined ? undefined : await queries.classes(this.colour), colours),
    };
    for (const tool of tools) styling = { ...styling, ...(await tool.styling?.()) };
    this.styling = styling;
  }
}

function filtered(classes: Classes | undefined, before?: Filtered): Filtered | undefined {
  const wasHidden = (name: string, index: number) =>
    before?.hidden.has(before.names.indexOf(name)) ? index : [];
  return classes && { ...classes, hidden: new Set(classes.names.flatMap(wasHidden)) };
}
