import { inStorage } from "../explorer/storage";
import { NIGHT, PAPER, type Theme } from "../viewer/look/theme";
import { byId } from "./page";

const KEY = "netatlas-dark";

/** Follows the system's choice of light or dark, until the user makes their own, which is remembered. */
export function followColourScheme(apply: (theme: Theme) => void): void {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const toggle = byId("dark", HTMLButtonElement);
  const set = (isDark: boolean) => {
    document.documentElement.dataset.theme = isDark ? "dark" : "light";
    toggle.ariaPressed = String(isDark);
    apply(isDark ? NIGHT : PAPER);
  };
  const follow = () =>
    set((inStorage((storage) => storage.getItem(KEY)) ?? String(system.matches)) === "true");
  system.onchange = follow;
  toggle.onclick = () => {
    const isDark = toggle.ariaPressed !== "true";
    set(isDark);
    // Whoever goes back to the system's colours follows them again.
    inStorage((storage) =>
      isDark === system.matches ? storage.removeItem(KEY) : storage.setItem(KEY, String(isDark)),
    );
  };
  follow();
}
