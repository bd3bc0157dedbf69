/** A program sees no caption, so it gets the guesses about its files in the console. */
export function warnOf(guesses: readonly string[]): void {
  for (const guess of guesses) console.warn(`netatlas: ${guess}`);
}
