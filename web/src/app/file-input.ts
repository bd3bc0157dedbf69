import { byId } from "./page";

/** Takes files from the open button, and from a drop anywhere on the page. */
export function onFileChosen(open: (file: File) => void): void {
  const picker = byId("file", HTMLInputElement);
  byId("open", HTMLButtonElement).onclick = () => picker.click();
  picker.onchange = () => {
    const file = picker.files?.item(0);
    if (file) open(file);
    // Otherwise choosing the same file again, after an edit, would not count as a change.
    picker.value = "";
  };

  // The hint covers the page while it shows, so leaving it is leaving the window.
  const hint = byId("drop-hint", HTMLElement);
  hint.ondragleave = () => (hint.hidden = true);
  document.ondragenter = document.ondragover = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    hint.hidden = false;
  };
  document.ondrop = (event) => {
    hint.hidden = true;
    const file = event.dataTransfer?.files.item(0);
    if (!file) return;
    event.preventDefault();
    open(file);
  };
}
