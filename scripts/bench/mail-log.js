import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { SCRATCH } from "./programs.js";
import { randomNumbers } from "./scale-free.js";

const MAILS_PER_PERSON = 25;

/**
 * Writes a log of so many mails, from 2001 on.
 * @param {number} count
 */
export function mailLog(count, years = 1) {
  const [file, random] = [path.join(SCRATCH, `mail-${count}.csv`), randomNumbers()];
  const people = count / MAILS_PER_PERSON;
  const mail = () => {
    const sender = Math.floor(people * random() ** 2);
    const recipient = (sender + 1 + Math.floor(people * random() ** 6)) % people;
    return `p${sender},p${recipient},${new Date(Date.UTC(2001, 0, 1, years * 365 * 24 * random())).toISOString()}`;
  };
  mkdirSync(SCRATCH, { recursive: true });
  writeFileSync(file, ["sender,recipient,date", ...Array.from({ length: count }, mail)].join("\n"));
  return file;
}
