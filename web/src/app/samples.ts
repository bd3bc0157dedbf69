import debianUrl from "../../../samples/debian.json?url";
import flavoursUrl from "../../../samples/flavours.dot?url&no-inline";
import languagesUrl from "../../../samples/languages.dot?url&no-inline";
import mailUrl from "../../../samples/mail.csv?url";
import metabolismUrl from "../../../samples/metabolism.dot?url&no-inline";
import netatlasUrl from "../../../samples/netatlas.json?url&no-inline";
import termsUrl from "../../../samples/README.md?url&no-inline";
import wordnetUrl from "../../../samples/wordnet.json?url";
import { download } from "../engine/fetch-file";
import type { Source } from "./source";

export interface Sample extends Source {
  /** Its name in an address. */
  readonly id: string;
}

/** The site opens on the first, which scripts/lib/first-map.js lays out beforehand. */
export const SAMPLES: readonly Sample[] = [
  {
    id: "wordnet",
    title: "Everyday nouns",
    credit: { text: "WordNet 3.0 © 2006 Princeton University", url: termsUrl },
    load: async (signal) => [await download(wordnetUrl, "wordnet.json", signal)],
  },
  {
    id: "debian",
    title: "Debian packages",
    credit: { text: "From the Debian project’s package index", url: termsUrl },
    load: async (signal) => [await download(debianUrl, "debian.json", signal)],
  },
  {
    id: "mail",
    title: "Two years of mail",
    credit: { text: "A made-up firm, simulated", url: termsUrl },
    load: async (signal) => [await download(mailUrl, "mail.csv", signal)],
  },
  {
    id: "metabolism",
    title: "Central metabolism",
    credit: { text: "Textbook pathways, written by a language model", url: termsUrl },
    options: { layout: "districts", aspect: 16 / 9 },
    load: async (signal) => [await download(metabolismUrl, "metabolism.dot", signal)],
  },
  {
    id: "languages",
    title: "Programming languages",
    credit: { text: "Influences, written by a language model", url: termsUrl },
    options: { layout: "labelled", clustered: true, canvas: [1080, 610] },
    load: async (signal) => [await download(languagesUrl, "languages.dot", signal)],
  },
  {
    id: "flavours",
    title: "Flavours that go together",
    credit: { text: "Pairings, written by a language model", url: termsUrl },
    options: { layout: "split" },
    load: async (signal) => [await download(flavoursUrl, "flavours.dot", signal)],
  },
  {
    id: "netatlas",
    title: "netatlas’s own code",
    credit: { text: "Crates, modules and imports", url: termsUrl },
    options: { layout: "compound" },
    load: async (signal) => [await download(netatlasUrl, "netatlas.json", signal)],
  },
];
