import { aptInstall } from "./apt.js";
import { findOnPath, Problem } from "./shell.js";

/** The tests read our PDF files with a program that shares no code with their writer. */
export function ensurePoppler() {
  if (!findOnPath("pdftoppm") && !aptInstall(["poppler-utils"], "for the tests of PDF files"))
    throw new Problem("the tests need pdftoppm, pdffonts and pdftotext: install poppler.");
}
