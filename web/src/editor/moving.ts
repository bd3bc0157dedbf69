import type { Guide } from "../explorer/guide";
import { button, keyed } from "../explorer/controls/widgets";
import { encloses } from "../viewer/input/pick";
import { hasRegions, layerOf, type Scene, span } from "../viewer/scene";
import { type Edit, latestOnly, type Mode } from "./mode";

/** In the map's units. */
const NUDGE = 16;
const ARROWS: Partial<Record<string, [number, number]>> = {
  ArrowLeft: [-NUDGE, 0],
  ArrowRight: [NUDGE, 0],
  ArrowUp: [0, -NUDGE],
  ArrowDown: [0, NUDGE],
};

export function moveMode({ scene }: Guide, edit: Edit): Mode {
  return {
    name: "Move",
    drawing: "M8 2v12M2 8h12M6 4l2-2 2 2M6 12l2 2 2-2M4 6L2 8l2 2M12 6l2 2-2 2",
    hint:
      scene.layout === "split"
        ? "Drag a node or a copy. Copies of a node share a colour and a number."
        : `Drag a node${hasRegions(scene) ? " or a cluster" : ""}. Shift and an arrow key move the selected one.`,
    buttons: scene.layout === "labelled" ? [tidyButton(edit)] : [],
    grab({ display: { scene, camera }, pixel, place }) {
      const start = camera.toMap(pixel[0], pixel[1]);
      const places = place === undefined ? membersOf(scene, regionAt(scene, start)) : [place];
      if (places.length === 0) return undefined;
      let hasMoved = false;
      const moveBy = latestOnly<[number, number]>((take) =>
        edit(async (service) => {
          const moved = await service.move(places, take(), hasMoved);
          hasMoved = true;
          return moved;
        }, "Moved"),
      );
      return { move: ([x, y]) => moveBy([(x - pixel[0]) / camera.scale, (y - pixel[1]) / camera.scale]) };
    },
  };
}

function tidyButton(edit: Edit): HTMLElement {
  const tidy = button("Tidy", () => edit((service) => service.tidy(), "The figure is tidied"));
  tidy.title = "Evens out the room between all nodes but those that you have placed";
  return keyed("tidy", tidy);
}

/** Shift and an arrow move a place, and with Alt its cluster. Tells whether the key was one of these. */
export function nudge(event: KeyboardEvent, place: number, scene: Scene, edit: Edit): boolean {
  const by = event.shiftKey ? ARROWS[event.key] : undefined;
  if (!by) return false;
  const places = event.altKey && hasRegions(scene) ? membersOf(scene, scene.places.region[place]) : [place];
  edit((service) => service.move(places, by, false), "Moved");
  return true;
}

function membersOf({ places }: Scene, region: number | undefined): number[] {
  return [...places.region.keys()].filter((place) => places.region[place] === region);
}

/** Of the hulls around a point, the one with the fewest places, which could be reached nowhere else. */
function regionAt(scene: Scene, point: { x: number; y: number }): number | undefined {
  const [land, { regions }] = [layerOf(scene, "land"), scene];
  const around = land?.id.filter((_, ring) =>
    encloses(land.coordinates.subarray(...span(land.ends, ring)), point),
  );
  return around?.sort((a, b) => regions[a].size - regions[b].size).at(0);
}
