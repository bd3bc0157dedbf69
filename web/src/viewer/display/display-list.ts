import type { Banner } from "./banners-due";
import type { Callout } from "./callouts";
import type { Camera } from "../view/camera";
import type { Label } from "./labels-due";
import type { MarkedLine, Marks, Tie } from "../marks";
import { type Box, isInPieces, type Layer, type Scene } from "../scene";
import type { Shapes } from "./shapes-due";
import type { Styling } from "../look/styling";

/** All that one frame shows of a scene. Painters draw it, and the pointer picks from it. */
export interface DisplayList {
  readonly scene: Scene;
  readonly camera: Camera;
  readonly styling: Styling;
  /** The areas or lines of a layer that are due and in view, from the bottom up. */
  readonly shapes: (layer: string | undefined) => readonly Shapes[];
  /** On a site: the pieces in view, whose areas and curves take the place of the scene's. */
  readonly pieces?: readonly Pick<Piece & DisplayList, "box" | "shapes">[];
  readonly lines: readonly MarkedLine[];
  readonly chief: Marks["chief"];
  readonly areas?: Marks["areas"];
  readonly flows?: Marks["flows"];
  readonly ties: readonly Tie[];
  /** The places that show without a label of full size. */
  readonly dots: readonly number[];
  /** Whether the miniature of one of them would be under a text of full size. */
  readonly isCovered?: (place: number) => boolean;
  /** Those whose sizes show, from the bottom up. */
  readonly discs: readonly number[];
  /** Those that are filtered out, on a map that keeps a trace of them. */
  readonly filtered: readonly number[];
  readonly banners: readonly Banner[];
  readonly labels: readonly Label[];
  readonly callouts: readonly Callout[];
  /** The wires of a compound map that are marked. */
  readonly wires: readonly number[];
  /** While the frames of a compound map move: what each shows, to be painted in the stead of the whole. */
  readonly parts?: readonly Part[];
  /** The same moment with other areas marked. */
  readonly withAreas?: (areas: readonly number[]) => DisplayList;
  /** The same moment through another camera, with the callouts beside their places as they are here. */
  readonly seenBy: (camera: Camera) => DisplayList;
}

export interface Part {
  /** The title of its frame. */
  readonly title: string;
  readonly display: DisplayList;
  readonly opacity: number;
}

/** A box of the map, with its areas in more detail. They go on beyond it, so that where they were cut does not show. */
export interface Piece {
  readonly box: Box;
  readonly layers: readonly Layer[];
}

export type Composer = (camera: Camera, styling: Styling, marks: Marks, ties: readonly Tie[]) => DisplayList;

/** Where a place is on screen. */
export function onScreen({ scene, camera }: DisplayList, place: number): [x: number, y: number] {
  return [camera.screenX(scene.places.x[place]), camera.screenY(scene.places.y[place])];
}

/** What draws a layer: on a site each piece in view, if the layer comes in pieces. */
export function sourcesOf(
  { scene, pieces, shapes }: DisplayList,
  name = "",
): readonly { box?: Box; shapes: DisplayList["shapes"] }[] {
  const isWhole = scene.layers.some((layer) => layer.name === name && !isInPieces(layer));
  return pieces && !isWhole ? pieces : [{ shapes }];
}
