import { element, icon } from "../dom";
import type { Navigation } from "./navigation";

interface Command {
  readonly name: string;
  readonly keys: readonly string[];
  readonly drawing: string;
  readonly run: (navigation: Navigation) => void;
}

const COMMANDS: readonly Command[] = [
  { name: "Zoom in", keys: ["+", "="], drawing: "M3 8h10M8 3v10", run: (to) => to.zoomBy(2) },
  { name: "Zoom out", keys: ["-", "_"], drawing: "M3 8h10", run: (to) => to.zoomBy(1 / 2) },
  {
    name: "Show the whole map",
    keys: ["0", "Home"],
    drawing: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
    run: (to) => to.goHome({ glide: true }),
  },
];

export function zoomButtons(navigation: Navigation): HTMLElement {
  const buttons = COMMANDS.map(({ name, keys, drawing, run }) =>
    element(
      "button",
      { type: "button", ariaLabel: name, title: `${name} (${keys[0]})`, onclick: () => run(navigation) },
      icon(drawing),
    ),
  );
  return element("div", { className: "zoom panel" }, ...buttons);
}

export function zoomByKey(navigation: Navigation, event: KeyboardEvent): void {
  // With a modifier, these keys zoom the browser.
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const command = COMMANDS.find(({ keys }) => keys.includes(event.key));
  if (!command) return;
  event.preventDefault();
  command.run(navigation);
}
