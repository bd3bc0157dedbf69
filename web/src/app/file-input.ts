import { byId } from "./page";

/** Opens one of the page's hidden file inputs. */
export function chooseFiles(id: "node-table" | "newer-file", take: (files: File[]) => void): void {
  const picker = byId(id, HTMLInputElement);
  picker.value = "";
  picker.onchange = () => picker.files?.length && take([...picker.files]);
  picker.click();
}

/** Takes files from the open button, and from a drop anywhere on the page. */
export function onFilesChosen(open: (files: File[]) => void): void {
  const picker = byId("file", HTMLInputElement);
  byId("open", HTMLButtonElement).onclick = () => picker.click();
  picker.onchange = () => {
    if (picker.files?.length) open([...picker.files]);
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
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    open([...event.dataTransfer.files]);
  };
}
