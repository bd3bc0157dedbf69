import type { Message, Note, Setting } from "../../generated/netatlas";

/** A message of the core as a sentence. `name` tells what the page calls an option. */
export function wordsOf(message: Message, name = ({ key }: Setting) => key): string {
  return message.map((part) => (typeof part === "string" ? part : part.map(name).join(", "))).join("");
}

/** Only a guess has options that change it. */
export function isGuess({ see }: Note): boolean {
  return see !== undefined;
}
