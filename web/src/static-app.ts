// The entry of the static app, which `npm run build` writes to dist/.
import { App } from "./app/app";
import { offerSamples } from "./app/sample-picker";
import { SAMPLES } from "./app/samples";

async function loadTemplate(): Promise<Document> {
  const { default: html } = await import("../../target/viewer/index.html?raw");
  return new DOMParser().parseFromString(html, "text/html");
}

const app = new App((id) => SAMPLES.find((sample) => sample.id === id) ?? SAMPLES[0], loadTemplate);
offerSamples(SAMPLES, (id) => app.openSample(id));
