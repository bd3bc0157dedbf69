// The entry of the single file that `netatlas build` writes.
import { App } from "./app/app";
import { byId } from "./app/page";

const json = byId("embedded-map", HTMLScriptElement).text;
// Taken before the app changes anything, the page is its own template.
const untouched = document.cloneNode(true);
new App(
  () => ({ load: () => [new File([json], "the saved map")] }),
  () => untouched.cloneNode(true) as Document,
);
