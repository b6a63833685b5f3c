// Makes pictures with the command, and opens them in headless Chromium. `.ci/page` sets the two paths.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const { SENSORCOVER, CHROMIUM } = process.env;
assert(SENSORCOVER && CHROMIUM, "SENSORCOVER and CHROMIUM have to name the two programs");

const folder = mkdtempSync(join(tmpdir(), "sensorcover-"));
const quiet = ["gpu", "quic", "background-networking", "component-update", "sync"].map(
  (name) => `--disable-${name}`,
);
const browser = await chromium.launch({ executablePath: CHROMIUM, args: [...quiet, "--no-first-run"] });
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

/** Runs `act` on the plot, and fails if that throws in the page or asks for any other file. */
export async function withPlot({ instance, schedule, certificate, flags = [], output = "plot.html" }, act) {
  const result = certificate ?? (schedule && { schedule });
  const inputs = Object.entries({ instance, result }).filter(([, json]) => json);
  for (const [name, json] of inputs) writeFileSync(join(folder, name), JSON.stringify(json));
  execFileSync(SENSORCOVER, ["plot", ...inputs.map(([name]) => name), ...flags, "-o", output], {
    cwd: folder,
    stdio: "pipe",
  });

  const page = await browser.newPage({ viewport: { width: 1000, height: 1100 }, offline: true });
  const address = pathToFileURL(join(folder, output)).href;
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => faults.push(message.text()));
  page.on("request", (request) => request.url() === address || faults.push(request.url()));
  await page.goto(address);
  await act(page);
  await page.close();
  assert.deepEqual(faults, []);
}

/** The middle of the nth element, or a place so far across and down it. */
export async function placeOf(page, selector, nth = 0, [across, down] = [0.5, 0.5]) {
  const { x, y, width, height } = await page.locator(selector).nth(nth).boundingBox();
  return [x + across * width, y + down * height];
}

export async function tipAt(page, place) {
  await page.mouse.move(...place);
  return page.innerText("#tip");
}

/** What the script has painted at a place: "nothing", "blue", "red" or "orange". */
export function paintAt(page, place) {
  return page.evaluate(([x, y]) => {
    const overlay = document.querySelector("#overlay");
    const box = overlay.getBoundingClientRect();
    const pixel = new OffscreenCanvas(1, 1).getContext("2d");
    const scale = overlay.width / box.width;
    pixel.drawImage(
      overlay,
      Math.floor((x - box.x) * scale),
      Math.floor((y - box.y) * scale),
      1,
      1,
      0,
      0,
      1,
      1,
    );
    const [red, green, blue, alpha] = pixel.getImageData(0, 0, 1, 1).data;
    if (alpha === 0) return "nothing";
    return blue > red ? "blue" : blue > green ? "red" : "orange";
  }, place);
}

/** Disks strewn over a square, the same each time, and a schedule that starts each at a multiple of 5. */
export function field(count, radius) {
  let state = 1;
  const below = (bound) => (state = (state * 48271) % 2147483647) % bound;
  const sensor = (_, k) => ({
    id: `node-${k}`,
    disk: [below(1000), below(1000), radius],
    duration: 5 + below(6),
  });
  const sensors = Array.from({ length: count }, sensor);
  const schedule = sensors.map(({ id }) => ({ id, start: 5 * below(4) }));
  return { instance: { kind: "plane", region: { rect: [50, 50, 950, 950] }, sensors }, schedule };
}
