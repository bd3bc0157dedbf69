// The entry of the single file that `netatlas build` writes.
import { App } from "./app/app";
import { byId } from "./app/page";

const json = byId("embedded-map", HTMLScriptElement).text;
new App(() => ({ load: () => [new File([json], "the saved map")] }));
