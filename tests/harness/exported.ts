import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";
import type { AtlasPage } from "./atlas-page";

/** Goes through the export dialog, and returns the path of the download. */
export async function exported(
  { page }: AtlasPage,
  format: string,
  more: {
    area?: string;
    width?: number;
    title?: string;
    isWhole?: boolean;
    shape?: string;
    hasLabels?: boolean;
  } = {},
) {
  await page.getByRole("button", { name: "Export" }).click();
  await page.getByLabel("Format").selectOption(format);
  if (more.area) await page.getByLabel("Area").selectOption(more.area);
  if (more.width) await page.getByLabel("Width in pixels").fill(String(more.width));
  if (more.shape) await page.getByLabel("Shape").selectOption({ label: more.shape });
  if (more.hasLabels === false) await page.getByLabel("Label the places").uncheck();
  if (more.title) await page.getByLabel("Title").fill(more.title);
  if (more.isWhole) await page.getByLabel("Everything").check();
  return downloaded(page, "Download");
}

/** Presses a button, and returns the path of the file that it gives. */
export async function downloaded(page: AtlasPage["page"], button: string): Promise<string> {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: button, exact: true }).click(),
  ]);
  const folder = await mkdtemp(path.join(tmpdir(), "netatlas-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  const file = path.join(folder, download.suggestedFilename());
  await download.saveAs(file);
  return file;
}
