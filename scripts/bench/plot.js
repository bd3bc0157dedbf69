// Time against size, with both axes logarithmic.

const AREA = { left: 64, right: 560, top: 16, bottom: 336 };
const SIZES = [1e3, 1e4, 1e5, 1e6];
const SECONDS = [0.01, 0.1, 1, 10, 100];
const COLOURS = ["#0072b2", "#d55e00", "#009e73"];

/** @type {(ticks: number[], from: number, to: number) => (value: number) => number} */
const scale = (ticks, from, to) => (value) =>
  Math.round(from + ((to - from) * Math.log10(value / ticks[0])) / (ticks.length - 1));
const x = scale(SIZES, AREA.left, AREA.right);
const y = scale(SECONDS, AREA.bottom, AREA.top);

/** @param {Map<string, [nodes: number, seconds: number][]>} series */
export function plot(series) {
  const { left, right, top, bottom } = AREA;
  const grid = [
    ...SIZES.map((size) => `M${x(size)} ${top}V${bottom}`),
    ...SECONDS.map((seconds) => `M${left} ${y(seconds)}H${right}`),
  ];
  const lines = [...series].map(([name, runs], index) => {
    const points = runs.map(([nodes, seconds]) => [x(nodes), y(seconds)]);
    return [
      `<g fill="${COLOURS[index]}">`,
      `<polyline points="${points.join(" ")}" fill="none" stroke="${COLOURS[index]}" stroke-width="2"/>`,
      ...points.map(([cx, cy]) => `<circle cx="${cx}" cy="${cy}" r="3.5"/>`),
      `<text x="${right - 130}" y="${bottom - 56 + 20 * index}" font-weight="bold">${name}</text>`,
      "</g>",
    ].join("");
  });
  return [
    '<svg xmlns="http://www.w3.org/2000/svg" width="640" height="384" font-family="sans-serif" font-size="13">',
    '<rect width="640" height="384" fill="white"/>',
    `<path d="${grid.join("")}" stroke="#ddd"/>`,
    ...SIZES.map(
      (size) =>
        `<text x="${x(size)}" y="${bottom + 20}" text-anchor="middle">${size.toLocaleString("en")}</text>`,
    ),
    ...SECONDS.map((time) => `<text x="${left - 8}" y="${y(time) + 4}" text-anchor="end">${time} s</text>`),
    `<text x="${(left + right) / 2}" y="${bottom + 40}" text-anchor="middle">nodes</text>`,
    ...lines,
    "</svg>\n",
  ].join("\n");
}
