import type { Camera } from "../view/camera";
import { blank, type Context, copying, drawOver, inPixels, touchUp } from "../paint/canvas";
import type { Pace } from "./pace";
import type { Box } from "../scene";
import { changeBetween, isSame, type Moment } from "./change";
import { Haze } from "./haze";
import { cover, Mosaic, type Patch, type Slot } from "./mosaic";

/** The share of a frame's spare time that new patches get during a zoom, which soon puts them out of scale. */
const SHARE_WHILE_ZOOMING = 0.6;
/** A mosaic is given up unfinished once the scale is off by this factor. */
const MOST_STRETCH = 1.4;
/** Enlarged further, a patch shows its pixels, and goes into the haze. */
const MOST_ENLARGEMENT = 3;
/** Shrunk further, a patch is only noise. */
const LEAST_ENLARGEMENT = 1 / 4;
const MOST_MOSAICS = 7;
/** How far beyond the screen patches are made ready, and kept, in patches. */
const REACH = { ready: 0.25, kept: 1 };
/** Further than any mark reaches beyond what it stands for, in pixels. */
const BLEED = 12;

/** The last moment that was worked on, and whether none of its patches is missing. */
interface Progress {
  readonly moment: Moment;
  readonly isDone: boolean;
}

/**
 * The terrain of a map, kept as images from frame to frame, because a processor takes several frames to rasterise a
 * screenful. A frame paints as many missing patches as it has time for, and stretches older ones over the rest.
 */
export class Imagery {
  readonly #easel = new OffscreenCanvas(1, 1);
  /** The newest first, which is the one being painted. */
  #mosaics: Mosaic[] = [];
  /** Those with patches of an earlier content. */
  readonly #stale = new WeakSet<Mosaic>();
  #haze: Haze | undefined;
  #ofPatches: Progress | undefined;
  #ofCanvas: Progress | undefined;

  constructor(
    readonly canvas: HTMLCanvasElement,
    private readonly pace: Pace,
  ) {}

  /** Whether all patches of a moment are ready. */
  has(moment: Moment): boolean {
    return isDoneWith(this.#ofPatches, moment);
  }

  /** Whether they are on the canvas too. */
  shows(moment: Moment): boolean {
    return isDoneWith(this.#ofCanvas, moment);
  }

  /** Paints a frame, lettering and all. */
  paint(moment: Moment): void {
    const { renderer, display } = moment;
    const haze = this.#hazeFor(moment);
    const { isAltered, isZooming, isPanning } = changeBetween(this.#ofPatches?.moment, moment);
    if (isZooming) {
      // A zoom brings new labels, and only once they are set does the pace know what time is left.
      this.#paintWhole(moment, haze);
      this.#ofCanvas = { moment, isDone: false };
      this.#fill(moment, { isZooming });
      return;
    }
    // On a map that stands still, one would see a change arrive patch by patch. More detail may come that way.
    const isUrgent = isAltered && !isPanning;
    const fresh = this.#fill(moment, { isUrgent, isPanning });
    const isDone = this.has(moment);
    if (isDone || !isSame(this.#ofCanvas?.moment, moment)) {
      this.#paintWhole(moment, haze);
    } else if (fresh.length > 0) {
      const boxes = fresh.map(({ box }) => box);
      touchUp(this.canvas, boxes, (context) => {
        drawPatches(context, fresh);
        renderer.paintLettering(context, display);
      });
    }
    this.#ofCanvas = { moment, isDone };
  }

  /** Paints patches of a map at rest, and leaves the canvas as it is. */
  prepare(moment: Moment): void {
    this.#hazeFor(moment);
    this.#fill(moment, {});
  }

  /** Frees the images. */
  clear(): void {
    this.#keep(() => false);
    this.#haze = this.#ofPatches = this.#ofCanvas = undefined;
  }

  /** Starts over if the moment is of another map. */
  #hazeFor({ renderer, density }: Moment): Haze {
    if (!this.#haze?.suits(renderer, density)) this.clear();
    return (this.#haze ??= new Haze(renderer, density));
  }

  /** Paints the missing patches that there is time for, and returns them. */
  #fill(moment: Moment, { isUrgent = false, isZooming = false, isPanning = false }): Patch[] {
    const { renderer, display, density } = moment;
    const [{ camera }, screen] = [display, screenOf(moment)];
    const { isAltered, isRefined } = changeBetween(this.#ofPatches?.moment, moment);
    if (isAltered || isRefined) for (const mosaic of this.#mosaics) this.#stale.add(mosaic);
    if (isUrgent || this.#needsNewMosaic(camera, screen, isZooming)) this.#begin(camera, screen, density);

    const [mosaic] = this.#mosaics;
    const around = (patches: number) => grown(screen, patches * mosaic.side);
    const missing = mosaic.gaps(camera, isPanning ? around(REACH.ready) : screen);
    const wanted = byUrgency(missing, this.#olderLayers(camera, screen).near, screen);
    const fresh: Patch[] = [];
    const paintPatch = (slot: Slot) => {
      const easel = blank(this.#easel, mosaic.side / density, mosaic.side / density, density);
      easel.translate(-BLEED, -BLEED);
      renderer.paintTerrain(easel, display.seenBy(mosaic.cameraOn(slot, BLEED)));
      // This rasterises it, and so the pace sees all of its cost.
      const image = this.#easel.transferToImageBitmap();
      mosaic.fill(slot, image);
      fresh.push({ ...slot, image });
    };
    if (isUrgent) wanted.forEach(paintPatch);
    else this.pace.fill(isZooming ? SHARE_WHILE_ZOOMING : 1, wanted, paintPatch);

    const isCurrent = mosaic.scale === camera.scale && !this.#stale.has(mosaic);
    const isDone = isCurrent && mosaic.gaps(camera, screen).length === 0;
    this.#ofPatches = { moment, isDone };
    // Those from further away stay, to stand in on the way back.
    if (isDone) this.#keep((old) => old === mosaic || (old.scale < mosaic.scale && !this.#stale.has(old)));
    mosaic.keepOnly(mosaic.patches(camera, around(REACH.kept)));
    return fresh;
  }

  #paintWhole(moment: Moment, haze: Haze): void {
    const { renderer, display, density } = moment;
    const [{ camera }, screen, [mosaic]] = [display, screenOf(moment), this.#mosaics];
    const context = blank(this.canvas, camera.width, camera.height, density);
    const { near, far } = this.#olderLayers(camera, screen);
    const { standIns, bare } = cover(mosaic.gaps(camera, screen), near, screen);
    if (bare.length > 0) haze.paint(context, camera, cover(bare, far, screen).standIns, bare);
    drawPatches(context, [...standIns, ...mosaic.patches(camera, screen)]);
    renderer.paintLettering(context, display);
  }

  #needsNewMosaic(camera: Camera, screen: Box, isZooming: boolean): boolean {
    const mosaic = this.#mosaics.at(0);
    if (!mosaic) return true;
    const stretch = Math.max(mosaic.scale / camera.scale, camera.scale / mosaic.scale);
    if (stretch > (isZooming ? MOST_STRETCH : 1)) return true;
    // To start over at every change would never get beyond the first few patches.
    return (stretch > 1 || this.#stale.has(mosaic)) && mosaic.gaps(camera, screen).length === 0;
  }

  /** Makes room by dropping those that show least: few patches, far from the scale. */
  #begin(camera: Camera, screen: Box, density: number): void {
    const best = this.#mosaics
      .filter(({ scale }) => camera.scale / scale >= LEAST_ENLARGEMENT)
      .map((mosaic) => {
        const doublings = Math.abs(Math.log2(camera.scale / mosaic.scale));
        const patches = mosaic.patches(camera, screen).length;
        return { mosaic, worth: (patches && mosaic.size) / (1 + doublings) };
      })
      .filter(({ worth }) => worth > 0)
      .sort((a, b) => b.worth - a.worth)
      .slice(0, MOST_MOSAICS - 1);
    this.#keep((old) => best.some(({ mosaic }) => mosaic === old));
    this.#mosaics.unshift(new Mosaic(camera, density));
  }

  #keep(isKept: (mosaic: Mosaic) => boolean): void {
    for (const mosaic of this.#mosaics) if (!isKept(mosaic)) mosaic.keepOnly([]);
    this.#mosaics = this.#mosaics.filter(isKept);
  }

  /** What the older mosaics have on screen: as it can be shown, and as it only can in the haze. */
  #olderLayers(camera: Camera, screen: Box): { near: Patch[][]; far: Patch[][] } {
    const [near, far]: Patch[][][] = [[], []];
    for (const mosaic of this.#mosaics.slice(1)) {
      const enlargement = camera.scale / mosaic.scale;
      if (enlargement < LEAST_ENLARGEMENT) continue;
      (enlargement > MOST_ENLARGEMENT ? far : near).push(mosaic.patches(camera, screen));
    }
    return { near, far };
  }
}

/** First those that nothing stands in for, and then from the middle out. */
function byUrgency(slots: readonly Slot[], older: readonly Patch[][], screen: Box): Slot[] {
  const bare = new Set(cover(slots, older, screen).bare);
  const offCentre = ({ box }: Slot) => Math.hypot(box[0] + box[2] - screen[2], box[1] + box[3] - screen[3]);
  return slots.toSorted((a, b) => Number(bare.has(b)) - Number(bare.has(a)) || offCentre(a) - offCentre(b));
}

function drawPatches(context: Context, patches: readonly Patch[]): void {
  copying(context, () => patches.forEach(({ image, box }) => drawOver(context, image, box)));
}

function isDoneWith(progress: Progress | undefined, moment: Moment): boolean {
  return progress !== undefined && progress.isDone && isSame(progress.moment, moment);
}

/** In the pixels of the device. */
function screenOf({ display: { camera }, density }: Moment): Box {
  return [0, 0, ...inPixels(camera.width, camera.height, density)];
}

function grown([left, top, right, bottom]: Box, margin: number): Box {
  return [left - margin, top - margin, right + margin, bottom + margin];
}
