/** The chains of steps that suit each kind of axis. */
import { warnings } from "../analysis/jobs.js";
import { spectrumSelect } from "../analysis/spectrum-select.js";
import { fetchJson, route, urlOf } from "../api.js";
import { button, el, fill } from "../dom.js";
import { Latest } from "../latest.js";
import { Axis } from "../spectrum/axis.js";
import { chainForm } from "./form.js";
import { plotOf, reportOf } from "./result.js";
import { stepsOf } from "./steps.js";

/** @import {Method, MethodPanel, Workbench} from "../analysis/methods.js" */
/** @import {ChainResult} from "./result.js" */

const WHOLE_SCAN = "Scan mean";

export const absorption = chain("absorption", "XANES, NEXAFS", scansAnEdge);

export const peaks = chain("peaks", "XRD, XPS, Raman, IR", ({ axis }) => axis.unit !== "keV");

export const components = chain("components", "Components", () => true);

/**
 * A detector's energies start near zero, while a monochromator's stay near the edge.
 * @param {import("../scan.js").Info} info
 */
function scansAnEdge({ axis, channels }) {
  const plotted = new Axis(axis, channels);
  const [low, high] = plotted.centresOf([0, channels]);
  return plotted.unitsPerKev !== undefined && low > high / 4;
}

/**
 * @param {string} id
 * @param {string} name
 * @param {Method["suits"]} suits
 * @returns {Method}
 */
function chain(id, name, suits) {
  const steps = stepsOf(id);
  return {
    id,
    kind: "analysis",
    name,
    suits,
    couldGive: (/** @type {ChainResult} */ { settings }) => settings.every(({ method }) => method in steps),
    create: (bench) => chainPanel(bench, steps),
  };
}

/** @type {(bench: Workbench, steps: Record<string, boolean>) => MethodPanel} */
function chainPanel({ scan, closed, showFit, startJob }, steps) {
  const { view } = scan;
  const summary = el("div", "stack report");
  // Beside the buttons, since a gallery may push the report out of sight.
  const notes = el("div", "stack");
  const target = spectrumSelect(view, "Spectrum to try", WHOLE_SCAN);
  const actions = el("div", "row busy-line");
  const trying = new Latest(closed, actions);
  const keep = el("input", { type: "checkbox" });
  /** @type {Set<string | null>} */
  const jobsWithCubes = new Set();

  /** @type {(title: string, result: ChainResult | null, ...before: HTMLElement[]) => void} */
  const show = (title, result, ...before) => {
    fill(notes);
    showFit(result && plotOf(title, result, scan.axis));
    fill(summary, ...before, ...(result ? reportOf(scan.id, title, result) : []));
  };
  const trySpectrum = () =>
    trying.replace(async (signal) => {
      const { title, region } = target.chosen();
      const options = { body: { steps: form.steps(), region }, query: scan.selection(), signal };
      /** @type {ChainResult} */
      const result = await fetchJson(scan.route("region-analysis"), options);
      show(title, result);
      fill(notes, ...warnings(result.warnings));
      view.set({ plot: "fit" });
    });
  const run = async () => {
    const cube = keep.checked && !keeping.hidden;
    await startJob(scan.route("analyses"), { body: { steps: form.steps(), cube }, query: scan.selection() });
    if (cube) jobsWithCubes.add(view.state.job);
  };
  const cubeLink = () => {
    const href = urlOf(route("jobs", String(view.state.job), "cube")).href;
    return el("a", { href, download: `${scan.id}_processed.csid` }, "Download the new .csid");
  };

  const trial = el("div", "group", target.menu, button("Try", trySpectrum));
  const keeping = el("label", "row", keep, "Keep the treated spectra as a new .csid");
  const update = () => {
    trial.hidden = Boolean(form.last()?.needsCube);
    keeping.hidden = Boolean(form.last()?.ends);
  };
  const form = chainForm(scan, steps, update);
  update();
  fill(actions, button("Run on every pixel", run, { className: "primary" }), el("span", "grow"), trial);
  return {
    form: el("div", "stack", form.element, keeping, actions, notes),
    summary,
    showResult: (result) =>
      show(WHOLE_SCAN, result, ...(result && jobsWithCubes.has(view.state.job) ? [cubeLink()] : [])),
  };
}
