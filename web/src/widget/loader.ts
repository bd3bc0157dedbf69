// The module that each widget carries. It shows a still picture until the viewer has come from the kernel.
import { type Ask, lineTo } from "./kernel";
import type { Model } from "./model";

type Viewer = typeof import("./viewer");

/** By kernel. Each widget has a copy of this module, so only the page can hold what they share. */
const viewers = ((globalThis as { netatlasViewers?: Map<string, Promise<Viewer>> }).netatlasViewers ??=
  new Map<string, Promise<Viewer>>());

async function importViewer(ask: Ask): Promise<Viewer> {
  const url = URL.createObjectURL(new Blob([await ask("viewer")], { type: "text/javascript" }));
  try {
    return (await import(/* @vite-ignore */ url)) as Viewer;
  } finally {
    URL.revokeObjectURL(url);
  }
}

function sharedViewer(kernel: string, ask: Ask): Promise<Viewer> {
  // The widget that asked first may go before it has the answer.
  const shared = viewers.get(kernel)?.catch(() => sharedViewer(kernel, ask));
  if (shared) return shared;
  const own = importViewer(ask);
  viewers.set(kernel, own);
  own.catch(() => viewers.delete(kernel));
  return own;
}

function render({ model, el }: { model: Model; el: HTMLElement }): () => void {
  const closing = new AbortController();
  const ask = lineTo(model, closing.signal);
  const still = Object.assign(new Image(), {
    src: `data:image/png;base64,${model.get("_still")}`,
    alt: "A map",
  });
  still.style.cssText = "width: 100%; height: 100%; object-fit: scale-down";
  const box = document.createElement("div");
  const resize = () => (box.style.height = `${model.get("height")}px`);
  model.on("change:height", resize);
  resize();
  box.append(still);
  el.append(box);

  const notice = Object.assign(document.createElement("p"), { role: "alert", hidden: true });
  const again = Object.assign(document.createElement("button"), { textContent: "Try again", onclick: start });
  el.append(notice);
  // A late answer shows that the cell has ended.
  model.on("msg:custom", () => notice.hidden || start());
  start();

  function start(): void {
    notice.hidden = true;
    Promise.all([sharedViewer(model.get("_kernel"), ask), ask("map")])
      .then(
        ([viewer, map]) => {
          closing.signal.throwIfAborted();
          still.remove();
          return viewer.show(box, new File([map], "map.json"), model, ask, closing.signal);
        },
        (error: unknown) => {
          const reason = error instanceof Error ? error.message : "";
          notice.replaceChildren(`This is only a picture of the map. ${reason} `, again);
          notice.hidden = closing.signal.aborted;
        },
      )
      .catch((error: unknown) => {
        if (!closing.signal.aborted) console.error(error);
      });
  }
  return () => closing.abort();
}

export default { render };
