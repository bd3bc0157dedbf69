import { createStore, get, update } from "idb-keyval";

/**
 * The user's last few files stay in the browser's own storage, so that a link to a view of one
 * still opens after a reload. Where storage is full or forbidden, such a link asks for the file.
 */
const MOST_FILES = 4;
const MOST_BYTES = 100_000_000;

const store = () => createStore("netatlas", "recent");

export async function remember(opened: readonly File[]): Promise<void> {
  try {
    // Copies, because a file that has changed on disk can no longer be read.
    const copy = async (file: File) => new File([await file.arrayBuffer()], file.name);
    const copies = await Promise.all(opened.filter(({ size }) => size <= MOST_BYTES).map(copy));
    const isOther = (file: File) => !opened.some(({ name }) => name === file.name);
    await update(
      "files",
      (files: File[] = []) => [...copies, ...files.filter(isOther)].slice(0, MOST_FILES),
      store(),
    );
  } catch {
    // The map is open all the same.
  }
}

export async function recall(name: string): Promise<File> {
  const files = await (async () => get<File[]>("files", store()))().catch(() => undefined);
  const file = files?.find((file) => file.name === name);
  if (!file)
    throw new Error(
      `This link shows a view of ${name}, which this browser does not have. Open that file to see it.`,
    );
  return file;
}
