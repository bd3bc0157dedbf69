import type { Connector } from "../../../generated/netatlas";
import type { Context } from "../canvas";
import { labelFont } from "../font";
import { boxOf, type NestedScene } from "../frames/nesting";
import { AT_REST, type Pane, type Pose, posed, TITLE } from "../frames/panes";
import type { Outlines } from "../outlines";
import type { Picture } from "../picture";
import { type Box, labelText, meets, type Scene } from "../scene";
import { isHidden } from "../styling";
import type { Theme } from "../theme";
import { paintContents } from "./labels";
import { placeColour } from "./markers";
import type { GroundPainter, Painter } from "./painter";

/** In pixels. Smaller text is left out. */
export const LEAST_FONT_SIZE = 4.5;
/** In the map's units. */
export const CORNER = { frame: 8, node: 5 };
const PADDING = 5;
const BADGE = { radius: 5, arm: 2.6 };
/** The opacity of what is filtered out. */
export const FAINT = 0.15;

export function groundPainter(_: Scene, __: Outlines, { frames }: Theme): GroundPainter {
  return (context, camera) => {
    context.fillStyle = frames.ground;
    context.fillRect(0, 0, camera.width, camera.height);
  };
}

/** The frames as blocks. */
export function sketchPainter({ nesting }: Scene, _: Outlines, { frames }: Theme): GroundPainter {
  return (context, camera) => {
    context.fillStyle = frames.sketch;
    for (const [left, top, right, bottom] of nesting?.frames.map(({ box }) => box) ?? []) {
      const [width, height] = [right - left, bottom - top].map((side) => side * camera.scale);
      context.fillRect(camera.screenX(left), camera.screenY(top), width, height);
    }
  };
}

/** Paints each pane that shows in the map's own units, `scale` pixels each. */
export function inPanes(
  context: Context,
  { panes, camera }: Picture,
  paint: (pane: Pane, scale: number) => void,
): void {
  const screen = camera.bounds(TITLE.mostWidth);
  for (const { pane, pose } of panes) {
    if (!meets([...posed(pane.reach, pose), ...posed(pane.reach.slice(2), pose)], screen)) continue;
    const scale = camera.scale * pose.scale;
    context.save();
    context.transform(scale, 0, 0, scale, camera.screenX(pose.x), camera.screenY(pose.y));
    context.globalAlpha = pose.opacity;
    paint(pane, scale);
    context.restore();
  }
}

/** In the map's units: lines shrink more slowly than the map, or they would fade away. */
export function lineWidth(width: number, scale: number): number {
  return width / Math.min(scale, 1) ** 0.7;
}

export function traceBox(context: Context, [left, top, right, bottom]: Box, corner: number, air = 0): void {
  context.beginPath();
  context.roundRect(left - air, top - air, right - left + 2 * air, bottom - top + 2 * air, corner + air);
}

export const paintFrames: Painter = (context, picture, theme) => {
  inPanes(context, picture, ({ frame, scene }, scale) => {
    const hue = frame.group === undefined ? undefined : hueOf(scene, frame.group, picture, theme);
    context.fillStyle = hue ? tint(hue, 7, theme) : theme.plate;
    context.strokeStyle = hue ? tint(shade(hue, theme), 75, theme) : theme.frames.border;
    context.lineWidth = lineWidth(1.2, scale);
    traceBox(context, frame.box, CORNER.frame);
    context.fill();
    context.stroke();
  });
};

/** Over the connectors, which may cross them. */
export const paintTitles: Painter = (context, picture, theme) => {
  context.font = labelFont(TITLE.fontSize);
  [context.textAlign, context.textBaseline, context.direction] = ["left", "middle", "ltr"];
  [context.fillStyle, context.strokeStyle, context.lineWidth] = [theme.labels.major, theme.frames.ground, 3];
  inPanes(context, picture, ({ frame: { title, title_y, box } }, scale) => {
    if (TITLE.fontSize * scale < LEAST_FONT_SIZE) return;
    context.strokeText(title, box[0] + 2, title_y);
    context.fillText(title, box[0] + 2, title_y);
  });
  context.textBaseline = "alphabetic";
};

export const paintConnectors: Painter = (context, picture, theme) => {
  strokeConnectors(context, picture, 1.6, ({ place }, scene) =>
    tint(shade(hueOf(scene, place, picture, theme) ?? theme.frames.group, theme), 70, theme),
  );
};

/** Each end moves with its own pane. A connector without a colour is left out. */
export function strokeConnectors(
  context: Context,
  { panes, camera }: Picture,
  width: number,
  colourOf: (connector: Connector, scene: NestedScene) => string | undefined,
): void {
  const poses = new Map(panes.map(({ pane, pose }) => [pane.frame.id, pose]));
  const onScreen = (point: readonly number[], pose: Pose) => {
    const [x, y] = posed(point, pose);
    return [camera.screenX(x), camera.screenY(y)] as const;
  };
  context.save();
  context.lineWidth = lineWidth(width, camera.scale) * camera.scale;
  const dashes = [5, 4].map((length) => lineWidth(length, camera.scale) * camera.scale);
  for (const { pane, pose } of panes) {
    const { frames, members } = pane.scene.nesting;
    for (const connector of pane.connectors) {
      const colour = colourOf(connector, pane.scene);
      if (!colour) continue;
      const origin = poses.get(frames[members[connector.place].frame ?? 0].id) ?? AT_REST;
      const [from, out, back, to] = connector.curve.map((point, at) =>
        onScreen(point, at < 2 ? origin : pose),
      );
      [context.strokeStyle, context.globalAlpha] = [colour, pose.opacity];
      context.setLineDash(connector.shared ? dashes : []);
      context.beginPath();
      context.moveTo(...from);
      context.bezierCurveTo(...out, ...back, ...to);
      context.stroke();
    }
  }
  context.restore();
}

export const paintMembers: Painter = (context, picture, theme) => {
  const plain = theme.poster.plates.single.edge;
  inPanes(context, picture, ({ places, scene }, scale) => {
    const { globalAlpha: opacity } = context;
    const isLegible = (place: number) => scene.places.fontSize[place] * scale >= LEAST_FONT_SIZE;
    for (const place of places) {
      const { isGroup, opens } = scene.nesting.members[place];
      const [box, hue] = [boxOf(scene.places, place), hueOf(scene, place, picture, theme)];
      context.globalAlpha = isHidden(picture.styling, place) ? opacity * FAINT : opacity;
      context.fillStyle = tint(hue ?? plain, (hue ? 24 : 0) + (isLegible(place) ? 0 : 30), theme);
      context.strokeStyle = hue ? shade(hue, theme) : plain;
      context.lineWidth = lineWidth(isGroup ? 1.6 : 0.9, scale);
      traceBox(context, box, CORNER.node);
      context.fill();
      context.stroke();
      if (isGroup && isLegible(place)) paintBadge(context, box, opens !== undefined, theme);
    }
    context.globalAlpha = opacity;
    const labels = places
      .filter((place) => isLegible(place) && !isHidden(picture.styling, place))
      .map((place) => {
        const [left, top, right, bottom] = boxOf(scene.places, place);
        const box: Box = [left + PADDING, top, right - PADDING, bottom];
        return { place, text: labelText(scene.places, place), box };
      });
    paintContents(context, labels, picture, theme, () => theme.labels.major, false);
  });
};

/** A plus or a minus, on the side that a connector leaves by. */
function paintBadge(context: Context, [, top, x, bottom]: Box, isOpen: boolean, theme: Theme): void {
  const [y, { radius, arm }] = [(top + bottom) / 2, BADGE];
  [context.fillStyle, context.lineWidth] = [theme.plate, 1.2];
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
  context.fill();
  context.stroke();
  context.strokeStyle = theme.labels.major;
  context.beginPath();
  context.moveTo(x - arm, y);
  context.lineTo(x + arm, y);
  if (!isOpen) {
    context.moveTo(x, y - arm);
    context.lineTo(x, y + arm);
  }
  context.stroke();
}

/** Where colours mean nothing else, they set groups apart. */
function hueOf(scene: NestedScene, place: number, { styling }: Picture, theme: Theme): string | undefined {
  const classes = styling.colours ?? styling.types;
  if (classes && classes.ofPlace[place] < classes.proper) return placeColour(styling, place, theme);
  if (!scene.nesting.members[place].isGroup) return undefined;
  return classes ? theme.unclassed[0] : theme.frames.group;
}

/** Lines of a light colour would fade into the page. */
function shade(colour: string, { labels }: Theme): string {
  return `color-mix(in srgb, ${colour} 84%, ${labels.major})`;
}

function tint(colour: string, percent: number, { plate }: Theme): string {
  return `color-mix(in srgb, ${colour} ${percent}%, ${plate})`;
}
