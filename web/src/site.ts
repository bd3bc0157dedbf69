// The entry of the static site.
import { App } from "./app/app";
import { offerSamples } from "./app/sample-picker";
import { SAMPLES } from "./app/samples";

const app = new App();
offerSamples(SAMPLES, (sample) => void app.open(sample));
void app.open(SAMPLES[0]);
