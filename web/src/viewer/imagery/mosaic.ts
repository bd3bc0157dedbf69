import { Camera } from "../view/camera";
import { type Box, overlap } from "../scene";

/** The side of a patch, in CSS pixels: small enough that a crowded one fits into a frame. */
const SIDE = 176;

/** Where a patch belongs. */
export interface Slot {
  readonly column: number;
  readonly row: number;
  /** On screen, in whole pixels of the device, so that neighbours leave no seam. */
  readonly box: Box;
}

export interface Patch extends Slot {
  readonly image: ImageBitmap;
}

/** Square patches of a map at one scale, on an endless grid that starts in the corner of a camera's screen. */
export class Mosaic {
  /** Of a patch, in the pixels of the device. */
  readonly side: number;
  readonly #patches = new Map<number, Omit<Patch, "box">>();

  constructor(
    private readonly first: Camera,
    private readonly density: number,
  ) {
    this.side = Math.round(SIDE * density);
  }

  get scale(): number {
    return this.first.scale;
  }

  get size(): number {
    return this.#patches.size;
  }

  /** The patches that a camera has in an `area` of its screen, which is in the pixels of the device. */
  patches(camera: Camera, area: Box): Patch[] {
    const { boxOf } = this.#grid(camera);
    return Array.from(this.#patches.values(), ({ column, row, image }) => {
      return { column, row, image, box: boxOf(column, row) };
    }).filter(({ box }) => sharedArea(box, area) > 0);
  }

  /** The empty slots there. */
  gaps(camera: Camera, area: Box): Slot[] {
    const { left, top, step, boxOf } = this.#grid(camera);
    const gaps: Slot[] = [];
    for (let row = Math.floor((area[1] - top) / step); top + row * step < area[3]; row++) {
      for (let column = Math.floor((area[0] - left) / step); left + column * step < area[2]; column++) {
        const slot = { column, row, box: boxOf(column, row) };
        if (!this.#patches.has(keyOf(slot)) && sharedArea(slot.box, area) > 0) gaps.push(slot);
      }
    }
    return gaps;
  }

  /** Sees a slot, and a `margin` of CSS pixels around it. */
  cameraOn({ column, row }: Slot, margin: number): Camera {
    const side = this.side / this.density;
    const centre = this.first.toMap((column + 0.5) * side, (row + 0.5) * side);
    return new Camera({ ...centre, scale: this.scale }, side + 2 * margin, side + 2 * margin);
  }

  fill(slot: Slot, image: ImageBitmap): void {
    this.#patches.set(keyOf(slot), { column: slot.column, row: slot.row, image });
  }

  /** Frees the memory of all other patches. */
  keepOnly(slots: readonly Slot[]): void {
    const kept = new Set(slots.map(keyOf));
    for (const [key, { image }] of this.#patches) {
      if (kept.has(key)) continue;
      image.close();
      this.#patches.delete(key);
    }
  }

  #grid(camera: Camera) {
    const corner = this.first.toMap(0, 0);
    const left = Math.round(camera.screenX(corner.x) * this.density);
    const top = Math.round(camera.screenY(corner.y) * this.density);
    const step = this.side * (camera.scale / this.scale);
    const boxOf = (column: number, row: number): Box => [
      Math.round(left + column * step),
      Math.round(top + row * step),
      Math.round(left + (column + 1) * step),
      Math.round(top + (row + 1) * step),
    ];
    return { left, top, step, boxOf };
  }
}

function keyOf({ column, row }: Slot): number {
  return row * 2 ** 24 + column;
}

function sharedArea(a: Box, b: Box): number {
  const across = Math.min(a[2], b[2]) - Math.max(a[0], b[0]);
  return across > 0 ? across * Math.max(Math.min(a[3], b[3]) - Math.max(a[1], b[1]), 0) : 0;
}

/**
 * Covers slots of a `screen` from layers of patches, the best layer first. Returns the patches that it takes, from
 * the bottom up, and the slots that no one layer covers.
 */
export function cover(slots: readonly Slot[], layers: readonly Patch[][], screen: Box) {
  const standIns: Patch[] = [];
  let bare = slots.map((slot) => ({ slot, part: overlap(slot.box, screen) }));
  for (const layer of layers) {
    const useful = layer.filter(({ box }) => bare.some(({ part }) => sharedArea(box, part) > 0));
    standIns.unshift(...useful);
    bare = bare.filter(
      ({ part }) => useful.reduce((sum, { box }) => sum + sharedArea(box, part), 0) < sharedArea(part, part),
    );
  }
  return { standIns, bare: bare.map(({ slot }) => slot) };
}
