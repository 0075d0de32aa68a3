/** The analyses that the viewer offers. A new one is a module, and an entry here. */
import { absorption, components, peaks } from "../chain/method.js";
import { xrfFit } from "../xrf/method.js";

/**
 * @typedef {object} Workbench what a method works with
 * @property {import("../scan.js").Scan} scan
 * @property {AbortSignal} closed aborted when the user leaves the scan
 * @property {(fit: import("../spectrum/fit-plot.js").Fit | null) => void} showFit
 * @property {(path: string, options: import("../api.js").Options) => Promise<void>} startJob
 *   posts a job, then shows its progress and its maps
 */

/**
 * @typedef {object} Method
 * @property {string} id in the address
 * @property {string} kind that of its jobs in the API
 * @property {string} name
 * @property {(info: import("../scan.js").Info) => boolean} suits
 * @property {(result: any) => boolean} couldGive whether a job of its kind might have come from its form
 * @property {(bench: Workbench) => MethodPanel} create
 */

/**
 * @typedef {object} MethodPanel
 * @property {HTMLElement} form
 * @property {HTMLElement} summary shown below the maps
 * @property {(result: any) => void} showResult given a finished job's result, or null when that job is put away
 */

/** @type {Method[]} The first that suits a scan is shown first. */
export const METHODS = [absorption, xrfFit, peaks, components];
