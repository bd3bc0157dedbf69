import type { Camera } from "../../viewer/view/camera";
import { icon } from "../../viewer/dom";
import type { Drag } from "../../viewer/input/dragging";

/** Between the corners of its ring, in pixels. Fewer corners make a shorter address. */
const STRIDE = 14;

/** Draws a ring over the map as the pointer goes, and hands it over in the map's units. A mere click gives none. */
export function lasso(
  start: number[],
  camera: Camera,
  container: HTMLElement,
  onClose: (ring: [number, number][]) => void,
): Drag {
  const corners = [start];
  const outline = icon("");
  outline.removeAttribute("viewBox");
  outline.classList.add("lasso");
  return {
    move(pixel) {
      const [x, y] = corners[corners.length - 1];
      if (Math.hypot(pixel[0] - x, pixel[1] - y) >= STRIDE) corners.push(pixel);
      outline.firstElementChild?.setAttribute("d", `M${[...corners, pixel].join("L")}Z`);
      container.append(outline);
    },
    end() {
      outline.remove();
      const ring = corners.map(([x, y]) => camera.toMap(x, y));
      if (ring.length > 2) onClose(ring.map(({ x, y }) => [Math.round(x), Math.round(y)]));
    },
  };
}
