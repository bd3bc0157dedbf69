// The entry of the static site.
import { App } from "./app/app";
import { offerSamples } from "./app/sample-picker";
import { SAMPLES } from "./app/samples";

const app = new App((id) => SAMPLES.find((sample) => sample.id === id) ?? SAMPLES[0]);
offerSamples(SAMPLES, (id) => app.openSample(id));
