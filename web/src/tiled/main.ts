// The entry of the page that `netatlas build -o FOLDER/` writes.
import type { Links, Presentation, Snapshot } from "../../generated/netatlas";
import { followColourScheme } from "../app/colour-scheme";
import { byId } from "../app/page";
import { withColumns } from "../engine/columns";
import { Explorer } from "../explorer/explorer";
import { LINKS, readState, type State, writeState } from "../explorer/state";
import { count, joined } from "../explorer/controls/widgets";
import { countLinks, countRegions } from "../explorer/wording";
import { Host } from "./host";
import type { Manifest } from "./manifest";
import { Notices } from "./notices";
import { PartialScene } from "./partial-scene";
import { TiledService } from "./service";
import { Archive } from "./tiles/archive";
import { Coverage } from "./tiles/coverage";

const notices: Notices = new Notices(() => host.retryNow());
const host = new Host(location.href, (traffic) => notices.showTraffic(traffic));
addEventListener("online", () => host.retryNow());
open().catch((error: unknown) => notices.showError(error, "This map could not be opened"));

async function open(): Promise<void> {
  const manifest = withColumns(JSON.parse(byId("embedded-map", HTMLScriptElement).text) as Manifest);
  showCaption(manifest.snapshot);
  const container = byId("map", HTMLElement);
  const onError = (error: unknown) => notices.showError(error, "That did not work");
  const explorer = new Explorer(container, { onChange: record, onEdit() {}, onRedraw: showCaption, onError });
  followColourScheme((theme) => explorer.setTheme(theme));
  if (location.protocol === "file:")
    throw new Error("A site needs a web server. To preview it, run “netatlas serve” on its folder.");

  const read = host.reader(manifest.parts);
  const archive = new Archive(manifest, read);
  const world = await archive.load({ zoom: 0, column: 0, row: 0 });
  const partial = new PartialScene(manifest, world, (scene, pieces) => explorer.refine(scene, pieces));
  const coverage = new Coverage(archive, world, manifest.snapshot.scene.frame, {
    onChange: (pieces) => void partial.cover(pieces).catch(onError),
    onError,
  });
  container.addEventListener("netatlas-draw", ({ detail }) => coverage.follow(detail.camera));
  addEventListener("popstate", () => explorer.restore(addressedState()));

  const queries = new TiledService(manifest, read, partial);
  const choices = LINKS.slice(0, LINKS.indexOf(manifest.snapshot.about.options.links ?? "near") + 1);
  const links = { choices, show: (links: Links) => Promise.resolve(partial.showLinks(links)) };
  const present = (presentation: Presentation) => queries.present(presentation);
  await explorer.open(
    await present(manifest.snapshot.about.presentation),
    { queries, links, present },
    addressedState(),
  );
  explorer.focus();
}

function showCaption(snapshot: Snapshot): void {
  const { layout, regions } = snapshot.scene;
  const { title, credit = "" } = snapshot.about.presentation;
  const name = title?.trim() ? title : snapshot.scene.name;
  byId("caption-credit", HTMLElement).textContent = credit;
  document.title = `${name} · netatlas`;
  byId("caption-title", HTMLElement).textContent = name;
  const sizes = [count(snapshot.about.nodeCount, "place"), countRegions(layout, regions.length)];
  byId("caption-size", HTMLElement).textContent = joined(sizes);
  byId("caption-links", HTMLElement).textContent = countLinks(snapshot.scene) ?? "";
}

function addressedState(): State {
  return readState(new URLSearchParams(location.hash.slice(1)));
}

function record(state: State, isStep: boolean): void {
  const fragment = new URLSearchParams();
  writeState(state, fragment);
  try {
    history[isStep ? "pushState" : "replaceState"](null, "", `#${fragment.toString()}`);
  } catch {
    // A sandboxed frame has no address to keep.
  }
}
