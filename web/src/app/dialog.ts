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

/** Asks for one of some choices. There is no answer if the user cancels. */
export function askChoice(title: string, choices: readonly string[]): Promise<number | undefined> {
  const radios = choices.map((_, index) =>
    element("input", { type: "radio", name: "choice", checked: index === 0 }),
  );
  const body = radios.map((radio, index) => element("label", { className: "choice" }, radio, choices[index]));
  return new Promise((resolve) => {
    const onAccept = () => resolve(radios.findIndex(({ checked }) => checked));
    showDialog({ title, action: "Continue", body, onAccept }).addEventListener("close", () =>
      resolve(undefined),
    );
  });
}
