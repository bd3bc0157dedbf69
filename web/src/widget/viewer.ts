// The part of the widget that all maps of a kernel share.
import { EmbeddedMap } from "../embed/embedded-map";
import type { MapState } from "../embed/state";
import { unpackEngine } from "../engine/unpack";
import type { Ask } from "./kernel";
import type { Model } from "./model";
import { notebookTheme, watchNotebookTheme } from "./notebook-theme";

/** Those of the maps on show. Any of them can get the engine for all. */
const lines = new Set<Ask>();
const loadEngine = async () => unpackEngine(await [...lines][0]("engine"));

export function show(
  box: HTMLElement,
  file: File,
  model: Model,
  ask: Ask,
  closed: AbortSignal,
): Promise<void> {
  let isReporting = false;
  const map = new EmbeddedMap(box, {
    loadEngine,
    waitsForClick: true,
    onNames(names) {
      model.set("_names", names);
      model.save_changes();
    },
    onChange(changes) {
      isReporting = true;
      report(changes, model);
      isReporting = false;
    },
  });
  lines.add(ask);
  closed.addEventListener("abort", () => {
    lines.delete(ask);
    map.dispose();
  });
  // Otherwise JupyterLab takes what is typed into the map for commands, such as "dd" to delete the cell.
  map.element.dataset.lmSuppressShortcuts = "true";

  const applyTheme = () => {
    const theme = model.get("theme") === "auto" ? notebookTheme() : model.get("theme");
    if (theme !== map.theme) map.theme = theme;
  };
  model.on("change:theme", applyTheme);
  watchNotebookTheme(applyTheme, closed);
  applyTheme();

  let revision = model.get("_revision");
  model.on("change:_revision", () => {
    const [wanted, { view }] = [model.get("_revision"), stateOf(model)];
    map
      .open(async () => [new File([await ask("map")], file.name)])
      .then(() => {
        revision = wanted;
        map.update({ ...stateOf(model), view });
      })
      // The map itself tells of a failure, and a later revision ends this one.
      .catch(() => {});
  });
  for (const trait of ["selection", "route", "via", "view", "_presentation"] as const) {
    const key = trait === "via" ? "route" : trait === "_presentation" ? "presentation" : trait;
    model.on(`change:${trait}`, () => {
      if (!isReporting && revision === model.get("_revision")) map.update({ [key]: stateOf(model)[key] });
    });
  }
  map.update(stateOf(model));
  return map.open([file]);
}

function stateOf(model: Model): MapState {
  const [route, view] = [model.get("route"), model.get("view")];
  return {
    presentation: model.get("_presentation"),
    selection: model.get("selection"),
    route: route && { from: route[0], to: route[1], via: model.get("via") },
    view: view && { x: view[0], y: view[1], scale: view[2] },
  };
}

function report({ selection, route, view, presentation }: Partial<MapState>, model: Model): void {
  if (presentation) model.set("_presentation", presentation);
  if (selection !== undefined) model.set("selection", selection);
  if (route !== undefined) model.set("route", route && [route.from, route.to]);
  if (route?.via) model.set("via", route.via);
  if (view !== undefined) model.set("view", view && [view.x, view.y, view.scale]);
  model.save_changes();
}
