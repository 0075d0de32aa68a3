/** The fit of a sum spectrum, as a plot and as a table. */
import { el, menu, table } from "../dom.js";
import { saveCsv, saveJson } from "../download.js";
import { isScatter, mapLabel, SCATTER } from "../image/layers.js";
import { formatNumber, rounded } from "../numbers.js";
import { seriesColor, THEME } from "../theme.js";

/**
 * @typedef {object} XrfResult
 * @property {number} reducedChiSquare
 * @property {Record<string, number>} areas
 * @property {Record<string, number>} uncertainties
 * @property {string[]} warnings
 * @property {Record<"energies" | "counts" | "fitted" | "continuum" | "pileUp", number[]>
 *   & {groups: Record<string, number[]>}} curves
 */

/**
 * @param {string} title
 * @param {XrfResult} result
 * @param {import("../spectrum/axis.js").Axis} axis whose unit the plot takes, as it shares the zoom and the markers
 * @returns {import("../spectrum/fit-plot.js").Fit}
 */
export function fitOf(title, { curves }, { unitsPerKev, label }) {
  const { energies, counts, fitted, continuum, pileUp, groups } = curves;
  const residuals = counts.map((count, i) => (count - fitted[i]) / Math.sqrt(Math.max(1, fitted[i])));
  const parts = Object.entries({
    ...Object.fromEntries(Object.entries(groups).map(([name, curve]) => [mapLabel(name), curve])),
    Continuum: continuum,
    ...(pileUp.some(Boolean) && { "Pile-up": pileUp }),
  });
  return {
    title,
    x: energies.map((energy) => energy * (unitsPerKev ?? 1)),
    xLabel: unitsPerKev ? label : "Energy (keV)",
    upper: {
      yLabel: "Counts",
      curves: [
        { key: "measured", label: title, color: THEME.text, values: counts },
        { key: "fitted", label: "Fit", color: THEME.pixel, values: fitted },
        ...parts.map(([label, values], i) => {
          const color = isScatter(label) ? THEME.muted : `${seriesColor(i)}b0`;
          return { key: label, label, color, values, thin: true };
        }),
      ],
    },
    lower: {
      yLabel: "Δ / σ",
      curves: [{ key: "residuals", label: "Residuals", color: THEME.muted, values: residuals, thin: true }],
    },
    // A component's tails fall far below anything that was measured.
    floor: counts.reduce((least, value) => (value > 0 ? Math.min(least, value) : least), Infinity),
  };
}

/**
 * @param {string} id of the scan
 * @param {string} title
 * @param {XrfResult} result
 */
export function areaTable(id, title, result) {
  const { areas, uncertainties, reducedChiSquare } = result;
  const groups = Object.keys(areas);
  const name = `${id} areas of ${title}`;
  const columns = [
    { label: "group", values: groups },
    { label: "area", values: groups.map((group) => areas[group]) },
    { label: "uncertainty", values: groups.map((group) => uncertainties[group]) },
  ];
  const download = menu("Download", "Download the areas", () => [
    ["Areas as CSV", () => saveCsv(name, columns)],
    ["The whole result as JSON", () => saveJson(name, result)],
  ]);
  /** @param {string} group */
  const row = (group) => [
    mapLabel(group),
    formatNumber(areas[group]),
    `± ${formatNumber(rounded(Number(uncertainties[group]), 2))}`,
  ];
  const tables = Object.entries({
    Lines: groups.filter((group) => !isScatter(group)),
    [SCATTER]: groups.filter(isScatter),
  })
    .filter(([, members]) => members.length > 0)
    .map(([heading, members]) => table([heading, "Area", "Uncertainty"], members.map(row)));
  const quality = el("span", "muted grow", `reduced χ² ${formatNumber(rounded(Number(reducedChiSquare), 3))}`);
  return [el("div", "row", el("h2", {}, title), quality, download), ...tables];
}
