import type { Camera } from "../view/camera";
import { miniatureZoom } from "./labels-due";
import { type Batch, type Box, layerOf, meets, type Scene } from "../scene";
import { lookOf } from "../look/style";

/** A text of a layer, such as the name of a region, on screen. */
export interface Banner {
  readonly layer: string;
  readonly batch: Batch;
  readonly text: string;
  /** The one that it names. */
  readonly area?: number;
  readonly box: Box;
  /** How many times its full size it is. Its box and its font size have that in them. */
  readonly zoom: number;
  readonly fontSize: number;
  readonly opacity: number;
}

/** Those that are due: at their full size, or as they shrink with the map. */
export function bannersDue(scene: Scene, camera: Camera): Banner[] {
  const { terrain, lettering } = lookOf(scene);
  const rules = [...terrain, ...lettering].filter(({ draw }) => draw === "text");
  return rules.flatMap(({ layer = "", inMiniature, paint: { fadeOut = 0 } = {} }) => {
    const { batches = [], texts = [] } = layerOf(scene, layer) ?? {};
    return texts.flatMap(
      ({ batch, area, banner: { text, x, y, width, height, font_size, reveal, until, full_from = 0 } }) => {
        if (camera.scale < reveal || camera.scale >= until) return [];
        const zoom = inMiniature ? miniatureZoom(scene, camera) : Math.min(camera.scale / full_from, 1);
        const box = camera.boxAround(x, y, width * zoom, height * zoom);
        if (!meets(box, [0, 0, camera.width, camera.height], height * zoom)) return [];
        const opacity = Math.min(Math.log2(until / camera.scale) / fadeOut, 1);
        return { layer, batch: batches[batch], text, area, box, zoom, fontSize: font_size * zoom, opacity };
      },
    );
  });
}
