import axe from "axe-core";
import type { AtlasPage } from "./atlas-page";

export async function violations({ page }: AtlasPage): Promise<string[]> {
  await page.evaluate(axe.source);
  const results = await page.evaluate<axe.AxeResults>("axe.run()");
  return results.violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}
