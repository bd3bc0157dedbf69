import type { Guide } from "../explorer/guide";
import { button, count, keyed } from "../explorer/controls/widgets";
import { element } from "../viewer/dom";
import { miniatureBox } from "../viewer/display/labels-due";
import { type Box, meets, type Scene } from "../viewer/scene";
import type { Edit, Mode } from "./mode";

/** `container` is the viewer's, and gets the box while it is drawn. */
export function labelMode(guide: Guide, container: HTMLElement, edit: Edit): Mode {
  return {
    name: "Labels",
    drawing: "M3.5 5V3.5h9V5M8 3.5v9M6 12.5h4",
    hint: "Click a node, or drag a box around several, to show or hide labels.",
    buttons: allOrNone(guide, edit),
    click: (place, { scene }) => toggleLabels([place], scene, edit),
    grab({ display: { scene, camera, dots }, pixel: [x0, y0] }) {
      const outline = element("div", { className: "selection" });
      let box: Box | undefined;
      return {
        move([x1, y1]) {
          const [left, top, right, bottom] = (box = [
            Math.min(x0, x1),
            Math.min(y0, y1),
            Math.max(x0, x1),
            Math.max(y0, y1),
          ]);
          outline.style.cssText = `left:${left}px;top:${top}px;width:${right - left}px;height:${bottom - top}px`;
          container.append(outline);
        },
        end() {
          outline.remove();
          const places = dots.filter((place) => box && meets(box, miniatureBox(scene, place, camera)));
          if (places.length > 0) toggleLabels(places, scene, edit);
        },
      };
    },
  };
}

function allOrNone({ scene }: Guide, edit: Edit): HTMLElement[] {
  const all = [...scene.places.x.keys()];
  return [
    keyed(
      "all",
      button("Show all", () => setLabels(all, true, edit)),
    ),
    keyed(
      "none",
      button("Hide all", () => setLabels(all, false, edit)),
    ),
  ];
}

export function labelButton(place: number, { scene }: Guide, edit: Edit): HTMLElement {
  const name = scene.places.isLabelled[place] ? "Hide the label" : "Show the label";
  return keyed(
    "label",
    button(name, () => toggleLabels([place], scene, edit), "wide"),
  );
}

/** Shows them all, unless they all show already. */
function toggleLabels(places: number[], scene: Scene, edit: Edit): void {
  setLabels(
    places,
    places.some((place) => !scene.places.isLabelled[place]),
    edit,
  );
}

function setLabels(places: number[], areShown: boolean, edit: Edit): void {
  const done = `${count(places.length, "label")} ${areShown ? "shown" : "hidden"}`;
  edit((service) => service.label(places, areShown), done);
}
