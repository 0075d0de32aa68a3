/** The methods that suit the scan, and the job in view. */
import { fetchJson, route } from "../api.js";
import { el, fill, select } from "../dom.js";
import { Latest } from "../latest.js";
import { isAbort } from "../messages.js";
import { gallery, layersOf } from "./gallery.js";
import { earlierJobs, JobProgress } from "./jobs.js";
import { METHODS } from "./methods.js";
import { overlayControls } from "./overlay.js";

/** @import {Workbench} from "./methods.js" */

const JOB_LAYER = /^(map:|uncertainty:|rgb$)/;

/** @param {Omit<Workbench, "startJob"> & {offerLayers: (options: string[][]) => void}} page */
export function analysisPanel({ offerLayers, ...page }) {
  const { scan, closed } = page;
  const { view } = scan;
  const methods = METHODS.filter((method) => method.suits(scan.info));

  const progress = new JobProgress();
  const earlier = earlierJobs(scan, (job) => openJob(job), closed);
  const maps = el("div", "stack");
  /** The job that the user started here, whose first map is shown as soon as it is done. */
  let started = "";
  /** @param {string | null} job */
  const openJob = (job) => {
    const { layer, limits } = view.state;
    if (job === view.state.job) return;
    const kept = Object.fromEntries(Object.entries(limits).filter(([key]) => !JOB_LAYER.test(key)));
    view.set({ job, rgb: [], layer: JOB_LAYER.test(layer) ? "total" : layer, limits: kept });
  };
  /** @type {Workbench["startJob"]} */
  const startJob = async (path, options) => {
    started = (await fetchJson(path, { ...options, signal: closed })).id;
    openJob(started);
  };
  const panels = methods.map((method) => ({ method, ...method.create({ ...page, startJob }) }));

  /** @type {(id: string, signal: AbortSignal) => Promise<void>} */
  const follow = async (id, signal) => {
    const job = await progress.follow(id, signal);
    const ofKind = panels.filter(({ method }) => method.kind === job.kind);
    if (job.dataset !== scan.id || ofKind.length === 0)
      throw new Error("The link's job is not an analysis of this scan.");
    earlier.refresh();
    if (!job.maps) return;
    const result = await fetchJson(route("jobs", id, "result"), { signal });
    const able = ofKind.filter(({ method }) => method.couldGive(result));
    const panel = able.find(({ form }) => !form.hidden) ?? able.at(-1) ?? ofKind[0];
    if (panel.form.hidden) view.set({ method: panel.method.id });
    offerLayers(layersOf(job.mapDetails ?? []));
    fill(maps, el("h2", {}, "Maps"), overlayControls(view, job.maps), ...gallery(scan, id, job.maps, signal));
    panel.showResult(result);
    if (id !== started || job.maps.length === 0) return;
    started = "";
    view.set({ layer: `map:${job.maps[0]}`, plot: "fit" });
    // The job's warnings come before its maps, and must not scroll out of sight.
    (job.warnings.length > 0 ? progress.element : maps).scrollIntoView({ block: "start" });
  };
  const following = new Latest(closed);
  view.watch(["job"], ({ job }) =>
    following.replace(async (signal) => {
      fill(maps);
      offerLayers([]);
      progress.clear();
      for (const panel of panels) panel.showResult(null);
      if (!job) return;
      await follow(job, signal).catch((error) => {
        if (!isAbort(error)) openJob(null);
        throw error;
      });
    }),
  );

  const choice = select(
    "Method",
    methods.map(({ id, name }) => [id, name]),
    (method) => view.set({ method }),
  );
  view.watch(["method"], ({ method }) => {
    const chosen = panels.find((panel) => panel.method.id === method) ?? panels[0];
    choice.value = chosen.method.id;
    for (const panel of panels) panel.form.hidden = panel.summary.hidden = panel !== chosen;
  });
  return el(
    "div",
    "stack",
    el("div", "row", choice, el("span", "grow"), earlier.menu),
    ...panels.map(({ form }) => form),
    progress.element,
    maps,
    ...panels.map(({ summary }) => summary),
  );
}
