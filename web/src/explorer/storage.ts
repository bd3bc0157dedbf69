/** Gives nothing in a browser that refuses storage. A choice then lasts as long as the page. */
export function inStorage<Answer>(use: (storage: Storage) => Answer): Answer | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}
