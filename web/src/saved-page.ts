// The entry of the single file that `netatlas build` writes.
import { App } from "./app/app";
import { embeddedMap, embeddedSnapshot } from "./app/embedded-file";

// Taken before the app changes anything, the page is its own template.
const untouched = document.cloneNode(true);
new App({
  builtIn: () => ({ load: () => [embeddedMap()], snapshot: embeddedSnapshot }),
  template: () => untouched.cloneNode(true) as Document,
  readsNetworks: false,
});
