import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { field, paintAt, placeOf, tipAt, withPlot } from "./harness.js";

const starts = (times) => Object.entries(times).map(([id, start]) => ({ id, start }));
const said = async (page) => `${await page.innerText("#time")}: ${await page.innerText("#status")}`;

/** Two sensors in the west follow each other, and the one in the east dies at time 6. */
const yard = {
  instance: {
    kind: "plane",
    region: { rect: [0, 0, 20, 10] },
    sensors: [
      { id: "west-1", disk: [4, 5, 9], duration: 4 },
      { id: "west-2", disk: [7, 5, 9], duration: 6 },
      { id: "east", disk: [15, 5, 9], duration: 6 },
      { id: "spare", disk: [16, 5, 9], duration: 2 },
    ],
  },
  schedule: starts({ "west-1": 0, "west-2": 4, east: 0 }),
};

/** The dot of the sensor with this id. The page has dropped the picture's own tips. */
async function dotOf(page, id) {
  for (let nth = 0; nth < (await page.locator(".dot").count()); nth++) {
    const place = await placeOf(page, ".dot", nth);
    if ((await tipAt(page, place)).startsWith(`${id}: `)) return page.mouse.move(0, 0).then(() => place);
  }
  assert.fail(`no dot is named ${id}`);
}

test("the slider drives the map and the timeline", () =>
  withPlot(yard, async (page) => {
    const places = [await dotOf(page, "west-1"), await dotOf(page, "west-2")];
    for (const row of [1, 2]) places.push(await placeOf(page, "rect.sensor", row, [0.9, 0.5]));
    const paints = () => Promise.all(places.map((place) => paintAt(page, place)));
    assert.deepEqual(await paints(), ["blue", "nothing", "blue", "nothing"]);
    await page.fill("#slider", "5");
    assert.equal(await said(page), "time 5: 2 sensors on · everything is watched");
    assert.deepEqual(await paints(), ["nothing", "blue", "nothing", "blue"]);
    await page.press("#slider", "ArrowLeft");
    assert.equal(await page.innerText("#time"), "time 4");
    const [[hand], [start]] = [await placeOf(page, ".hand"), await placeOf(page, "rect.sensor", 2, [0, 0])];
    assert(Math.abs(hand - start) < 1);
  }));

test("playing moves time on, can be paused, and stops at the first gap", () =>
  withPlot(yard, async (page) => {
    await page.click("#play");
    await page.waitForFunction(() => document.querySelector("#slider").valueAsNumber > 0.2);
    await page.click("text=Pause");
    const paused = await said(page);
    await page.waitForTimeout(200);
    assert.equal(await said(page), paused);
    await page.fill("#slider", "5.8");
    await page.click("#play");
    await page.waitForSelector("#play:text-is('Play')");
    assert.equal(await said(page), "time 6: 1 sensor on · the first gap");
  }));

test("one click goes to the first gap, and one to the bottleneck", () =>
  withPlot(yard, async (page) => {
    const [west, east] = await Promise.all(
      [0.1, 0.9].map((across) => placeOf(page, "path.load", 0, [across, 0.3])),
    );
    await page.click("#to-gap");
    assert.match(await page.innerText("#tip"), /^Gap: nothing watches .* at time 6/);
    await page.keyboard.press("Escape");
    assert.deepEqual([await paintAt(page, west), await paintAt(page, east)], ["nothing", "red"]);
    await page.click("#to-bottleneck");
    assert.match(await page.innerText("#tip"), /^Bottleneck: .* is seen by east, spare, with a load of 8/);
  }));

test("the bottleneck may be a set of relays", () => {
  const sensors = Object.entries({ cam: 9, r1: 2, r2: 3 }).map(([id, duration]) => ({
    id,
    duration,
    covers: id === "cam" ? ["door"] : [],
  }));
  const gateways = ["r1", "r2"];
  const require = { network: { gateways, links: gateways.map((relay) => ["cam", relay]) } };
  const proof = { kind: "tree", points: ["door"], blockers: [gateways], steps: "-2" };
  const schedule = starts({ cam: 0, r1: 0, r2: 2 });
  const certificate = { format: 2, preemptive: false, lower: 5, upper: 5, schedule, proof };
  return withPlot({ instance: { kind: "sets", sensors, require }, certificate }, async (page) => {
    await page.click("#to-bottleneck");
    assert.match(await page.innerText("#tip"), /^Bottleneck: one of r1, r2 has to be on/);
  });
});

test("a gap too short for a float is still reached, on a strip", () => {
  const sensors = ["a", "b"].map((id) => ({ id, interval: [0, 1], duration: 0.3 }));
  const schedule = starts({ a: 0, b: "0.300000000000000000001" });
  return withPlot({ instance: { kind: "strip", sensors }, schedule }, async (page) => {
    const band = await placeOf(page, "rect[fill=none]", 0, [0.2, 0.5]);
    await page.click("#to-gap");
    assert.equal(await said(page), "time 0.3: 0 sensors on · the first gap");
    assert.equal(await paintAt(page, band), "red");
    await page.click("#later");
    assert.match(await said(page), /1 sensor on · after the first gap/);
    assert.equal(await paintAt(page, band), "orange");
    assert.equal(await tipAt(page, await placeOf(page, "rect.sensor")), "a: on from 0 to 0.3");
  });
});

test("an area that needs two sensors is unwatched where it has one", () => {
  const instance = { ...yard.instance, require: { coverage: 2 } };
  return withPlot({ instance, schedule: starts({ "west-1": 0, "west-2": 0, east: 0 }) }, async (page) => {
    const places = await Promise.all(
      [0.1, 0.9].map((across) => placeOf(page, "path.load", 0, [across, 0.3])),
    );
    assert.deepEqual(await Promise.all(places.map((place) => paintAt(page, place))), ["nothing", "red"]);
  });
});

test("sets show who is cut off and what is missed", () => {
  const sensors = [
    ["hub", "x", 3],
    ["relay", "y", 1],
    ["leaf", "z", 3],
    ["twin", "x", 2],
  ];
  const links = [
    ["hub", "relay"],
    ["relay", "leaf"],
    ["twin", "hub"],
  ];
  const instance = {
    kind: "sets",
    universe: ["x", "y", "z"],
    sensors: sensors.map(([id, element, duration]) => ({ id, covers: [element], duration })),
    require: { demands: [{ point: "x", coverage: 2 }], may_miss: 2, network: { gateways: ["hub"], links } },
  };
  return withPlot({ instance, schedule: starts({ hub: 0, relay: 0, leaf: 0, twin: 0 }) }, async (page) => {
    const tiles = await Promise.all([0, 1, 2].map((nth) => placeOf(page, ".target", nth)));
    await page.click("#later");
    assert.equal(await said(page), "time 1: 3 sensors on · 1 cut off · 2 elements missed, 2 allowed");
    assert.deepEqual(await Promise.all(tiles.map((tile) => paintAt(page, tile))), ["nothing", "red", "red"]);
    assert.equal(
      await tipAt(page, tiles[2]),
      'element "z": load 3, has 0 now\nleaf: duration 3, on, but cut off',
    );
    await page.click("#later");
    assert.match(await said(page), /^time 2: .* 3 elements missed, 2 allowed · the first gap$/);
  });
});

test("ids stay text", () => {
  const id = "</script><img src=x onerror=alert(1)>&amp;";
  const instance = { kind: "plane", region: { targets: [[0, 0]] }, sensors: [{ id, disk: [1, 1, 2] }] };
  return withPlot({ instance }, async (page) => {
    assert.equal(await tipAt(page, await placeOf(page, ".dot")), `${id}: duration 1`);
    assert.equal(await page.locator("img").count(), 0);
    assert.equal(await page.isVisible("#slider"), false);
  });
});

test("a thousand sensors play without a change to the picture underneath", () =>
  withPlot(field(1000, 150), async (page) => {
    await page.fill("#find", "node-777");
    assert.match(await page.innerText("#tip"), /^node-777: duration/);
    await page.evaluate(() => {
      const everything = { subtree: true, attributes: true, childList: true, characterData: true };
      new MutationObserver(() => console.error("the picture changed")).observe(
        document.querySelector("svg"),
        everything,
      );
    });
    await page.fill("#slider", "4.5");
    const before = await page.innerText("#status");
    await page.click("#play");
    await page.waitForFunction(() => document.querySelector("#slider").valueAsNumber > 5);
    assert.notEqual(await page.innerText("#status"), before);
  }));

test("no two labels of a picture collide, and none leaves it", async () => {
  const shipped = (path) => ({
    instance: JSON.parse(readFileSync(new URL(`../../../${path}`, import.meta.url))),
  });
  const paused = ({ instance }) => ({
    instance,
    schedule: instance.sensors.map(({ id }) => ({ sensors: [id], length: 1 })),
  });
  const files = [
    "docs/site.geojson",
    "certificates/gaps/strip-load-10.json",
    "certificates/gadgets/clause.json",
    "certificates/graphs/queens-9.json",
  ].map(shipped);
  const fields = [field(8, 700), field(60, 300), field(200, 200), field(1000, 150)];
  for (const plot of [yard, ...fields, ...files, ...[fields[2], ...files.slice(1)].map(paused)]) {
    await withPlot({ ...plot, output: "plot.svg" }, async (page) => {
      const [labels, faults] = await page.evaluate(() => {
        const sheet = document.documentElement.getBoundingClientRect();
        // A line's box is a little taller than its letters.
        const all = [...document.querySelectorAll("text")].map((text) => [
          text.textContent.trim(),
          text.getBoundingClientRect(),
        ]);
        const meet = (a, b) =>
          a.left < b.right && b.left < a.right && a.top + 1 < b.bottom - 1 && b.top + 1 < a.bottom - 1;
        const outside = all.filter(
          ([, box]) => box.left < 0 || box.top < 0 || box.right > sheet.right || box.bottom > sheet.bottom,
        );
        const collisions = all.flatMap(([words, a], k) =>
          all
            .slice(0, k)
            .filter(([, b]) => meet(a, b))
            .map(([other]) => `${words} / ${other}`),
        );
        return [all.length, [...outside.map(([words]) => words), ...collisions]];
      });
      assert(labels > 15);
      assert.deepEqual(faults, []);
    });
  }
});
