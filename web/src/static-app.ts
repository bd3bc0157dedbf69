// The entry of the static app, which `npm run build` writes to dist/.
import snapshot from "../generated/first-map.json?url&no-inline";
import { App } from "./app/app";
import { offerSamples } from "./app/sample-picker";
import { SAMPLES } from "./app/samples";

async function loadTemplate(): Promise<Document> {
  const { default: html } = await import("../../target/viewer/index.html?raw");
  return new DOMParser().parseFromString(html, "text/html");
}

const [first, ...others] = SAMPLES;
const app = new App(
  (id) => others.find((sample) => sample.id === id) ?? { ...first, snapshot },
  loadTemplate,
);
offerSamples(SAMPLES, (id) => app.openSample(id));
