// What lies under the pointer, and what to say of it.

/** How near the pointer has to come to a dot, and to a box, in the picture's pixels. */
const DOT_REACH = 8;
const BOX_REACH = 2;
/** The most sensors that a tip lists. */
const LISTED = 8;

/** @type {(at: Xy, frame: Frame) => number} */
function distanceTo([x, y], [left, top, width, height]) {
  return Math.hypot(Math.max(left - x, 0, x - left - width), Math.max(top - y, 0, y - top - height));
}

/** The items that are nearest, if they are within reach. Several may lie on top of each other.
 * @template T
 * @param {T[]} items @param {(item: T) => number} distance @param {number} reach @returns {T[]} */
function nearest(items, distance, reach) {
  const near = items.filter((item) => distance(item) <= reach);
  const least = near.reduce((least, item) => Math.min(least, distance(item)), reach);
  return near.filter((item) => distance(item) === least);
}

/** @type {(lines: string[]) => string[]} */
function abridged(lines) {
  return lines.length > LISTED + 1 ? [...lines.slice(0, LISTED), `and ${lines.length - LISTED} more`] : lines;
}

/** A line for each sensor, those that are on first.
 * @type {(data: Data, sensors: number[], watch: Watch) => string[]} */
function describeSensors(data, sensors, { on, heard }) {
  const state = (/** @type {number} */ sensor) =>
    heard.has(sensor) ? "on" : on.has(sensor) ? "on, but cut off" : "off";
  const sorted = [...sensors].sort((a, b) => Number(on.has(b)) - Number(on.has(a)));
  return abridged(sorted.map((sensor) => data.sensors[sensor].note + (data.gap ? `, ${state(sensor)}` : "")));
}

/** @type {(data: Data, at: Xy, sensors: number[]) => Focus} */
function focusOnSensors(data, at, sensors) {
  return { at, sensors, lines: (watch) => describeSensors(data, sensors, watch) };
}

/** @type {(painter: Painter, at: Xy) => Focus | null} */
function focusAt({ data, reaches, tally }, at) {
  const { dots, tiles, bars, ground } = data.scene;
  const toDot = (/** @type {Scene["dots"][0]} */ dot) => Math.hypot(dot.at[0] - at[0], dot.at[1] - at[1]);
  const [tile] = nearest(tiles, ({ frame }) => distanceTo(at, frame), BOX_REACH);
  const nearDots = nearest(dots, toDot, tile ? DOT_REACH / 3 : DOT_REACH);
  if (nearDots.length)
    return focusOnSensors(
      data,
      at,
      nearDots.map((dot) => dot.sensor),
    );

  if (tile) {
    const sensors = data.sensors.flatMap(({ sees }, sensor) => (sees.includes(tile.point) ? [sensor] : []));
    const { note } = data.places[tile.point];
    const state = (/** @type {Watch} */ watch) => (data.gap ? `, has ${watch.watchers[tile.point]} now` : "");
    return { at, sensors, lines: (watch) => [note + state(watch), ...describeSensors(data, sensors, watch)] };
  }

  const nearBars = nearest(bars, ({ frame }) => distanceTo(at, frame), BOX_REACH);
  if (nearBars.length) {
    const notes = nearBars.map(
      ({ sensor, run }) => (run === null ? data.sensors[sensor] : data.runs[run]).note,
    );
    return { at, sensors: nearBars.map((bar) => bar.sensor), lines: () => abridged(notes) };
  }

  if (!ground || distanceTo(at, ground.frame) > 0) return null;
  tally.resetTransform();
  const sensors = [...reaches].flatMap(([sensor, reach]) =>
    tally.isPointInPath(reach, ...at, "evenodd") ? [sensor] : [],
  );
  const heading = sensors.length ? `Seen by ${counted(sensors.length, "sensor")}` : "Seen by no sensor";
  // Their outlines would hide the map, if they are many.
  const outlined = sensors.length <= LISTED ? sensors : [];
  return { at, sensors: outlined, lines: (watch) => [heading, ...describeSensors(data, sensors, watch)] };
}

/** The sensor with this id, or else the first whose id contains it.
 * @type {(data: Data, words: string) => Focus | null} */
function focusOnId(data, words) {
  const exact = data.sensors.findIndex(({ id }) => id === words);
  const sensor =
    exact >= 0 ? exact : data.sensors.findIndex(({ id }) => id.toLowerCase().includes(words.toLowerCase()));
  return !words || sensor < 0 ? null : focusOnSensors(data, placeOfSensor(data, sensor), [sensor]);
}

/** Its dot, or else the middle of its first bar. @type {(data: Data, sensor: number) => Xy} */
function placeOfSensor(data, sensor) {
  const isIt = (/** @type {{sensor: number}} */ item) => item.sensor === sensor;
  const [x, y, width, height] = data.scene.bars.find(isIt)?.frame ?? [0, 0, 0, 0];
  return data.scene.dots.find(isIt)?.at ?? [x + width / 2, y + height / 2];
}
