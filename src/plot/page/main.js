// Joins the controls to the player and the painter. Users' words reach the page only as `textContent`.

/** @template {Element} T @param {string} selector @param {new () => T} kind @returns {T} */
function element(selector, kind) {
  const found = document.querySelector(selector);
  if (!(found instanceof kind)) throw new Error(`the page lacks ${selector}`);
  return found;
}

function main() {
  /** @type {Data} */
  const data = JSON.parse(element("#data", HTMLScriptElement).text);
  const [stage, tip, play, time, status] = ["#stage", "#tip", "#play", "#time", "#status"].map((id) =>
    element(id, HTMLElement),
  );
  const [slider, find] = ["#slider", "#find"].map((id) => element(id, HTMLInputElement));
  const picture = element("#stage > svg", SVGSVGElement);
  const { width, height } = picture.viewBox.baseVal;
  const painter = new Painter(data, element("#overlay", HTMLCanvasElement), [width, height]);
  const player = new Player(data, render);
  const span = data.horizon ?? 1;

  let watch = watchAt(data, 0);
  /** @type {Focus | null} What is under the pointer. */
  let pointed = null;
  /** @type {Focus | null} What was clicked, found or gone to. */
  let pinned = null;

  function render() {
    if (watch.moment !== player.moment) watch = watchAt(data, player.moment);
    // What is said of the gap holds only at its time.
    if (pinned?.ring === data.colours.alarm && watch.moment !== data.gap?.moment) pinned = null;
    const focus = pointed ?? pinned;
    painter.paint(watch, player.share, focus);
    slider.valueAsNumber = player.share * span;
    slider.ariaValueText = player.text;
    time.textContent = `time ${player.text}`;
    play.textContent = player.isPlaying ? "Pause" : "Play";
    status.textContent = data.gap ? describeWatch(data, watch) : "";
    status.classList.toggle("failing", watch.isOver);
    tip.hidden = !focus;
    if (focus) showTip(focus);
  }

  /** On the side of the focus that has more room. @param {Focus} focus */
  function showTip({ at: [x, y], lines }) {
    tip.textContent = lines(watch).join("\n");
    const shift = (/** @type {boolean} */ isFar) => (isFar ? "calc(-100% - 16px)" : "16px");
    tip.style.left = `${(100 * x) / width}%`;
    tip.style.top = `${(100 * y) / height}%`;
    tip.style.translate = `${shift(x > width / 2)} ${shift(y > height / 2)}`;
  }

  /** @param {Focus | null} focus */
  function pin(focus) {
    [pinned, pointed] = [focus, null];
    render();
    if (focus) tip.scrollIntoView({ block: "nearest" });
  }

  /** @param {Spot | null} spot @param {Xy | null} at @param {string} ring */
  function goTo(spot, at, ring) {
    if (!spot || !at) return;
    if (spot.moment !== null) player.stopAt(spot.moment);
    pin({ at, ring, sensors: spot.sensors, lines: () => [spot.note] });
  }

  /** @param {MouseEvent} event */
  function under({ clientX, clientY }) {
    const box = picture.getBoundingClientRect();
    return focusAt(painter, [
      ((clientX - box.left) * width) / box.width,
      ((clientY - box.top) * height) / box.height,
    ]);
  }

  /** @param {Focus | null} focus */
  function point(focus) {
    pointed = focus;
    render();
  }

  const onClick = (/** @type {string} */ id, /** @type {() => void} */ act) =>
    element(id, HTMLButtonElement).addEventListener("click", act);
  onClick("#play", () => (player.isPlaying ? player.pause() : player.play()));
  onClick("#earlier", () => player.step(-1));
  onClick("#later", () => player.step(1));
  onClick("#to-bottleneck", () => {
    // A set of relays has no place of its own.
    const at = data.scene.bottleneck ?? placeOfSensor(data, data.bottleneck.sensors[0]);
    goTo(data.bottleneck, at, data.colours.bottleneck);
  });
  onClick("#to-gap", () => goTo(data.gap, data.scene.gap, data.colours.alarm));
  slider.max = String(span);
  slider.addEventListener("input", () => {
    // The slider's text has fewer digits than a share, and must not fall just short of a moment.
    const share = slider.valueAsNumber / span;
    const moment = data.moments.findIndex((moment) => Math.abs(moment.share - share) < 1e-12);
    if (moment >= 0) return player.stopAt(moment);
    player.pause();
    player.slideTo(share);
  });
  slider.addEventListener("keydown", (event) => {
    if (!["ArrowLeft", "ArrowRight"].includes(event.key)) return;
    event.preventDefault();
    player.step(event.key === "ArrowLeft" ? -1 : 1);
  });
  find.addEventListener("input", () => pin(focusOnId(data, find.value)));
  stage.addEventListener("pointermove", (event) => point(under(event)));
  stage.addEventListener("pointerleave", () => point(null));
  stage.addEventListener("click", (event) => pin(pinned ? null : under(event)));
  addEventListener("keydown", (event) => event.key === "Escape" && pin(null));
  addEventListener("resize", () => {
    painter.fit();
    render();
  });

  // The picture's own tips serve where scripts do not run.
  picture.ariaLabel = document.title;
  for (const title of picture.querySelectorAll("title")) title.remove();
  for (const id of ["#player", "#to-gap"]) element(id, HTMLElement).hidden = !data.gap;
  painter.fit();
  render();
}

main();
