/** Jobs of any method: their progress, and those done before. */
import { fetchJson, route } from "../api.js";
import { button, el, fill, select, setOptions } from "../dom.js";
import { isScatter, mapLabel } from "../image/layers.js";
import { attempt, inOwnWords } from "../messages.js";

/** @typedef {{name: string, group: string, unit: string, uncertainty: boolean}} MapDetails */

/**
 * @typedef {object} Job
 * @property {string} id
 * @property {string} kind
 * @property {string} dataset
 * @property {"queued" | "running" | "done" | "failed" | "cancelled"} state
 * @property {number} progress
 * @property {string[]} warnings
 * @property {string[]} [maps]
 * @property {MapDetails[]} [mapDetails]
 * @property {string} [error]
 */

const POLL_MS = 250;

/** @param {string[]} texts */
export function warnings(texts) {
  return texts.map((text) => el("p", "warning", inOwnWords(text)));
}

export class JobProgress {
  element = el("div", "stack");

  clear() {
    fill(this.element);
  }

  /**
   * Shows a job's progress, with a way to cancel it, until it has ended in any way.
   * @param {string} id
   * @param {AbortSignal} signal
   * @returns {Promise<Job>}
   */
  async follow(id, signal) {
    const path = route("jobs", id);
    const bar = el("progress", { max: 1, value: 0, className: "grow", ariaLabel: "Progress of the job" });
    const text = el("span", "muted");
    fill(
      this.element,
      el(
        "div",
        "row",
        bar,
        text,
        button("Cancel", () => fetchJson(path, { method: "DELETE" })),
      ),
    );
    for (;;) {
      /** @type {Job} */
      const job = await fetchJson(path, { signal });
      if (job.state !== "queued" && job.state !== "running") {
        fill(
          this.element,
          job.state === "cancelled" && el("p", { role: "status" }, "The job was cancelled."),
          job.state === "failed" &&
            el("p", { role: "alert", className: "warning" }, inOwnWords(`The job failed. ${job.error}`)),
          ...warnings(job.warnings),
        );
        return job;
      }
      bar.value = job.progress;
      text.textContent = job.state === "queued" ? "Waiting" : `${Math.floor(job.progress * 100)} %`;
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    }
  }
}

/**
 * A menu of the scan's finished jobs.
 * @param {import("../scan.js").Scan} scan
 * @param {(id: string | null) => void} open
 * @param {AbortSignal} signal
 */
export function earlierJobs({ id, view }, open, signal) {
  const menu = select("Earlier results", [], (job) => open(job || null));
  menu.hidden = true;
  const refresh = async () => {
    /** @type {Job[]} */
    const jobs = await fetchJson("/jobs", { signal });
    const done = jobs.filter((job) => job.dataset === id && job.state === "done");
    const options = done.map((job, i) => [
      job.id,
      `${i + 1}: ${job.maps
        ?.filter((name) => !isScatter(name))
        .map(mapLabel)
        .join(", ")}`,
    ]);
    setOptions(menu, [["", "Earlier results"], ...options]);
    menu.value = done.find((job) => job.id === view.state.job)?.id ?? "";
    menu.hidden = done.length === 0;
  };
  attempt(refresh);
  return { menu, refresh: () => attempt(refresh) };
}
