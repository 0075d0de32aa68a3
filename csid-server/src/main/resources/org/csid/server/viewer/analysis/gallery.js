/** A job's maps. */
import { route } from "../api.js";
import { button, el, press } from "../dom.js";
import { isScatter, mapLabel, mapOption, SCATTER } from "../image/layers.js";
import { thumbnail } from "../thumbnail.js";

/**
 * The entries that a job adds to the menu of layers.
 * @param {import("./jobs.js").MapDetails[]} maps
 */
export function layersOf(maps) {
  return [
    ...maps.map(({ name }) => mapOption(name, `map:${name}`)),
    ["rgb", "RGB overlay"],
    ...maps
      .filter((map) => map.uncertainty)
      .map(({ name }) => mapOption(name, `uncertainty:${name}`, `Uncertainty of ${mapLabel(name)}`)),
  ];
}

/**
 * @param {import("../scan.js").Scan} scan
 * @param {string} job
 * @param {string[]} maps
 * @param {AbortSignal} signal
 */
export function gallery({ view, info }, job, maps, signal) {
  /** @param {string} name */
  const tileOf = (name) => {
    const tile = button(thumbnail(route("jobs", job, "maps", name), info, 240, signal), () =>
      view.set({ layer: `map:${name}` }),
    );
    tile.append(mapLabel(name));
    view.watch(["layer"], ({ layer }) => press(tile, layer === `map:${name}`));
    return tile;
  };
  /** @type {(ariaLabel: string, names: string[]) => HTMLElement} */
  const tiles = (ariaLabel, names) =>
    el("div", { className: "gallery", role: "group", ariaLabel }, ...names.map(tileOf));
  const scatter = maps.filter(isScatter);
  const others = maps.filter((name) => !isScatter(name));
  return [tiles("Maps", others), ...(scatter.length > 0 ? [el("h2", {}, SCATTER), tiles(SCATTER, scatter)] : [])];
}
