import type { AtlasPage, Point } from "./atlas-page";

/** A compound map, on screen. */
export interface Frames {
  readonly titles: string[];
  /** The middle of each title's first letter, by the title. */
  readonly titleAt: Record<string, Point>;
  /** The nodes that show, by their labels. */
  readonly nodes: Record<string, Point>;
  /** Those on nodes, by their ids. */
  readonly ports: Record<string, Point>;
  /** Each marked wire, as `from>to`. */
  readonly marked: string[];
  readonly dashed: number;
}

/** Once the map has come to rest. */
export async function framesOf(atlas: AtlasPage): Promise<Frames> {
  await atlas.seen();
  return atlas.page.evaluate(() => {
    if (!window.lastDrawing?.scene.nesting) throw new Error("The map is not compound.");
    const { scene, camera, wires: marked } = window.lastDrawing;
    const { frames, members, ports, wires, connectors } = window.lastDrawing.scene.nesting;
    const { x, y, text, textEnds } = scene.places;
    const name = (place: number) => text.slice(place === 0 ? 0 : textEnds[place - 1], textEnds[place]);
    const at = (x: number, y: number) => [camera.screenX(x), camera.screenY(y)] as const;
    const shown = [...members.keys()].filter((place) => members[place].frame !== undefined);
    return {
      titles: frames.slice(1).map(({ title }) => title),
      titleAt: Object.fromEntries(frames.map(({ title, box, title_y }) => [title, at(box[0] + 5, title_y)])),
      nodes: Object.fromEntries(shown.map((place) => [name(place), at(x[place], y[place])])),
      ports: Object.fromEntries(ports.filter((port) => !port.on_frame).map(({ id, x, y }) => [id, at(x, y)])),
      marked: [...new Set(marked)].map((wire) => wires[wire].places.map(name).join(">")).sort(),
      dashed: connectors.filter(({ shared }) => shared).length,
    };
  });
}
