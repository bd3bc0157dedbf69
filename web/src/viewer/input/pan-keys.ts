import type { Navigation } from "./navigation";

/** In pixels. */
const STEP = 128;

const DIRECTIONS: Partial<Record<string, readonly [x: number, y: number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** OpenLayers has this too, but ignores the keys of a viewer that is itself in a shadow root. */
export function panByKey(navigation: Navigation, event: KeyboardEvent): void {
  const [direction, view] = [DIRECTIONS[event.key], navigation.view];
  if (!direction || !view || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  const [dx, dy] = direction.map((sign) => (sign * STEP) / view.scale);
  navigation.moveTo({ x: view.x + dx, y: view.y + dy }, { glide: true });
}
