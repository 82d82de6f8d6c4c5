// Times as the page shows them: numbers, or the dates of the plan's own zone, whatever the reader's is.

const MINUTE = 60e3;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
const MONTH = 30.44 * DAY;
const MONTH_NAMES = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const TICK_SPACINGS = [
  ...[1, 2, 5, 10, 15, 30].flatMap(count => [count * 1000, count * MINUTE]),
  ...[1, 2, 3, 6, 12].map(count => count * HOUR),
  ...[1, 2, 7, 14].map(count => count * DAY),
  ...[1, 2, 3, 6, 12, 24, 60, 120, 600, 6000].map(count => count * MONTH),
].sort((a, b) => a - b);

// Weeks are counted from 5 January 1970, which was a Monday.
const FIRST_MONDAY = 4 * DAY;

/** Times that are plain numbers. */
class NumberClock {
  constructor({ unit }) {
    this.title = unit ? `time (${unit})` : 'time';
  }

  /** A function that labels times finely enough to tell these apart. */
  labeller(times) {
    const digits = digitsToSeparate(times);
    return time => formatNumber(time, digits);
  }

  span(label, from, to, joint = '–') {
    return `${label(from)} ${joint} ${label(to)}`;
  }

  axis() {
    return { title: { text: plotlyText(this.title), standoff: 2 } };
  }

  toInput(range) {
    return range.map(this.labeller(range));
  }

  fromInput(box) {
    return box.valueAsNumber;
  }
}

/** Times that have dates. A reading is what the local clock shows, in milliseconds as if it were UTC. */
class DateClock {
  constructor({ zone, origin, milliseconds, changes, offsets }) {
    Object.assign(this, { zone, origin, milliseconds, changes, offsets });
    this.isDated = true;
  }

  reading(time) {
    const offset = this.offsets[Math.max(0, this.changes.findLastIndex(change => change <= time))];
    return Math.round(this.origin + time * this.milliseconds + offset);
  }

  /** The first time at which the clock shows a reading. One that it skips is taken by the offset before. */
  timeOf(reading) {
    const times = this.offsets.map(offset => (reading - offset - this.origin) / this.milliseconds);
    return times.find(time => this.reading(time) === reading) ?? times.findLast((time, i) => i === 0 || time >= this.changes[i]);
  }

  labeller(times) {
    const isFine = times.some((time, i) => i > 0 && time > times[i - 1] && (time - times[i - 1]) * this.milliseconds < MINUTE - 1);
    const precision = isFine ? 1000 : MINUTE;
    const rounded = time => new Date(Math.round(this.reading(time) / precision) * precision);
    return time => rounded(time).toISOString().slice(0, isFine ? 19 : 16).replace('T', ' ');
  }

  span(label, from, to, joint = '–') {
    const [start, end] = [label(from), label(to)];
    return `${start} ${joint} ${end.startsWith(start.slice(0, 10)) ? end.slice(11) : end}`;
  }

  /** Ticks at round readings. Each gives its day, or its year, where that is new. */
  axis([from, to], most) {
    const [first, last] = [this.reading(from), this.reading(to)];
    const spacing = TICK_SPACINGS.find(each => (last - first) / each <= most) ?? TICK_SPACINGS.at(-1);
    const dates = (spacing < MONTH ? evenReadings : monthStarts)(first, last, spacing).map(reading => new Date(reading));
    const day = date => `${date.getUTCDate()} ${MONTH_NAMES[date.getUTCMonth()]}`;
    const [fine, coarse] = spacing < DAY
      ? [date => date.toISOString().slice(11, spacing < MINUTE ? 19 : 16), date => `${day(date)} ${date.getUTCFullYear()}`]
      : [spacing < MONTH ? day : date => MONTH_NAMES[date.getUTCMonth()], date => date.getUTCFullYear()];
    return {
      tickvals: dates.map(date => this.timeOf(date.getTime())),
      ticktext: dates.map((date, i) => (i > 0 && coarse(date) === coarse(dates[i - 1]) ? fine(date) : `${fine(date)}<br>${coarse(date)}`)),
      tickangle: 0,
      unifiedhovertitle: { text: ' ' },
    };
  }

  toInput(range) {
    return range.map(time => this.labeller([])(time).replace(' ', 'T'));
  }

  fromInput(box) {
    return this.timeOf(box.valueAsNumber);
  }
}

function evenReadings(first, last, spacing) {
  const start = Math.ceil((first - FIRST_MONDAY) / spacing) * spacing + FIRST_MONDAY;
  return Array.from({ length: Math.max(0, Math.floor((last - start) / spacing) + 1) }, (_, i) => start + i * spacing);
}

function monthStarts(first, last, spacing) {
  const readings = [];
  const date = new Date(first);
  date.setUTCMonth(0, 1);
  date.setUTCHours(0, 0, 0, 0);
  for (; date <= last; date.setUTCMonth(date.getUTCMonth() + Math.round(spacing / MONTH))) {
    if (date >= first) readings.push(date.getTime());
  }
  return readings;
}
