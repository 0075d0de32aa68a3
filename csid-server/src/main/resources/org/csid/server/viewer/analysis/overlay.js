import { button, el, press, select, swatch } from "../dom.js";
import { isScatter, mapOption } from "../image/layers.js";

const PRIMARIES = [
  ["Red", "#f44"],
  ["Green", "#3d5"],
  ["Blue", "#48f"],
];

/**
 * Chooses three of a job's maps to show as red, green and blue.
 * @param {import("../view.js").View} view
 * @param {string[]} maps
 */
export function overlayControls(view, maps) {
  const usual = maps.filter((name) => !isScatter(name));
  if (view.state.rgb.length === 0) view.set({ rgb: PRIMARIES.map((_, i) => usual[i] ?? "") });
  const show = () => view.set({ layer: "rgb", rgb: menus.map((menu) => menu.value) });
  const options = [["", "None"], ...maps.map((name) => mapOption(name, name))];
  /** @type {HTMLSelectElement[]} */
  const menus = PRIMARIES.map(([name], i) => Object.assign(select(name, options, show), { value: view.state.rgb[i] }));
  const toggle = button("Overlay", show, { title: "Show these three as red, green and blue" });
  view.watch(["layer"], ({ layer }) => press(toggle, layer === "rgb"));
  return el("div", "row overlay", ...menus.flatMap((menu, i) => [swatch(PRIMARIES[i][1]), menu]), toggle);
}
