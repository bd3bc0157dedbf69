import { EditionBar, type Editions } from "./editions/edition-bar";
import { Editor } from "./editor/editor";
import type { Engine } from "./engine/engine";
import { addMeasures } from "./engine/measure";
import { outputFile } from "./engine/outputs";
import type { Backend } from "./explorer/guide";
import { LINKS } from "./explorer/state";
import { WORDINGS } from "./explorer/wording";
import { GroupBar } from "./groups/group-bar";

/** All that an explorer can have of the engine: its answers, its edits, and the tools of the map's layout. */
export function backendOf(engine: Engine, editions?: Editions): Backend {
  const ask = () => engine.service();
  return {
    queries: {
      find: async (id) => (await ask()).find(id),
      mention: async (place) => (await ask()).mention(place),
      search: async (query, limit) => (await ask()).search(query, limit),
      place: async (place) => (await ask()).place(place),
      link: async (from, to) => (await ask()).link(from, to),
      route: async (from, to, options) => (await ask()).route(from, to, options),
      areas: async () => (await ask()).areas(),
      area: async (area) => (await ask()).area(area),
      tie: async (place, lane) => (await ask()).tie(place, lane),
    },
    edits: {
      pin: async (place, level) => (await ask()).pin(place, level),
      rename: async (area, label) => (await ask()).rename(area, label),
      undo: async () => (await ask()).undo(),
    },
    links: { choices: LINKS, show: async (links) => (await ask()).showLinks(links) },
    present: async (presentation) => (await ask()).present(presentation),
    analysis: {
      lackingMeasures: async (presentation) => (await ask()).lackingMeasures(presentation),
      measure: (wanted, signal, report) => addMeasures(engine, wanted, signal, report),
      firstFilter: async (name, isOfLinks) => (await ask()).firstFilter(name, isOfLinks),
      countHits: async (query) => (await ask()).countHits(query),
      table: async (start, count) => (await ask()).table(start, count),
      chosen: async () => (await ask()).chosen(),
      write: async (format, name) => outputFile(await (await ask()).write(format, {}), name, format),
    },
    tools(snapshot, actions, container) {
      const { editing } = WORDINGS[snapshot.scene.layout];
      if (editing) return [new Editor(editing, engine, actions, container)];
      if (snapshot.about.earlier !== undefined) return [new EditionBar(engine, actions, editions)];
      return snapshot.scene.nesting ? [new GroupBar(snapshot, engine, actions)] : [];
    },
  };
}
