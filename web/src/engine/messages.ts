// The core names options as the command line does. Here they get the names that they have elsewhere.

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
const VALUE = `${QUOTED}|(?:yes|no|edges|records|lists|groups|matrix|distances|correlations|nodes)\\b`;
/** Text in quotes is the user's, and is matched only to be passed over. */
const FLAG = new RegExp(`${QUOTED}|(?<=[ (])--([a-z][a-z-]*)(?: (${VALUE}))?( (?=--))?`, "g");

/** A guess ends with the options that change it. */
export function isGuess(note: string): boolean {
  return note.includes("(see --");
}

export function withoutOptions(guess: string): string {
  return guess.slice(0, guess.lastIndexOf(" (see --"));
}

/** `name` gets an option's key, and its value if the message has one. */
export function withOptionsNamed(message: string, name: (key: string, value?: string) => string): string {
  return message.replace(FLAG, (all, flag?: string, value?: string, hasMore?: string) =>
    flag ? name(flag.replaceAll("-", "_"), value) + (hasMore ? ", " : "") : all,
  );
}

export function inJavaScript(message: string): string {
  return withOptionsNamed(message, (key, value) => {
    if (key === "nodes") return "a second file";
    const name = ["edge_weight", "distance", "type"].includes(key) ? `roles.${key}` : key;
    if (value === "yes" || value === "no") return `${name}: ${value === "yes"}`;
    return value ? `${name}: ${value.startsWith('"') ? value : `"${value}"`}` : name;
  });
}

/** For a program that has asked for a map: warns of the guesses, and rewords an error. */
export async function toldToProgram<Built extends { about: { report: { notes: string[] } } }>(
  building: Promise<Built>,
  isNew: boolean,
): Promise<Built> {
  const built = await building.catch((error: unknown) => {
    if (error instanceof Error && error.message.includes("--")) error.message = inJavaScript(error.message);
    throw error;
  });
  for (const guess of isNew ? built.about.report.notes.filter(isGuess) : [])
    console.warn(`netatlas: ${inJavaScript(guess)}`);
  return built;
}
