import type { ThemeName } from "../embed/embedded-map";

/** How JupyterLab, VS Code, Colab and marimo mark the page. */
const MARKS = {
  dark: '[data-jp-theme-light="false"], .vscode-dark, [data-vscode-theme-kind="vscode-high-contrast"], [theme="dark"], .dark',
  light: '[data-jp-theme-light="true"], .vscode-light, .vscode-high-contrast-light, [theme="light"], .light',
};

const roots = () => [document.documentElement, document.body];

export function notebookTheme(): ThemeName {
  const isMarked = (theme: keyof typeof MARKS) => roots().some((root) => root.matches(MARKS[theme]));
  return (["dark", "light"] as const).find(isMarked) ?? "auto";
}

export function watchNotebookTheme(onChange: () => void, closed: AbortSignal): void {
  const observer = new MutationObserver(onChange);
  for (const root of roots()) observer.observe(root, { attributes: true });
  closed.addEventListener("abort", () => observer.disconnect());
}
