import type { Camera } from "./camera";
import { type Batch, type Box, meets, type Scene } from "./scene";
import { STYLE } from "./style";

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

/** Those that are due at their full size, or else all as they shrink with the map. */
export function bannersDue({ layers }: Scene, camera: Camera, inMiniature: boolean): Banner[] {
  const zoom = inMiniature ? camera.scale : 1;
  return layers.flatMap(({ name: layer, batches, texts }) =>
    texts.flatMap(({ batch, area, banner: { text, x, y, width, height, font_size, reveal, until } }) => {
      if (!inMiniature && (camera.scale < reveal || camera.scale >= until)) return [];
      const box = camera.boxAround(x, y, width * zoom, height * zoom);
      if (!meets(box, [0, 0, camera.width, camera.height], height * zoom)) return [];
      const opacity = Math.min(Math.log2(until / camera.scale) / STYLE.fadeOut, 1);
      return { layer, batch: batches[batch], text, area, box, zoom, fontSize: font_size * zoom, opacity };
    }),
  );
}
