import {
  differenceCiede2000,
  filterDeficiencyDeuter,
  filterDeficiencyProt,
  filterDeficiencyTrit,
  parse,
  wcagContrast,
} from "culori";
import { describe, expect, test } from "vitest";
import { NIGHT, PAPER } from "./theme";

const EYES = [
  filterDeficiencyProt(0),
  filterDeficiencyProt(1),
  filterDeficiencyDeuter(1),
  filterDeficiencyTrit(1),
];

/** The least CIEDE2000 difference between two of the colours, for any eye. About 2 is just noticeable. */
function leastDifference(palette: readonly string[]): number {
  const difference = differenceCiede2000();
  const colours = palette.flatMap((colour) => parse(colour) ?? []);
  const pairs = colours.flatMap((a, index) => colours.slice(index + 1).map((b) => [a, b]));
  return Math.min(...EYES.flatMap((see) => pairs.map(([a, b]) => difference(see(a), see(b)))));
}

describe.each([PAPER, NIGHT])("with a sea of $sea", (theme) => {
  const countries = theme.countries.map(({ fill }) => fill);

  test("countries and the sea differ under every kind of colour blindness", () => {
    expect(leastDifference([theme.sea, ...countries])).toBeGreaterThan(4);
  });

  test("categories differ under every kind of colour blindness", () => {
    expect(leastDifference(theme.categories)).toBeGreaterThan(7);
  });

  test("ties, and the three kinds of plate, differ under every kind of colour blindness", () => {
    expect(leastDifference(theme.ties)).toBeGreaterThan(5);
    expect(leastDifference(Object.values(theme.poster.plates).map(({ edge }) => edge))).toBeGreaterThan(4);
  });

  test("text can be read on every plate", () => {
    for (const { ink, fill } of Object.values(theme.poster.plates))
      expect(wcagContrast(ink, fill)).toBeGreaterThan(4.5);
  });

  test("a country's name can be read on its own land", () => {
    for (const { ink, fill } of [...theme.countries, theme.blankCountry])
      expect(wcagContrast(ink, fill)).toBeGreaterThan(4.5);
  });

  test("all text can be read on every country, even without its halo", () => {
    for (const ink of [...Object.values(theme.labels), theme.banner]) {
      expect(Math.min(...countries.map((fill) => wcagContrast(ink, fill)))).toBeGreaterThan(4.5);
    }
  });
});
