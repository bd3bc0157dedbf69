import type { AtlasPage, Point } from "./atlas-page";

/** A place of a figure, on screen. */
export interface Node {
  readonly name: string;
  readonly at: Point;
  readonly size: Point;
  readonly isLabelled: boolean;
  readonly region: number;
}

/** The places of the figure, once it has come to rest. */
export async function nodesOf(atlas: AtlasPage): Promise<Node[]> {
  await atlas.seen();
  return atlas.page.evaluate(() => {
    if (!window.lastDrawing) return [];
    const { scene, camera } = window.lastDrawing;
    const { x, y, width, height, text, textEnds, isLabelled, region } = scene.places;
    return Array.from(x, (_, place) => ({
      name: text.slice(place === 0 ? 0 : textEnds[place - 1], textEnds[place]),
      at: [camera.screenX(x[place]), camera.screenY(y[place])] as const,
      size: [width[place] * camera.scale, height[place] * camera.scale] as const,
      isLabelled: isLabelled[place] === 1,
      region: region[place],
    }));
  });
}

export function named(nodes: readonly Node[], name: string): Node {
  const node = nodes.find((node) => node.name === name);
  if (!node) throw new Error(`"${name}" is not in the figure.`);
  return node;
}

export function overlapping(nodes: readonly Node[]): string[] {
  const meet = (a: Node, b: Node) =>
    [0, 1].every((axis) => Math.abs(a.at[axis] - b.at[axis]) < (a.size[axis] + b.size[axis]) / 2);
  return nodes.filter((a) => nodes.some((b) => a !== b && meet(a, b))).map(({ name }) => name);
}
