import type { Camera } from "../camera";
import { blank, type Context, copying, drawOver, inPixels, touchUp } from "../canvas";
import type { Pace } from "../pace";
import type { DisplayList } from "../display-list";
import type { Renderer } from "../renderer";
import type { Box } from "../scene";
import { changeBetween, type Moment, momentOf } from "./change";
import { Drafting } from "./drafting";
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
  #last: Moment | undefined;
  #drafting = new Drafting();
  #showsDraft = false;

  constructor(private readonly pace: Pace) {}

  /** Paints a frame, lettering and all. Tells whether all is now sharp and up to date, or else needs another. */
  paint(canvas: HTMLCanvasElement, renderer: Renderer, display: DisplayList, density: number): boolean {
    const { camera } = display;
    if (!this.#haze?.suits(renderer, density)) {
      this.clear();
      this.#haze = new Haze(renderer, density);
    }
    const change = changeBetween(this.#last, (this.#last = momentOf(renderer, display)));
    const { isAltered, isRefined, isZooming, isPanning } = change;
    if (isAltered || isRefined) for (const mosaic of this.#mosaics) this.#stale.add(mosaic);
    // On a map that stands still, one would see a change arrive patch by patch. More detail may come that way.
    const isUrgent = isAltered && !isZooming && !isPanning;
    const isDraft = density > 1 && this.#drafting.isDue(isZooming || isPanning, this.pace.isStrained);

    const screen: Box = [0, 0, ...inPixels(camera.width, camera.height, density)];
    if (isUrgent || this.#needsNewMosaic(camera, screen, isZooming)) this.#begin(camera, screen, density);
    const [mosaic] = this.#mosaics;
    const around = (patches: number) => grown(screen, patches * mosaic.side);
    const { near, far } = this.#olderLayers(camera, screen);
    const missing = mosaic.gaps(camera, isPanning && !isZooming ? around(REACH.ready) : screen);
    const wanted = [...byUrgency(missing, near, screen), ...(isDraft ? [] : mosaic.drafts(camera, screen))];
    const fresh: Patch[] = [];
    const paintPatch = (slot: Slot) => {
      const easel = blank(this.#easel, mosaic.side / density, mosaic.side / density, isDraft ? 1 : density);
      easel.translate(-BLEED, -BLEED);
      renderer.paintTerrain(easel, display.seenBy(mosaic.cameraOn(slot, BLEED)));
      // This rasterises it, and so the pace sees all of its cost.
      const image = this.#easel.transferToImageBitmap();
      mosaic.fill(slot, image);
      if (missing.includes(slot)) fresh.push({ ...slot, image });
    };
    if (isUrgent) wanted.forEach(paintPatch);
    else this.pace.fill(isZooming ? SHARE_WHILE_ZOOMING : 1, wanted, paintPatch);

    const gaps = mosaic.gaps(camera, screen);
    const isWhole = mosaic.scale === camera.scale && gaps.length === 0 && !this.#stale.has(mosaic);
    const isDone = isWhole && !isDraft && mosaic.drafts(camera, screen).length === 0;
    // The canvas stays a draft until all patches are sharp, because touching up a dense one takes as long as a frame.
    this.#showsDraft = isDraft || (this.#showsDraft && !isDone);
    const shown = this.#showsDraft ? 1 : density;
    const onCanvas = <Part extends Slot>(parts: readonly Part[]) => resized(parts, shown / density);
    if (isDone || Object.values(change).includes(true)) {
      const context = blank(canvas, camera.width, camera.height, shown);
      const { standIns, bare } = cover(gaps, near, screen);
      if (bare.length > 0)
        this.#haze.paint(context, camera, onCanvas(cover(bare, far, screen).standIns), onCanvas(bare));
      drawPatches(context, onCanvas([...standIns, ...mosaic.patches(camera, screen)]));
      renderer.paintLettering(context, display);
    } else if (fresh.length > 0) {
      touchUp(
        canvas,
        onCanvas(fresh).map(({ box }) => box),
        (context) => {
          drawPatches(context, onCanvas(fresh));
          renderer.paintLettering(context, display);
        },
      );
    }

    // Those from further away stay, to stand in on the way back.
    if (isDone) this.#keep((old) => old === mosaic || (old.scale < mosaic.scale && !this.#stale.has(old)));
    mosaic.keepOnly(mosaic.patches(camera, around(REACH.kept)));
    return isDone;
  }

  /** Frees the images. */
  clear(): void {
    this.#keep(() => false);
    this.#last = this.#haze = undefined;
    [this.#drafting, this.#showsDraft] = [new Drafting(), false];
  }

  #needsNewMosaic(camera: Camera, screen: Box, isZooming: boolean): boolean {
    const [mosaic] = this.#mosaics;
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

/** Edges stay on whole pixels, and neighbours still share them. */
function resized<Part extends Slot>(parts: readonly Part[], factor: number): Part[] {
  return parts.map((part) => ({ ...part, box: part.box.map((at) => Math.round(at * factor)) }));
}

function grown([left, top, right, bottom]: Box, margin: number): Box {
  return [left - margin, top - margin, right + margin, bottom + margin];
}
