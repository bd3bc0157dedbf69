// The entry of the static app, which `npm run build` writes to dist/.
import type { Snapshot } from "../generated/netatlas";
import snapshotUrl from "../generated/first-map.json?url&no-inline";
import { App } from "./app/app";
import { offerSamples } from "./app/sample-picker";
import { SAMPLES } from "./app/samples";
import { withColumns } from "./engine/columns";
import { download } from "./engine/fetch-file";

async function loadTemplate(): Promise<Document> {
  const { default: html } = await import("../../target/viewer/index.html?raw");
  return new DOMParser().parseFromString(html, "text/html");
}

const [first, ...others] = SAMPLES;

async function snapshot(signal: AbortSignal): Promise<Snapshot> {
  const file = await download(snapshotUrl, first.title ?? "", signal);
  return withColumns(JSON.parse(await file.text()) as Snapshot);
}

const app = new App({
  builtIn: (id) => others.find((sample) => sample.id === id) ?? { ...first, snapshot },
  template: loadTemplate,
  readsNetworks: true,
});
offerSamples(SAMPLES, (id) => app.openSample(id));
