import { byId } from "./page";

/** On a phone a button unfolds the toolbar. It folds again once something is chosen, in it or beside it. */
export function foldToolbar(): void {
  const menu = byId("menu", HTMLButtonElement);
  const fold = () => (menu.ariaExpanded = "false");
  menu.onclick = () => (menu.ariaExpanded = String(menu.ariaExpanded !== "true"));
  byId("toolbar", HTMLElement).addEventListener("change", fold);
  document.addEventListener("click", ({ target }) => {
    if (!(target instanceof Element && target.closest("#menu, #toolbar select"))) fold();
  });
}
