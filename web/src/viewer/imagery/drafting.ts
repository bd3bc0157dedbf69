/** So many slow frames in a row, on a moving map, are no accident. */
const PATIENCE = 4;
/** A shorter stop is part of a movement, and sharpening for it would make the map flicker. In milliseconds. */
const PAUSE = 120;

/**
 * Tells when to paint a draft, which has one pixel for each CSS pixel. A processor without a GPU cannot fill a dense
 * screen in a frame's time, and on a moving map a stutter is more noticeable than a softer line.
 */
export class Drafting {
  #slowFrames = 0;
  #movedAt = -Infinity;

  /** Once for each frame. A machine that has proved slow gets drafts from the start of every later movement. */
  isDue(isMoving: boolean, areFramesSlow: boolean): boolean {
    const now = performance.now();
    if (isMoving) this.#movedAt = now;
    if (isMoving && this.#slowFrames < PATIENCE) this.#slowFrames = areFramesSlow ? this.#slowFrames + 1 : 0;
    return this.#slowFrames >= PATIENCE && now - this.#movedAt < PAUSE;
  }
}
