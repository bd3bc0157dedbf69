import PointerInteraction from "ol/interaction/Pointer";

/** Follows one drag of a mouse, a pen or a finger. A press that does not move is a click as well. */
export interface Drag {
  move(pixel: number[]): void;
  end?(): void;
}

/** Offers each press to `grab`, and keeps the map from panning if that takes it. */
export function dragging(
  grab: (pixel: number[], withShift: boolean) => Drag | undefined,
): PointerInteraction {
  let drag: Drag | undefined;
  const isAlone = (pointers: readonly PointerEvent[] = []) => pointers.length <= 1;
  return new PointerInteraction({
    handleDownEvent({ pixel, activePointers, originalEvent }) {
      const isPrimary = "button" in originalEvent && originalEvent.button === 0;
      drag = isPrimary && isAlone(activePointers) ? grab(pixel, originalEvent.shiftKey) : undefined;
      return drag !== undefined;
    },
    handleDragEvent({ pixel, activePointers }) {
      // A second finger means a pinch.
      if (isAlone(activePointers)) drag?.move(pixel);
    },
    handleUpEvent() {
      drag?.end?.();
      return false;
    },
  });
}
