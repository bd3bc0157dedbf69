import type { Camera } from "./camera";
import { type Box, meets, type Scene } from "./scene";

/** The name of a region, on screen. */
export interface Banner {
  readonly text: string;
  readonly box: Box;
  readonly fontSize: number;
  readonly opacity: number;
}

/** How many doublings of scale a name takes to fade out, ending where it must be gone. */
const FADE = 1.1;

export function bannersDue({ regions }: Scene, camera: Camera): Banner[] {
  return regions.flatMap(({ banner }) => {
    if (!banner || camera.scale < banner.reveal || camera.scale >= banner.until) return [];
    const box = camera.boxAround(banner.x, banner.y, banner.width, banner.height);
    const opacity = Math.min(Math.log2(banner.until / camera.scale) / FADE, 1);
    const isOnScreen = meets(box, [0, 0, camera.width, camera.height]);
    return isOnScreen ? [{ text: banner.text, box, fontSize: banner.font_size, opacity }] : [];
  });
}

/** All names as they shrink with the map. */
export function bannersInMiniature({ regions }: Scene, camera: Camera): Banner[] {
  return regions.flatMap(({ banner }) => {
    if (!banner) return [];
    const box = camera.boxAround(
      banner.x,
      banner.y,
      banner.width * camera.scale,
      banner.height * camera.scale,
    );
    return [{ text: banner.text, box, fontSize: banner.font_size * camera.scale, opacity: 1 }];
  });
}
