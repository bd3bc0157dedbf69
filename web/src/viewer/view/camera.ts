import type { Box } from "../scene";

/** The point of the map at the centre of the screen, and the screen pixels per map unit. */
export interface View {
  readonly x: number;
  readonly y: number;
  readonly scale: number;
}

/** Strips along the edges of the screen, in pixels. */
export interface Insets {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export const NO_INSETS: Insets = { left: 0, top: 0, right: 0, bottom: 0 };

/** A view on a screen of some size, in CSS pixels. */
export class Camera implements View {
  readonly x: number;
  readonly y: number;
  readonly scale: number;

  constructor(
    view: View,
    readonly width: number,
    readonly height: number,
  ) {
    ({ x: this.x, y: this.y, scale: this.scale } = view);
  }

  screenX(x: number): number {
    return (x - this.x) * this.scale + this.width / 2;
  }

  screenY(y: number): number {
    return (y - this.y) * this.scale + this.height / 2;
  }

  /** On screen: a box of so many pixels around a point of the map. */
  boxAround(x: number, y: number, width: number, height: number): Box {
    const [left, top] = [this.screenX(x) - width / 2, this.screenY(y) - height / 2];
    return [left, top, left + width, top + height];
  }

  /** The same view on a screen that is `factor` times as large. */
  enlarged(factor: number): Camera {
    const { x, y, scale, width, height } = this;
    return new Camera({ x, y, scale: scale * factor }, width * factor, height * factor);
  }

  toMap(screenX: number, screenY: number): { x: number; y: number } {
    return {
      x: this.x + (screenX - this.width / 2) / this.scale,
      y: this.y + (screenY - this.height / 2) / this.scale,
    };
  }

  /** The part of the map on screen, or within `margin` pixels of it. */
  bounds(margin = 0): Box {
    const from = this.toMap(-margin, -margin);
    const to = this.toMap(this.width + margin, this.height + margin);
    return [from.x, from.y, to.x, to.y];
  }
}

/** The closest view that shows all of `box` on a screen of the given size. */
export function fit([x0, y0, x1, y1]: Box, width: number, height: number): View {
  const scale = Math.min(width / Math.max(x1 - x0, 1), height / Math.max(y1 - y0, 1));
  return { x: (x0 + x1) / 2, y: (y0 + y1) / 2, scale };
}
