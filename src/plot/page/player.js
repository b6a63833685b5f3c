// The present time, and how it moves.

/** How long the whole time axis takes to play. */
const PLAY_MILLISECONDS = 12000;

class Player {
  /** @param {Data} data @param {() => void} onChange */
  constructor(data, onChange) {
    this.data = data;
    this.onChange = onChange;
    /** How far along the time axis the present lies. Several moments can round to one share. */
    this.share = 0;
    /** The last moment that is not after the present. */
    this.moment = 0;
    /** @type {number | null} The request for the next frame, while it plays. */
    this.request = null;
  }

  get isPlaying() {
    return this.request !== null;
  }

  /** The present in words: exact at a moment, and rounded between two. */
  get text() {
    const { moments, horizon, unit } = this.data;
    const { share, text } = moments[this.moment];
    if (share === this.share) return text;
    if (horizon === null) return `after ${text}`;
    const slot = text.match(/, slot \d+$/)?.[0] ?? "";
    return `${Number((this.share * horizon).toPrecision(4))}${unit ? ` ${unit}` : ""}${slot}`;
  }

  /** @param {number} share */
  slideTo(share) {
    this.share = share;
    this.moment = this.data.moments.findLastIndex((moment) => moment.share <= share);
    this.onChange();
  }

  /** @param {number} moment */
  stopAt(moment) {
    this.moment = Math.max(0, Math.min(moment, this.data.moments.length - 1));
    this.share = this.data.moments[this.moment].share;
    this.pause();
  }

  /** @param {1 | -1} direction */
  step(direction) {
    const isBetween = this.share > this.data.moments[this.moment].share;
    this.stopAt(this.moment + (direction < 0 && isBetween ? 0 : direction));
  }

  /** Plays up to the first gap, or from there to the end. */
  play() {
    const { moments, gap } = this.data;
    const last = moments.length - 1;
    if (this.moment === last) this.stopAt(0);
    const goal = gap?.moment && this.moment < gap.moment ? gap.moment : last;
    const [from, began] = [this.share, performance.now()];
    const advance = () => {
      const share = from + (performance.now() - began) / PLAY_MILLISECONDS;
      if (share >= moments[goal].share) return this.stopAt(goal);
      this.request = requestAnimationFrame(advance);
      this.slideTo(share);
    };
    advance();
  }

  pause() {
    if (this.request !== null) cancelAnimationFrame(this.request);
    this.request = null;
    this.onChange();
  }
}
