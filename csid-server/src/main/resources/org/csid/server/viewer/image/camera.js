import { clamp, rounded } from "../numbers.js";

/** Screen pixels kept free for the title and the scale bar, and for each colour bar. */
const MARGIN = 14;
export const BAR_WIDTH = 66;
const MAX_PIXEL_SIZE = 120;

/** Maps the scan's coordinates to the stage's, and moves the view's camera. */
export class Camera {
  width = 1;
  height = 1;
  #info;
  #view;
  #aspect;

  /** @param {import("../scan.js").Scan} scan */
  constructor({ info, view }) {
    this.#info = info;
    this.#view = view;
    this.#aspect = info.pixelSize ? info.pixelSize.height / info.pixelSize.width : 1;
  }

  get #position() {
    return this.#view.state.camera ?? [this.#info.columns / 2, this.#info.rows / 2, 1];
  }

  get #fitted() {
    const across = (this.width - 2 * (BAR_WIDTH + MARGIN)) / this.#info.columns;
    return Math.max(1e-6, Math.min(across, (this.height - 2 * MARGIN) / (this.#info.rows * this.#aspect)));
  }

  /** The screen pixels that a pixel of the scan takes across. */
  get scale() {
    return this.#fitted * this.#position[2];
  }

  /** @param {number[]} point */
  toStage([x, y]) {
    const [centreX, centreY] = this.#position;
    return [this.width / 2 + (x - centreX) * this.scale, this.height / 2 + (y - centreY) * this.scale * this.#aspect];
  }

  /** @param {number[]} point */
  toScan([x, y]) {
    const [centreX, centreY] = this.#position;
    return [centreX + (x - this.width / 2) / this.scale, centreY + (y - this.height / 2) / this.scale / this.#aspect];
  }

  /**
   * Brings a point of the scan under a point of the stage.
   * @param {number[]} scanPoint
   * @param {number[]} stagePoint
   */
  pin([x, y], [left, top], zoom = this.#position[2]) {
    const scale = this.#fitted * zoom;
    const centre = [
      clamp(x - (left - this.width / 2) / scale, 0, this.#info.columns),
      clamp(y - (top - this.height / 2) / scale / this.#aspect, 0, this.#info.rows),
    ];
    this.#view.set({ camera: [...centre, zoom].map((value) => rounded(value, 7)) });
  }

  /**
   * @param {number} across
   * @param {number} down both in screen pixels
   */
  pan(across, down) {
    this.pin(this.toScan([across, down]), [0, 0]);
  }

  /** @param {number} factor */
  zoom(factor, about = [this.width / 2, this.height / 2]) {
    const zoom = clamp(this.#position[2] * factor, 0.5, Math.max(2, MAX_PIXEL_SIZE / this.#fitted));
    this.pin(this.toScan(about), about, zoom);
  }

  /** @param {number[]} point of the scan, which is centred if it is out of sight */
  reveal(point) {
    const [x, y] = this.toStage(point);
    if (x < 0 || y < 0 || x > this.width || y > this.height) this.pin(point, [this.width / 2, this.height / 2]);
  }

  reset() {
    this.#view.set({ camera: null });
  }
}
