/** The viewer in headless Chromium, against a real server. */
import assert from "node:assert/strict";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { after, afterEach, before, beforeEach, describe, it } from "node:test";
import { fileURLToPath } from "node:url";
import { BROWSER, launch } from "./support/browser.js";
import {
  bandHeights,
  BANDS,
  copperArea,
  csid,
  edgeEnergy,
  edgeJump,
  ironArea,
  PANEL,
  RAGGED,
  RAMAN,
  sumOf,
  WIDE,
  XANES,
} from "./support/scans.js";
import { startServer } from "./support/server.js";
import { eventually, grouped, shows, Viewer } from "./support/viewer.js";

/** @type {(actual: number, expected: number) => void} The fit models escape peaks and absorption; the scan has none. */
const near = (actual, expected) => assert.ok(Math.abs(actual / expected - 1) < 0.02, `${actual} is not ${expected}`);
/** @param {string} text */
const numbersIn = (text) => (text.replace(/,(?=\d)/g, "").match(/[\d.]+/g) ?? []).map(Number);

describe("the viewer", { skip: !BROWSER && process.env.CI !== "true" && "no Chromium on the PATH" }, () => {
  /** @type {Awaited<ReturnType<typeof startServer>>} */
  let server;
  /** @type {import("playwright-core").Browser} */
  let browser;
  /** @type {import("playwright-core").Page} */
  let page;
  /** @type {string[]} */
  let errors;

  before(async () => {
    browser = await launch();
    server = await startServer([PANEL, RAMAN, RAGGED, WIDE, XANES, BANDS]);
    page = await browser.newPage({ viewport: { width: 1366, height: 700 } });
    // The page must work under a strict policy, whichever one the server or a proxy sets.
    await page.context().route(`${server.url}/`, async (route) => {
      const response = await route.fetch();
      const headers = response.headers();
      const policies = [headers["content-security-policy"], "default-src 'self'; img-src 'self' blob: data:"];
      await route.fulfill({
        response,
        headers: { ...headers, "content-security-policy": policies.filter(Boolean).join(", ") },
      });
    });
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    page.on("pageerror", (error) => errors.push(error.message));
  });
  after(() => Promise.all([browser?.close(), server?.stop()]));
  beforeEach(async () => {
    errors = [];
    await page.unrouteAll({ behavior: "ignoreErrors" });
    await page.goto("about:blank");
  });
  afterEach(async () => assert.deepEqual([...errors, ...(await page.getByRole("alert").allInnerTexts())], []));

  /**
   * @param {{id: string, rows: number, columns: number}} scan
   * @param {Record<string, string>} view
   */
  async function open(scan, view = {}) {
    await page.goto(`${server.url}/#${new URLSearchParams({ scan: scan.id, ...view })}`);
    const viewer = new Viewer(page, scan);
    await page.locator(".plot[aria-busy=false] canvas").waitFor({ state: "attached" });
    return viewer;
  }

  /** @param {RegExp} text of an error that the test has caused */
  async function dismiss(text) {
    await page.locator(".message").filter({ hasText: text }).getByLabel("Dismiss").click();
    errors = errors.filter((error) => !error.startsWith("Failed to load resource"));
  }

  it("lists the scans, with names as text, and opens one", async () => {
    await page.goto(server.url);
    await eventually(async () => assert.equal(await page.locator(".card img").count(), 6));
    assert.deepEqual(await page.locator(".card h2").allInnerTexts(), [
      "<img src=x>",
      "bands",
      "damaged",
      "panel",
      "raman",
      "wide",
      "xanes",
    ]);
    assert.equal(await page.locator("img[src=x]").count(), 0);
    assert.match(await page.locator(".card .warning").innerText(), /CSID/i);

    await page.getByRole("link", { name: "panel" }).click();
    const viewer = new Viewer(page, PANEL);
    await viewer.showsImage("Total counts");
    await shows(viewer.row("Scan sum"), `Scan sum 768 ${grouped(sumOf(PANEL, [0, 0, 32, 24]))}`);
    await shows(viewer.row("Scan maximum"), `Scan maximum 768 ${grouped(sumOf(PANEL, [31, 0, 1, 1]))}`);
  });

  it("shows the pixel under the pointer, and keeps one that is clicked", async () => {
    const viewer = await open(PANEL);
    const at = await viewer.locate();
    await page.mouse.move(...at(3.5, 20.5));
    await shows(viewer.readout, `x 3, y 20 · ${grouped(sumOf(PANEL, [3, 20, 1, 1]))} counts`);
    await viewer.button("Pointer 3, 20").waitFor();

    await page.mouse.click(...at(20.5, 7.5));
    await shows(viewer.row("Pixel 20, 7"), `Pixel 20, 7 1 ${grouped(sumOf(PANEL, [20, 7, 1, 1]))} ×`);
    await page.mouse.move(0, 0);
    await viewer.button("Pointer 20, 7").waitFor({ state: "detached" });
    await page.mouse.move(...(await viewer.onPlot(640 / 1023)));
    const [energy, channel] = numbersIn(await page.locator(".position:visible").innerText());
    assert.ok(Math.abs(channel - 640) <= 1);
    assert.equal(energy, channel / 100);
    await shows(
      page.locator(".legend").getByRole("button", { name: "Pixel" }),
      `Pixel 20, 7 ${PANEL.value(20, 7, channel)}`,
    );

    const [head, ...rows] = String(await viewer.download("Download the plot", "Spectra as CSV"))
      .trim()
      .split("\n");
    assert.equal(head, 'Energy (keV),Scan sum,Scan maximum,"Pixel 20, 7"');
    assert.deepEqual(
      rows.map((row) => Number(row.split(",")[3])),
      Array.from({ length: 1024 }, (_, i) => PANEL.value(20, 7, i)),
    );
  });

  it("compares a rectangle and a lasso", async () => {
    const viewer = await open(PANEL);
    const at = await viewer.locate();
    await viewer.button("Rectangle (R)").click();
    await viewer.drag(at(13.5, 9.5), at(4.5, 3.5));
    await shows(viewer.row("Region 1"), `Region 1 70 ${grouped(sumOf(PANEL, [4, 3, 10, 7]))} ×`);

    await viewer.button("Lasso (L)").click();
    await viewer.drag(at(16, 8), at(20, 8), at(20, 14), at(28, 14), at(28, 18), at(16, 18));
    const lasso = sumOf(PANEL, [16, 8, 4, 6]) + sumOf(PANEL, [16, 14, 12, 4]);
    await shows(viewer.row("Region 2"), `Region 2 72 ${grouped(lasso)} ×`);

    await viewer.field("Statistic").selectOption("max");
    await shows(viewer.row("Region 1"), `Region 1 70 ${grouped(sumOf(PANEL, [13, 3, 1, 1]))} ×`);
    await viewer.button("Remove Region 1").click();
    await viewer.row("Region 1").waitFor({ state: "detached" });
  });

  it("updates the image while a window is dragged, and drops stale requests", async () => {
    const viewer = await open(PANEL, { pixel: "[9,5]" });
    await viewer.showsImage("Total counts");
    const showsWindow = async (/** @type {number} */ from, /** @type {number} */ to) => {
      const ends = [viewer.field("Start of the window"), viewer.field("End of the window")];
      const [low, high] = await Promise.all(ends.map(async (end) => Number(await end.inputValue())));
      assert.ok(Math.abs(low - from) < 0.03 && Math.abs(high - to) < 0.03, `${low} to ${high}`);
      await viewer.showsImage(`${low} – ${high} keV`);
      const counts = sumOf(PANEL, [9, 5, 1, 1], [Math.round(low * 100), Math.round(high * 100) + 1]);
      await shows(viewer.readout, `x 9, y 5 · ${grouped(counts)} counts`);
    };
    await viewer.drag(await viewer.onPlot(6.2 / 10.23), await viewer.onPlot(6.6 / 10.23));
    await showsWindow(6.2, 6.6);

    const release = await viewer.hold(/\/image\?/);
    await page.mouse.move(...(await viewer.onPlot(6.4 / 10.23)));
    await page.mouse.down();
    await page.mouse.move(...(await viewer.onPlot(8.04 / 10.23)), { steps: 12 });
    release();
    await showsWindow(7.84, 8.24);
    assert.equal(viewer.held, 2);
    await page.mouse.up();
  });

  it("colours by the limits and the scale, and saves the values", async () => {
    const viewer = await open(PANEL, { colormap: "gray" });
    const at = await viewer.locate();
    const counts = sumOf(PANEL, [10, 10, 1, 1]);
    for (const [name, limit] of Object.entries({ "Lower limit": counts / 2, "Upper limit": counts * 8 })) {
      await viewer.field(name).fill(String(limit));
      await viewer.field(name).press("Enter");
    }
    await eventually(async () => assert.deepEqual(await viewer.colorAt(at(10.5, 10.5)), [17, 17, 17]));
    await viewer.button("Log scale of the image").click();
    await eventually(async () => assert.deepEqual(await viewer.colorAt(at(10.5, 10.5)), [64, 64, 64]));

    const rows = String(await viewer.download("Download the image", "Values as CSV")).split("\n");
    assert.equal(Number(rows[10].split(",")[10]), counts);
    const png = await viewer.download("Download the image", "The whole image as PNG");
    assert.deepEqual([png.readUInt32BE(16), png.readUInt32BE(20)], [32, 24]);
  });

  it("zooms about the pointer, pans, and restores the view from its address", async () => {
    const viewer = await open(PANEL);
    const at = await viewer.locate();
    await viewer.field("Element").selectOption("Cu");
    await viewer.button("Image").click();
    await page.mouse.move(...at(8.5, 6.5));
    await page.mouse.wheel(0, -600);
    await page.waitForURL(/camera/);
    await viewer.drag(at(8.5, 6.5), at(20.5, 15.5));
    await page.mouse.click(...at(20.5, 15.5));
    await page.waitForURL(/pixel=\[8,6\]/);

    await page.reload();
    await viewer.showsImage("7.87 – 8.21 keV");
    await viewer.button("Unmark Cu").waitFor();
    await page.mouse.move(...at(23.5, 15.5));
    await shows(viewer.readout, `x 9, y 6 · ${grouped(sumOf(PANEL, [9, 6, 1, 1], [787, 822]))} counts`);
  });

  it("works by keyboard", async () => {
    const viewer = await open(PANEL, { pixel: "[2,2]" });
    for (const key of ["ArrowRight", "Space", "Shift+ArrowRight", "ArrowDown", "Enter"]) await viewer.image.press(key);
    await shows(viewer.row("Region 1"), `Region 1 22 ${grouped(sumOf(PANEL, [3, 2, 11, 2]))} ×`);
    for (const key of ["Shift+ArrowRight", "ArrowUp"]) await viewer.plot.press(key);
    await viewer.showsImage("5.1 – 5.33 keV");
  });

  it("fits the chosen elements, and shows their maps and an overlay", async () => {
    const viewer = await open(PANEL, { tab: "analysis", pixel: "[25,20]" });
    await viewer.button("Fe").click();
    for (const key of ["ArrowRight", "ArrowRight", "ArrowRight", "Space"]) await page.keyboard.press(key);
    await viewer.button("Fit every pixel").click();
    await page.getByRole("application", { name: "Residuals" }).locator("canvas").waitFor();
    near(numbersIn(await viewer.row("Fe K").innerText())[0], 768 * ironArea(15.5));
    near(numbersIn(await viewer.row("Cu K").innerText())[0], 768 * copperArea(11.5));

    for (const [name, area] of Object.entries({ "Cu K": copperArea(20), "Fe K": ironArea(25) })) {
      await page.locator(".gallery").getByRole("button", { name }).click();
      await viewer.showsImage(name);
      near(numbersIn(await viewer.readout.innerText())[2], area);
    }
    const at = await viewer.locate();
    await viewer.field("Upper limit").fill(String(2 * ironArea(31) - ironArea(0)));
    await viewer.field("Upper limit").press("Enter");
    await viewer.field("Red").selectOption("Fe_K");
    await viewer.field("Green").selectOption("");
    await viewer.field("Blue").selectOption("Cu_K");
    await page.waitForURL(/rgb=.*Fe_K%22,%22%22,%22Cu_K/);
    await page.reload();
    await viewer.showsImage("Fe K · Cu K");
    await eventually(async () => {
      const colors = [await viewer.colorAt(at(31.5, 23.5)), await viewer.colorAt(at(0.5, 0.5))];
      assert.deepEqual(
        colors.map((color) => color.map((part) => Math.round(part / 64))),
        [
          [2, 0, 0],
          [0, 0, 4],
        ],
      );
    });
  });

  it("fits a region with the suggested elements, and with a PyMca file", async () => {
    const regions = JSON.stringify([{ number: 1, shape: { rectangle: [4, 2, 3, 5] } }]);
    const viewer = await open(PANEL, { tab: "analysis", regions });
    await viewer.button("Suggest elements").click();
    await page.locator(".periodic [aria-pressed=true]", { hasText: "Cu" }).waitFor();
    await viewer.field("Spectrum to fit").selectOption("Region 1");
    await viewer.button("Fit spectrum").click();
    near(numbersIn(await viewer.row("Fe K").innerText())[0], 15 * ironArea(5));

    const buffer = Buffer.from(
      "[fit]\nxmin = 750\nxmax = 1000\nuse_limit = 1\n[detector]\nzero = 0\ngain = 0.01\n[peaks]\nCu = K\n",
    );
    await page.locator("input[type=file]").setInputFiles({ name: "copper.cfg", mimeType: "text/plain", buffer });
    await page.getByText("The settings come from copper.cfg.").waitFor();
    await viewer.button("Fit spectrum").click();
    await viewer.row("Fe K").waitFor({ state: "detached" });
    near(numbersIn(await viewer.row("Cu K").innerText())[0], 15 * copperArea(4));
  });

  it("keeps scatter apart from the elements", async () => {
    const viewer = await open(PANEL, { tab: "analysis" });
    const peaks = "[fit]\nenergy = 9.8\nscatterflag = 1\n[peaks]\nFe = K\nCu = K\n";
    await page.locator("input[type=file]").setInputFiles({ name: "a.cfg", mimeType: "", buffer: Buffer.from(peaks) });
    await page.getByText("The settings come from a.cfg.").waitFor();
    await viewer.button("Fit every pixel").click();

    const heading = "Scatter and diffraction";
    await shows(page.getByRole("group", { name: "Maps", exact: true }), "Fe K Cu K");
    await shows(page.locator(".gallery").and(page.getByLabel(heading)), "Scatter Rayleigh Scatter Compton");
    assert.equal(await page.getByRole("table").filter({ hasText: heading }).getByRole("row").count(), 3);
    assert.equal(await viewer.field("Blue").inputValue(), "");
    const listed = await viewer.field("Red").locator("optgroup option").allTextContents();
    assert.deepEqual(listed, ["Scatter Rayleigh", "Scatter Compton"]);
  });

  it("offers the methods that suit each axis", async () => {
    const offers = new Map([
      [PANEL, ["XRF fit", "Components"]],
      [XANES, ["XANES, NEXAFS", "XRF fit", "XRD, XPS, Raman, IR", "Components"]],
      [RAMAN, ["XRD, XPS, Raman, IR", "Components"]],
    ]);
    for (const [scan, names] of offers) {
      await page.goto("about:blank");
      const viewer = await open(scan, { tab: "analysis" });
      assert.deepEqual(await viewer.field("Method").locator("option").allTextContents(), names);
    }
  });

  it("deglitches and normalises a pixel, then every pixel into maps and a new scan", async (t) => {
    const viewer = await open(XANES, { tab: "analysis", pixel: "[6,3]" });
    await viewer.step("Deglitch").check();
    await viewer.step("Normalise").uncheck();
    await viewer.step("Normalise").check();
    await viewer.field("Normalisation").selectOption("Conventional");
    await viewer.field("Spectrum to try").selectOption("Pixel 6, 3");
    await viewer.button("Try").click();
    await shows(viewer.fact("Glitches"), "7,250");
    near(numbersIn(await viewer.fact("Edge jump").innerText())[0], edgeJump(6));
    near(numbersIn(await viewer.fact("Edge energy").innerText())[0] - 7110, edgeEnergy(3) - 7110);
    const curves = String(await viewer.download("Download the plot", "Curves as CSV")).split("\n");
    assert.match(curves[0], /^Energy \(eV\),normalized,/);
    near(Number(curves.find((row) => row.startsWith("7300,"))?.split(",")[1]), 1);

    await viewer.field("Keep the treated spectra as a new .csid").check();
    await viewer.button("Run on every pixel").click();
    await viewer.button("edge jump").click();
    await viewer.showsImage("edge jump");
    await eventually(async () => near(numbersIn(await viewer.readout.innerText())[2], edgeJump(6)));
    const [cube] = await Promise.all([page.waitForEvent("download"), page.getByText("Download the new .csid").click()]);
    t.after(() => rm(join(server.folder, "new.csid")));
    await cube.saveAs(join(server.folder, "new.csid"));
    const spectrum = await page.request.get(`${server.url}/api/v1/datasets/new/spectrum?x=6&y=3&format=raw`);
    near((await spectrum.body()).readFloatLE(4 * 250), 1);
  });

  it("finds a pixel's peaks above its baseline", async () => {
    const viewer = await open(BANDS, { tab: "analysis", pixel: "[5,2]" });
    await viewer.field("Spectrum to try").selectOption("Pixel 5, 2");
    await viewer.button("Try").click();
    const [head, ...rows] = String(await viewer.download("Download the report", "Peaks as CSV"))
      .trim()
      .split("\n");
    const column = (name = "") => rows.map((row) => Number(row.split(",")[head.split(",").indexOf(name)]));
    assert.deepEqual(column("position").map(Math.round), [700, 1100]);
    column("height").forEach((height, i) => near(height, bandHeights(5, 2)[i]));
    assert.match(await page.getByRole("group", { name: "Peaks" }).innerText(), /(699\.9\d*|700(\.0\d*)?) ± 0\.\d+/);
  });

  it("fits shared peaks to every pixel, and reopens the job from a link", async () => {
    const viewer = await open(BANDS, { tab: "analysis", pixel: "[5,2]", window: "[145,158]" });
    await viewer.step("Baseline").uncheck();
    await viewer.step("Peaks").uncheck();
    await viewer.step("Global fit").check();
    await viewer.button("Run on every pixel").click();
    await dismiss(/Add the peaks and steps/);
    for (let i = 0; i < 2; i++) await viewer.button("Add a peak or step").click();
    await viewer.field("Centre").last().fill("1095");
    await page.getByRole("checkbox", { name: "Offset" }).check();
    await viewer.button("Run on every pixel").click();
    await page.waitForURL(/layer=map/);
    await page.reload();
    await eventually(async () => near(numbersIn(await viewer.readout.innerText())[2], bandHeights(5, 2)[0]));
    const second = page.getByRole("group", { name: "Peaks" }).getByRole("row").last().getByRole("cell");
    near(numbersIn(await second.nth(2).innerText())[0], 1100);
    near(numbersIn(await second.nth(3).innerText())[0], 30);
    assert.equal(await page.locator("option", { hasText: "Uncertainty of" }).count(), 3);
  });

  it("decomposes a scan into its two elements", async () => {
    const viewer = await open(PANEL, { tab: "analysis", method: "components" });
    await viewer.step("NMF").check();
    assert.equal(await viewer.step("PCA").isChecked(), false);
    await viewer.field("Non-negative components").fill("2");
    await viewer.button("Run on every pixel").click();
    await viewer.fact("Explained").waitFor();
    const [, ...rows] = String(await viewer.download("Download the plot", "Curves as CSV"))
      .trim()
      .split("\n");
    const points = rows.map((row) => row.split(",").map(Number));
    const summits = [1, 2].map((k) => points.reduce((best, point) => (point[k] > best[k] ? point : best))[0]);
    assert.deepEqual(summits.map((energy) => energy.toFixed(2)).sort(), ["6.40", "8.04"]);
  });

  it("draws the scale bar in the scan's unit", async () => {
    const viewer = await open(BANDS);
    const at = await viewer.locate();
    const { text, length } = await viewer.scaleBar();
    assert.match(text, /^[\d.]+ µm$/);
    near((length / (at(1, 0)[0] - at(0, 0)[0])) * 0.25, parseFloat(text));
  });

  it("shows a job's progress, and cancels it", async () => {
    // A real fit of so small a scan ends too soon to be cancelled.
    const job = { id: "slow", kind: "fit", dataset: "panel", state: "running", progress: 0.42, warnings: [] };
    await page.route("**/jobs/slow", (route) => {
      if (route.request().method() === "DELETE") job.state = "cancelled";
      return route.fulfill({ json: job });
    });
    const viewer = await open(PANEL, { tab: "analysis", job: "slow" });
    await page.getByText("42 %").waitFor();
    await viewer.button("Cancel").click();
    await page.getByText("The job was cancelled.").waitFor();
  });

  it("shows floats and NaN on a descending, uneven axis", async () => {
    const viewer = await open(RAMAN, { tab: "analysis", pixel: "[1,1]" });
    await shows(viewer.readout, "x 1, y 1 · no value");
    await viewer.image.press("ArrowUp");
    await viewer.drag(await viewer.onPlot((1090 - 400) / 1400), await viewer.onPlot((1520 - 400) / 1400));
    await viewer.showsImage("1,100 – 1,500 1/cm");
    await shows(viewer.readout, `x 1, y 0 · ${sumOf(RAMAN, [1, 0, 1, 1], [3, 6])} counts`);
    await shows(page.locator(".position:visible"), "1,500 1/cm · channel 3");
    await shows(page.locator(".legend").getByRole("button", { name: "Pixel" }), `Pixel 1, 0 ${RAMAN.value(1, 0, 3)}`);
  });

  it("marks missing pixels, and reads counts beyond 32 bits", async () => {
    const viewer = await open({ ...RAGGED, columns: 8 });
    await shows(page.getByRole("heading", { level: 1 }), "<img src=x>");
    const at = await viewer.locate();
    await page.mouse.move(...at(0.5, 1.5));
    await shows(viewer.readout, "x 0, y 1 · no value");
    await page.mouse.move(...at(2.5, 1.5));
    await shows(viewer.readout, `x 2, y 1 · ${grouped(sumOf(RAGGED, [0, 1, 1, 1]))} counts`);
  });

  it("previews a large scan's window in bins, then shows it in full", async () => {
    const viewer = await open(WIDE, { pixel: "[700,10]", window: "[0,2]" });
    await viewer.showsImage("Total counts");
    const release = await viewer.hold(/channels=1%3A3&format/);
    await viewer.plot.press("ArrowRight");
    await shows(
      viewer.readout,
      `x 700, y 10 · ${grouped(sumOf(WIDE, [700, 10, 1, 2], [1, 3]) / 2)} counts (mean of 2 × 2)`,
    );
    release();
    await shows(viewer.readout, `x 700, y 10 · ${grouped(sumOf(WIDE, [700, 10, 1, 1], [1, 3]))} counts`);
  });

  it("picks a detector and corrects for dead time as the command line does", async (t) => {
    t.after(() => rm(join(server.folder, "xia.csid")));
    const lines = fileURLToPath(new URL("../../../../csid-core/src/test/resources/edf/xia", import.meta.url));
    await csid(server.folder, "convert", lines, "-o", "xia.csid");
    const image = await csid(server.folder, "image", "xia.csid", "--detector", "1", "--dead-time");
    const expected = Number(image.split("\n")[2].split(",")[3]);

    const viewer = await open({ id: "xia", rows: 3, columns: 4 }, { pixel: "[3,2]" });
    await viewer.field("Detector").selectOption("xia04");
    await viewer.button("Correct for dead time").click();
    await viewer.showsImage("Total counts, corrected for dead time");
    for (const place of [viewer.readout, viewer.row("Pixel 3, 2")]) {
      await eventually(async () =>
        assert.ok(Math.abs(Number(numbersIn(await place.innerText()).at(-1)) / expected - 1) < 1e-4),
      );
    }
  });

  it("puts errors into words", async () => {
    await page.goto(`${server.url}/#scan=absent`);
    await dismiss(/There is no dataset absent/);
    const viewer = await open(PANEL, { pixel: "[99,0]", job: "gone", tab: "analysis" });
    await dismiss(/The link's pixel does not suit this scan/);
    await dismiss(/There is no job gone/);
    await viewer.button("Fit every pixel").click();
    await dismiss(/Choose elements/);

    await page.route(/\/image\?/, (route) => route.abort());
    await viewer.plot.press("ArrowRight");
    await viewer.showsImage("none");
    await dismiss(/The server does not answer/);
  });

  it("asks for the server's token, once", async () => {
    const guarded = await startServer([PANEL], "a-token-that-is-long-enough");
    const tab = await browser.newPage();
    try {
      await tab.goto(`${guarded.url}/#scan=${PANEL.id}`);
      const field = tab.getByRole("dialog").getByLabel("Token", { exact: true });
      await field.fill("a-wrong-token");
      await field.press("Enter");
      await tab.getByText("The server refused that token.").waitFor();
      await field.fill("a-token-that-is-long-enough");
      await field.press("Enter");
      const plot = tab.locator(".plot[aria-busy=false] canvas");
      await plot.waitFor({ state: "attached" });
      await tab.reload();
      await plot.waitFor({ state: "attached" });
      assert.equal(await tab.getByRole("dialog").count(), 0);
      assert.doesNotMatch(tab.url(), /token/);
    } finally {
      await tab.close();
      await guarded.stop();
    }
  });
});
