import type { Camera } from "../camera";
import type { Context } from "../canvas";

/** Draws one layer of one scene, at a cost that follows what the camera sees. */
export type Painter = (context: Context, camera: Camera) => void;
