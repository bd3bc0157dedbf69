import debianUrl from "../../../samples/debian.json?url";
import termsUrl from "../../../samples/README.md?url&no-inline";
import wordnetUrl from "../../../samples/wordnet.json?url";
import { download, type Source } from "./source";

/** The site opens on the first. */
export const SAMPLES: readonly Source[] = [
  {
    title: "Everyday nouns",
    credit: { text: "WordNet 3.0 © 2006 Princeton University", url: termsUrl },
    load: (signal) => download(wordnetUrl, "wordnet.json", signal),
  },
  {
    title: "Debian packages",
    credit: { text: "From the Debian project’s package index", url: termsUrl },
    load: (signal) => download(debianUrl, "debian.json", signal),
  },
];
