// Paints the present over the picture.

/** Above so many sensors, marks are drawn finer. */
const CROWD = 150;

/** @type {(canvas: HTMLCanvasElement, settings?: CanvasRenderingContext2DSettings) => CanvasRenderingContext2D} */
function penOf(canvas, settings) {
  const pen = canvas.getContext("2d", settings);
  if (!pen) throw new Error("this browser cannot draw on a canvas");
  return pen;
}

class Painter {
  /** @param {Data} data @param {HTMLCanvasElement} overlay @param {Xy} size The picture's own. */
  constructor(data, overlay, size) {
    this.data = data;
    this.size = size;
    this.pen = penOf(overlay);
    /** @type {{watch: Watch, focus: Focus | null} | null} What the canvas holds. */
    this.painted = null;
    // These move in every frame, so they are elements, which the browser moves without painting.
    this.hands = data.scene.clocks.map(() => Object.assign(document.createElement("div"), { className: "hand" }));
    overlay.after(...this.hands);
    this.tally = penOf(document.createElement("canvas"), { willReadFrequently: true });
    this.reaches = new Map(data.scene.reaches.map(({ sensor, path }) => [sensor, new Path2D(path)]));
    this.dots = new Map(data.scene.dots.map(({ sensor, at }) => [sensor, at]));
    this.isCrowded = data.sensors.length > CROWD;
  }

  /** Matches the screen's pixels. */
  fit() {
    const scale = Math.max(this.pen.canvas.clientWidth * devicePixelRatio, 1) / this.size[0];
    [this.pen.canvas.width, this.pen.canvas.height] = this.size.map((side) => Math.ceil(side * scale));
    this.pen.scale(scale, scale);
    this.painted = null;
  }

  /** @param {Watch} watch @param {number} share How far time has gone. @param {Focus | null} focus */
  paint(watch, share, focus) {
    this.moveHands(share, watch.isOver ? this.data.colours.alarm : this.data.colours.ink);
    if (watch === this.painted?.watch && focus === this.painted.focus) return;
    this.painted = { watch, focus };
    this.pen.clearRect(0, 0, ...this.size);
    this.paintWatch(watch);
    if (focus) this.paintFocus(focus);
  }

  /** @param {number} share @param {string} colour */
  moveHands(share, colour) {
    this.data.scene.clocks.forEach(({ first, last }, clock) => {
      const [left, top, width, height] = first.map(
        (side, k) => `${(100 * (side + share * (last[k] - side))) / this.size[k % 2]}%`,
      );
      Object.assign(this.hands[clock].style, { left, top, width, height, color: colour });
    });
  }

  /** @param {Watch} watch */
  paintWatch(watch) {
    const { pen, data } = this;
    const { colours, scene, sensors } = data;
    // Until the first gap the checker has found no hole in an area.
    if (watch.isOver) this.paintHoles(watch);
    // Where dots show who is on, a fill would only muddy the shades of the load.
    this.paintReaches(watch.heard, this.isCrowded ? 0.7 : 1.2, this.dots.size ? 0 : 0.2);
    for (const { sensor, run, frame } of scene.bars) {
      if (run !== null && watch.runs.has(run)) fillFrame(pen, frame, sensors[sensor].colour, 0.3, 1);
    }
    for (const { point, frame } of scene.tiles) {
      if (watch.missed.has(point)) fillFrame(pen, frame, colours.alarm, 0.55, 1.5);
    }
    strokeLines(pen, this.linesOf(watch.routes), colours.ink, 1.4);
    for (const sensor of watch.on) {
      const at = this.dots.get(sensor);
      if (!at) continue;
      paintDisk(pen, at, this.isCrowded ? 2.6 : 4, sensors[sensor].colour);
      if (!watch.heard.has(sensor)) paintDisk(pen, at, this.isCrowded ? 5 : 7, colours.alarm, 1.5);
    }
  }

  /** Counts the heard sensors at each pixel by adding up their light, and marks where they are too few.
   * @param {Watch} watch */
  paintHoles(watch) {
    const { tally, pen } = this;
    const { coverage, colours, scene } = this.data;
    if (!scene.ground?.area) return;
    const [x, y, width, height] = scene.ground.frame;
    [tally.canvas.width, tally.canvas.height] = [Math.ceil(width), Math.ceil(height)];
    tally.fillRect(0, 0, width + 1, height + 1);
    tally.translate(-x, -y);
    const light = Math.max(Math.floor(255 / coverage), 1);
    tally.globalCompositeOperation = "lighter";
    tally.fillStyle = `rgb(${light} 0 0)`;
    for (const sensor of watch.heard) tally.fill(this.reaches.get(sensor) ?? new Path2D(), "evenodd");
    const image = tally.getImageData(0, 0, tally.canvas.width, tally.canvas.height);
    for (let red = 0; red < image.data.length; red += 4) {
      image.data[red + 3] = 255 * (coverage - image.data[red] / light);
    }
    tally.putImageData(image, 0, 0);
    tally.globalCompositeOperation = "source-in";
    tally.fillStyle = colours.unwatched;
    tally.fillRect(x, y, width + 1, height + 1);
    pen.save();
    pen.clip(new Path2D(scene.ground.area), "evenodd");
    pen.globalAlpha = 0.75;
    pen.drawImage(tally.canvas, x, y);
    pen.restore();
  }

  /** @param {Iterable<number>} sensors @param {number} width @param {number} opacity */
  paintReaches(sensors, width, opacity) {
    const { pen } = this;
    const { ground } = this.data.scene;
    if (!ground) return;
    pen.save();
    pen.beginPath();
    pen.rect(...ground.frame);
    pen.clip();
    pen.lineWidth = width;
    for (const sensor of sensors) {
      const reach = this.reaches.get(sensor);
      if (!reach) continue;
      pen.fillStyle = pen.strokeStyle = this.data.sensors[sensor].colour;
      pen.globalAlpha = opacity;
      if (opacity) pen.fill(reach, "evenodd");
      pen.globalAlpha = 0.9;
      pen.stroke(reach);
    }
    pen.restore();
  }

  /** @param {Focus} focus */
  paintFocus({ at, sensors, ring }) {
    const { pen, data } = this;
    const { ink } = data.colours;
    const chosen = new Set(sensors);
    const isOne = sensors.length === 1;
    this.paintReaches(sensors, isOne ? 2.5 : 1, isOne ? 0.2 : 0.02);
    for (const { sensor, frame } of data.scene.bars) {
      if (chosen.has(sensor)) fillFrame(pen, frame, ink, 0.1, isOne ? 2 : 1.2);
    }
    if (isOne) {
      const { sees, near } = data.sensors[sensors[0]];
      const seen = new Set(sees);
      for (const { point, frame } of data.scene.tiles)
        if (seen.has(point)) fillFrame(pen, frame, ink, 0.1, 2);
      strokeLines(
        pen,
        this.linesOf(near.map((other) => [sensors[0], other])),
        data.sensors[sensors[0]].colour,
        1.5,
      );
    }
    for (const sensor of sensors) {
      const dot = this.dots.get(sensor);
      if (dot) paintDisk(pen, dot, this.isCrowded ? 4 : 6, ink, 1.5);
    }
    if (ring) {
      paintDisk(pen, at, 16, "white", 7);
      paintDisk(pen, at, 16, ring, 3.5);
    }
  }

  /** @param {[number, number][]} links @returns {[Xy, Xy][]} */
  linesOf(links) {
    return links.flatMap(([a, b]) => {
      const [from, to] = [this.dots.get(a), this.dots.get(b)];
      return from && to ? [[from, to]] : [];
    });
  }
}

/** @type {(pen: CanvasRenderingContext2D, lines: [Xy, Xy][], colour: string, width: number) => void} */
function strokeLines(pen, lines, colour, width) {
  pen.beginPath();
  for (const [from, to] of lines) {
    pen.moveTo(...from);
    pen.lineTo(...to);
  }
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.stroke();
}

/** @type {(pen: CanvasRenderingContext2D, frame: Frame, colour: string, opacity: number, edge: number) => void} */
function fillFrame(pen, frame, colour, opacity, edge) {
  pen.fillStyle = pen.strokeStyle = colour;
  pen.globalAlpha = opacity;
  pen.fillRect(...frame);
  pen.globalAlpha = 1;
  pen.lineWidth = Math.min(edge, frame[3] / 2);
  pen.strokeRect(...frame);
}

/** With an edge, it is only a ring.
 * @type {(pen: CanvasRenderingContext2D, at: Xy, radius: number, colour: string, edge?: number) => void} */
function paintDisk(pen, at, radius, colour, edge) {
  pen.beginPath();
  pen.arc(...at, radius, 0, 2 * Math.PI);
  pen.fillStyle = pen.strokeStyle = colour;
  pen.lineWidth = edge ?? 1;
  if (edge) pen.stroke();
  else pen.fill();
}
