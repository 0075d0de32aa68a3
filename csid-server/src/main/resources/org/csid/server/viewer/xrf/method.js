/** The XRF fit: element maps from every pixel, or the areas of one region. */
import { fetchJson } from "../api.js";
import { button, el, fill } from "../dom.js";
import { Latest } from "../latest.js";
import { warnings } from "../analysis/jobs.js";
import { spectrumSelect } from "../analysis/spectrum-select.js";
import { areaTable, fitOf } from "./result.js";
import { xrfSettings } from "./settings.js";

/** @import {XrfResult} from "./result.js" */

const WHOLE_SCAN = "Scan sum";

/** @type {import("../analysis/methods.js").Method} */
export const xrfFit = {
  id: "fit",
  kind: "fit",
  name: "XRF fit",
  // A scan with no calibration may get one from the form or from a PyMca file.
  suits: ({ axis }) => ["keV", "eV", "channel"].includes(axis.unit),
  couldGive: () => true,
  create(bench) {
    const { scan, closed } = bench;
    const settings = xrfSettings(bench);
    const summary = el("div", "stack areas");
    const target = spectrumSelect(scan.view, "Spectrum to fit", WHOLE_SCAN);
    const actions = el("div", "row busy-line");
    const fitting = new Latest(closed, actions);

    /** @type {(title: string, result: XrfResult | null, notes?: string[]) => void} */
    const show = (title, result, notes = []) => {
      bench.showFit(result && fitOf(title, result, scan.axis));
      fill(summary, ...(result ? areaTable(scan.id, title, result) : []), ...warnings(notes));
    };
    const fitSpectrum = () =>
      fitting.replace(async (signal) => {
        const { title, region } = target.chosen();
        const options = { body: { ...settings.body(), region }, query: { detector: scan.view.state.detector }, signal };
        /** @type {XrfResult} */
        const result = await fetchJson(scan.route("region-fit"), options);
        show(scan.view.state.deadTime ? `${title}, as counted` : title, result, result.warnings);
        scan.view.set({ plot: "fit" });
      });
    const fitPixels = () => bench.startJob(scan.route("fits"), { body: settings.body(), query: scan.selection() });

    fill(
      actions,
      button("Fit every pixel", fitPixels, { className: "primary" }),
      el("span", "grow"),
      el("div", "group", target.menu, button("Fit spectrum", fitSpectrum)),
    );
    return {
      form: el("div", "stack", ...settings.elements, actions),
      summary,
      showResult: (result) => show(WHOLE_SCAN, result),
    };
  },
};
