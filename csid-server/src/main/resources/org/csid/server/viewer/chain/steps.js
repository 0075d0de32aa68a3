/** The steps that a chain can hold, by their names in the API. */
import { choice, flag, number, range, text } from "./fields.js";
import { SHAPES, terms } from "./terms.js";

/**
 * @typedef {object} Step
 * @property {string} name
 * @property {Record<string, boolean>} chains those that offer it, by their ids, and whether it is on there at first
 * @property {(scan: import("../scan.js").Scan) => import("./fields.js").Field[]} fields
 * @property {true} [ends] if it gives no spectra, so that no step can follow
 * @property {true} [needsCube] if one spectrum is not enough
 * @property {{yLabel: string, names: string[]}} [below] the curves that have a scale of their own
 */

const AUTOMATIC = ["", "Automatic"];
const SCALINGS = [AUTOMATIC, ["poisson", "Poisson"], ["none", "None"]];
/** @type {(...names: string[]) => string[][]} */
const named = (...names) => names.map((name) => [name.toLowerCase(), name]);

/** @type {Record<string, Step>} */
export const STEPS = {
  deglitch: {
    name: "Deglitch",
    chains: { absorption: false },
    fields: () => [
      number("window", "Filter window (points)"),
      number("significance", "Significance"),
      number("longestGlitch", "Longest glitch (points)"),
      range(["from", "to"], "Range to deglitch"),
    ],
  },
  normalize: {
    name: "Normalise",
    chains: { absorption: true },
    below: { yLabel: "Absorption", names: ["absorption", "background", "fit"] },
    fields: () => [
      choice("algorithm", "Normalisation", named("MBACK", "Conventional"), {
        conventional: [flag("flatten", "Flatten")],
      }),
      text("element", "Element"),
      choice("edge", "Edge", [AUTOMATIC, ...named("K", "L1", "L2", "L3", "M1", "M2", "M3", "M4", "M5")]),
      number("e0", "E0 (eV)"),
      range(["preFrom", "preTo"], "Pre-edge (eV from E0)"),
      range(["postFrom", "postTo"], "Post-edge (eV from E0)"),
      number("degree", "Degree of the polynomial"),
      number("minJump", "Least edge jump"),
    ],
  },
  baseline: {
    name: "Baseline",
    chains: { peaks: true },
    fields: () => [
      choice("algorithm", "Kind of baseline", [AUTOMATIC, ...named("SNIP", "ALS", "Shirley", "Polynomial")], {
        snip: [number("width", "SNIP width (points)")],
        als: [number("lambda", "Stiffness λ"), number("asymmetry", "Asymmetry")],
        polynomial: [number("degree", "Degree of the baseline")],
      }),
      range(["from", "to"], "Range of the baseline"),
    ],
  },
  peaks: {
    name: "Peaks",
    chains: { peaks: true },
    fields: () => [
      choice("technique", "Technique", [AUTOMATIC, ...named("XRD", "XPS", "Raman", "IR")]),
      choice("shape", "Peak shape", [AUTOMATIC, ...SHAPES]),
      number("height", "Least height"),
      number("prominence", "Least prominence"),
      number("distance", "Least distance (points)"),
      number("width", "Least width (points)"),
    ],
  },
  globalfit: {
    name: "Global fit",
    chains: { absorption: false, peaks: false },
    ends: true,
    below: { yLabel: "Residual", names: ["residual"] },
    fields: (scan) => [
      terms(scan),
      flag("offset", "Offset"),
      flag("nonNegative", "No negative heights"),
      range(["range"], "Range to fit"),
    ],
  },
  pca: {
    name: "PCA",
    chains: { absorption: false, peaks: false, components: true },
    ends: true,
    needsCube: true,
    fields: () => [
      number("components", "Principal components"),
      choice("scaling", "Scaling for PCA", SCALINGS),
      flag("center", "Subtract the mean"),
      range(["range"], "Range of PCA"),
    ],
  },
  nmf: {
    name: "NMF",
    chains: { absorption: false, peaks: false, components: false },
    ends: true,
    needsCube: true,
    fields: () => [
      number("components", "Non-negative components"),
      choice("scaling", "Scaling for NMF", SCALINGS),
      range(["range"], "Range of NMF"),
    ],
  },
};

/**
 * The steps that a chain offers, in order, and whether each is on at first.
 * @param {string} chain
 * @returns {Record<string, boolean>}
 */
export function stepsOf(chain) {
  const offered = Object.entries(STEPS).filter(([, step]) => chain in step.chains);
  return Object.fromEntries(offered.map(([method, step]) => [method, step.chains[chain]]));
}

/**
 * The steps as the API takes them. Peaks has a baseline of its own, chosen by technique and subtracted after any turn
 * to absorbance, so the baseline's settings go into it.
 * @param {Record<string, object>} settings of the steps that are switched on, in order
 */
export function requestOf(settings) {
  const { baseline = { algorithm: "none" }, peaks, ...later } = settings;
  const steps = peaks ? { peaks: { ...peaks, baseline }, ...later } : settings;
  return Object.entries(steps).map(([method, fields]) => ({ method, ...fields }));
}
