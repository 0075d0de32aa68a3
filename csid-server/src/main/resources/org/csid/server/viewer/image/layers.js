/** The images that the stage can show, and their values. */
import { fetchArray, route } from "../api.js";

/** @import {Scan} from "../scan.js" */
/** @import {Raster} from "./colors.js" */

/**
 * @typedef {object} Source one image of a layer
 * @property {string} key under which the view keeps its limits
 * @property {string} label
 * @property {string} path
 * @property {import("../api.js").Query} [query]
 * @property {string} [stops] its own colours, in an overlay
 * @property {true} [whole] if it cannot be binned
 */
/** @typedef {{title: string, sources: Source[]}} Layer */

/** Browsers refuse larger canvases, so a scan beyond these is binned. */
const MOST_PIXELS = 2 ** 24;
const MAX_SIDE = 2 ** 14;
const PREVIEW_PIXELS = 2 ** 18;
const PRIMARIES = ["000000 ff0000", "000000 00ff00", "000000 0000ff"];

/** @param {string} name of a map or a line group, such as Pb_L */
export function mapLabel(name) {
  return name.replaceAll("_", " ");
}

/** The heading of the maps and groups that belong to no element. */
export const SCATTER = "Scatter and diffraction";

/** @param {string} name of a map or a line group */
export const isScatter = (name) => name.startsWith("Scatter");

/**
 * A map's entry in a menu.
 * @param {string} name
 * @param {string} value
 * @param {string} text
 */
export function mapOption(name, value, text = mapLabel(name)) {
  return isScatter(name) ? [value, text, SCATTER] : [value, text];
}

/**
 * The layer that the view names, or the total counts where it lacks what that needs.
 * @param {Scan} scan
 * @returns {Layer}
 */
export function layerOf(scan) {
  const { layer, window, job, rgb, deadTime } = scan.view.state;
  const [kind] = layer.split(":");
  const name = layer.slice(kind.length + 1);
  /** @type {(title: string, source: Omit<Source, "key">) => Layer} */
  const single = (title, source) => ({ title, sources: [{ key: layer, ...source }] });

  if (kind === "plane") {
    const unit = scan.info.planes.find((plane) => plane.name === name)?.unit ?? "";
    return single(name, { label: unit, path: scan.route("planes", name) });
  }
  if (job && kind === "map") return single(mapLabel(name), { label: "", path: route("jobs", job, "maps", name) });
  if (job && kind === "uncertainty") {
    const path = route("jobs", job, "uncertainties", name);
    return single(`Uncertainty of ${mapLabel(name)}`, { label: "", path, whole: true });
  }
  if (job && kind === "rgb" && rgb.some(Boolean)) {
    const sources = rgb.flatMap((map, i) =>
      map
        ? [{ key: `map:${map}`, label: mapLabel(map), path: route("jobs", job, "maps", map), stops: PRIMARIES[i] }]
        : [],
    );
    return { title: sources.map(({ label }) => label).join(" · "), sources };
  }
  const channels = kind === "window" ? window : null;
  const title = channels ? scan.axis.describe(channels) : "Total counts";
  return single(deadTime ? `${title}, corrected for dead time` : title, {
    label: "counts",
    path: scan.route("image"),
    query: { channels: channels?.join(":"), ...scan.selection() },
  });
}

export class Rasters {
  #scan;
  /** @type {Map<number, Float64Array>} */
  #measured = new Map();

  /** @param {Scan} scan */
  constructor(scan) {
    this.#scan = scan;
    const { rows, columns } = scan.info;
    /** @param {number} pixels */
    const binFor = (pixels) =>
      Math.ceil(Math.max(Math.sqrt((rows * columns) / pixels), Math.max(rows, columns) / MAX_SIDE));
    this.finest = binFor(MOST_PIXELS);
    this.preview = binFor(PREVIEW_PIXELS);
  }

  /**
   * A bin holds the mean of its measured pixels, so that the same limits serve at any binning.
   * @param {Source} source
   * @param {number} wanted the bin
   * @param {AbortSignal} signal
   * @returns {Promise<Raster>}
   */
  async fetch({ path, query, whole }, wanted, signal) {
    const bin = whole ? 1 : wanted;
    const [{ values, shape }, measured] = await Promise.all([
      fetchArray(path, { query: { ...query, bin: bin > 1 ? bin : null }, signal }),
      this.#measuredIn(bin, signal),
    ]);
    const [height, width] = shape;
    const { rows, columns } = this.#scan.info;
    if (height !== Math.ceil(rows / bin) || width !== Math.ceil(columns / bin)) {
      throw new Error("This image is not of the scan's size. The file may have been replaced: open it again.");
    }
    if (measured) {
      for (let i = 0; i < values.length; i++) values[i] = measured[i] > 0 ? values[i] / measured[i] : NaN;
    }
    return { values, width, height, bin };
  }

  /**
   * @param {number} bin
   * @param {AbortSignal} signal
   */
  async #measuredIn(bin, signal) {
    if (bin === 1 && this.#scan.info.missingPixels === 0) return undefined;
    if (!this.#measured.has(bin)) {
      this.#measured.set(bin, (await fetchArray(this.#scan.route("measured"), { query: { bin }, signal })).values);
    }
    return this.#measured.get(bin);
  }
}
