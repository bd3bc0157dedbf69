import { expect, test } from "vitest";
import { Camera } from "../view/camera";
import { type Box, overlap } from "../scene";
import { cover, Mosaic } from "./mosaic";

const SCREEN: Box = [0, 0, 701, 433];

function* randomViews(count: number) {
  let seed = 1;
  const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  const camera = () => new Camera({ x: 900 * random(), y: 900 * random(), scale: 0.3 + random() }, 701, 433);
  for (let made = 0; made < count; made++)
    yield { mosaic: new Mosaic(camera(), 1 + random()), camera: camera() };
}

function image() {
  return {
    width: 1,
    height: 1,
    close() {
      this.width = 0;
    },
  };
}

test("patches and gaps cover each pixel of any camera's screen once", () => {
  for (const { mosaic, camera } of randomViews(40)) {
    for (const slot of mosaic.gaps(camera, [100, 100, 300, 200])) mosaic.fill(slot, image());
    const covers = new Uint8Array(701 * 433);
    for (const { box } of [...mosaic.patches(camera, SCREEN), ...mosaic.gaps(camera, SCREEN)]) {
      const [left, top, right, bottom] = overlap(box, SCREEN);
      for (let y = top; y < bottom; y++) for (let x = left; x < right; x++) covers[y * 701 + x]++;
    }
    expect(covers.every((count) => count === 1)).toBe(true);
  }
});

test("a layer that covers all gaps leaves none bare, and needs none beneath it", () => {
  for (const { mosaic, camera } of randomViews(40)) {
    for (const slot of mosaic.gaps(camera, SCREEN)) mosaic.fill(slot, image());
    const [gaps, layer] = [new Mosaic(camera, 1).gaps(camera, SCREEN), mosaic.patches(camera, SCREEN)];
    const { standIns, bare } = cover(gaps, [layer, layer], SCREEN);
    expect([standIns.length, bare]).toEqual([layer.length, []]);
    expect(cover(gaps, [layer.slice(1)], SCREEN).bare).not.toEqual([]);
  }
});

test("patches that are not kept are freed", () => {
  const [{ mosaic, camera }] = randomViews(1);
  for (const slot of mosaic.gaps(camera, SCREEN)) mosaic.fill(slot, image());
  const [first, ...others] = mosaic.patches(camera, SCREEN);
  mosaic.keepOnly([first]);
  expect([mosaic.size, first.image.width]).toEqual([1, 1]);
  expect(new Set(others.map(({ image }) => image.width))).toEqual(new Set([0]));
});
