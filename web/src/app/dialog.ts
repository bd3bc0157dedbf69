import { button } from "../explorer/controls/widgets";
import { element } from "../viewer/dom";

export interface Dialog {
  readonly title: string;
  /** On the button that accepts. */
  readonly action: string;
  readonly body: readonly Node[];
  readonly onAccept: () => void;
}

/** Shows a modal form, which is gone once it closes. */
export function showDialog({ title, action, body, onAccept }: Dialog): HTMLDialogElement {
  const buttons = element(
    "div",
    { className: "buttons" },
    button("Cancel", () => dialog.close()),
    element("button", { className: "primary" }, action),
  );
  const form = element(
    "form",
    { method: "dialog", onsubmit: onAccept },
    element("h2", {}, title),
    ...body,
    buttons,
  );
  const dialog = element("dialog", { ariaLabel: title, onclose: () => dialog.remove() }, form);
  document.body.appendChild(dialog).showModal();
  return dialog;
}
