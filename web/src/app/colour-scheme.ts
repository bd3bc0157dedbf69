import { NIGHT, PAPER, type Theme } from "../viewer/look/theme";
import { byId } from "./page";

/** Follows the system's choice of light or dark, until the user makes their own. */
export function followColourScheme(apply: (theme: Theme) => void): void {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const toggle = byId("dark", HTMLButtonElement);
  const set = (isDark: boolean) => {
    document.documentElement.dataset.theme = isDark ? "dark" : "light";
    toggle.ariaPressed = String(isDark);
    apply(isDark ? NIGHT : PAPER);
  };
  system.onchange = ({ matches }) => set(matches);
  toggle.onclick = () => set(toggle.ariaPressed !== "true");
  set(system.matches);
}
