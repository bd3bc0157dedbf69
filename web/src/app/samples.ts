import debianUrl from "../../../samples/debian.json?url";
import wordnetUrl from "../../../samples/wordnet.json?url";
import { download, type Source } from "./source";

/** The site opens on the first. */
export const SAMPLES: readonly Source[] = [
  {
    title: "English nouns",
    credit: "WordNet 3.0 © 2006 Princeton University",
    load: (signal) => download(wordnetUrl, "wordnet.json", signal),
  },
  {
    title: "Debian packages",
    credit: "Dependencies from the Debian project’s package index",
    load: (signal) => download(debianUrl, "debian.json", signal),
  },
];
