/** The span of time that the reader looks at, shared by the charts and the table. */
class TimeWindow extends EventTarget {
  constructor(start, end, clock) {
    super();
    this.clock = clock;
    this.start = start;
    this.end = end;
    this.range = [start, end];
  }

  get isWhole() {
    return this.range[0] === this.start && this.range[1] === this.end;
  }

  /** Moves to the part of a span that lies within the horizon. An empty span leaves the window where it is. */
  show(from = this.start, to = this.end) {
    const range = [Math.max(from, this.start), Math.min(to, this.end)];
    if (range[0] < range[1]) this.range = range;
    this.dispatchEvent(new Event('change'));
  }
}

/** The curves of a panel that the reader looks at. They come ranked, so the first few are shown to begin with. */
class Selection extends EventTarget {
  constructor(curves, leading) {
    super();
    this.all = curves;
    this.leading = curves.slice(0, leading);
    this.shown = this.leading;
  }

  show(curves) {
    this.shown = curves;
    this.dispatchEvent(new Event('change'));
  }

  toggle(curve) {
    this.show(this.shown.includes(curve) ? this.shown.filter(other => other !== curve) : [...this.shown, curve]);
  }
}
