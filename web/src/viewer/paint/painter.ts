import type { Camera } from "../camera";
import type { Context } from "../canvas";
import type { Picture } from "../picture";
import type { Theme } from "../theme";

/** Draws the sea or the land of one scene, at a cost that follows what the camera sees. */
export type GroundPainter = (context: Context, camera: Camera) => void;

/** Draws one layer of a picture. */
export type Painter = (context: Context, picture: Picture, theme: Theme) => void;

/** Where a place is on screen. */
export function onScreen({ scene, camera }: Picture, place: number): [x: number, y: number] {
  return [camera.screenX(scene.places.x[place]), camera.screenY(scene.places.y[place])];
}
