import { EditionBar, type Editions } from "./editions/edition-bar";
import { Editor } from "./editor/editor";
import { type Engine, forwardingTo } from "./engine/engine";
import { addMeasures } from "./engine/measure";
import { outputFile } from "./engine/outputs";
import type { Backend } from "./explorer/guide";
import { LINKS } from "./explorer/state";
import { WORDINGS } from "./explorer/wording";
import { GroupBar } from "./groups/group-bar";

/** All that an explorer can have of the engine: its answers, its edits, and the tools of the map's layout. */
export function backendOf(engine: Engine, editions?: Editions): Backend {
  const atlas = forwardingTo(() => engine.service());
  return {
    queries: atlas,
    edits: atlas,
    links: { choices: LINKS, show: atlas.showLinks },
    present: atlas.present,
    analysis: {
      queries: atlas,
      measure: (...request) => addMeasures(engine, ...request),
      write: async (table, name) =>
        table
          ? outputFile(
              await atlas.saveTable(table),
              name,
              "csv",
              table.rows === "nodes" ? undefined : table.rows,
            )
          : outputFile(await atlas.write("graphml", {}), name, "graphml"),
    },
    tools(snapshot, actions, container) {
      const { editing } = WORDINGS[snapshot.scene.layout];
      if (editing) return [new Editor(editing, engine, actions, container)];
      if (snapshot.about.earlier !== undefined) return [new EditionBar(engine, actions, editions)];
      return snapshot.scene.nesting ? [new GroupBar(snapshot, engine, actions)] : [];
    },
  };
}
