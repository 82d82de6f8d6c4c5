// A curve is { name, stepped, times, values, peak, guides }: its corners, in order, and the limits that are drawn with it. Stepped
// curves hold each value until the next time. A limit's value is null while there is none.

/** To keep the page small, its data give each corner as an index into times that curves share. */
function readCurve({ name, stepped, axis, at, values, guides = [] }, axes) {
  const limits = guides.map(guide => readCurve(guide, axes));
  const peak = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return { name, stepped, values, peak, times: at.map(index => axes[axis].times[index]), guides: limits };
}

/** The last corner at or before a time. */
function cornerAt(curve, time) {
  let low = 0;
  for (let high = curve.times.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (curve.times[middle] <= time) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The value at a time, after any jump there. */
function valueAt(curve, time) {
  const { times, values, stepped } = curve;
  const i = cornerAt(curve, time);
  if (stepped || i === times.length - 1) return values[i];
  return values[i] + (values[i + 1] - values[i]) * (time - times[i]) / (times[i + 1] - times[i]);
}

/** The value of a curve that is not stepped, just before a time. */
function valueBefore(curve, time) {
  let i = cornerAt(curve, time);
  while (curve.times[i - 1] === time) i--;
  return curve.times[i] === time ? curve.values[i] : valueAt(curve, time);
}

/** The mean over a span of time. */
function meanOver(curve, from, to) {
  const parts = piecesWithin(curve, [from, to]);
  return parts.reduce((sum, part) => sum + valueAt(curve, (part.from + part.to) / 2) * (part.to - part.from) / (to - from), 0);
}

/** The pieces { from, to, value } of a curve that lie within a window of time, each with the value at its corner. */
function piecesWithin(curve, [from, to]) {
  const { times, values } = curve;
  const pieces = [];
  for (let i = cornerAt(curve, from); i + 1 < times.length && times[i] < to; i++) {
    if (times[i + 1] > times[i]) pieces.push({ from: Math.max(times[i], from), to: Math.min(times[i + 1], to), value: values[i] });
  }
  return pieces;
}

/** The pieces within a window or, where there are more than `most`, the means over that many even spans. */
function cellsWithin(curve, [from, to], most) {
  const pieces = piecesWithin(curve, [from, to]);
  if (pieces.length <= most) return pieces;
  const width = (to - from) / most;
  return Array.from({ length: most }, (_, i) => {
    const span = [from + i * width, from + (i + 1) * width];
    const area = piecesWithin(curve, span).reduce((sum, piece) => sum + piece.value * (piece.to - piece.from), 0);
    return { from: span[0], to: span[1], value: area / width };
  });
}

/** The time by which a curve has travelled its own height so many times, or Infinity if it never has. */
function timeOfSwings({ times, values }, swings) {
  const height = values.reduce((high, value) => Math.max(high, value)) - values.reduce((low, value) => Math.min(low, value));
  for (let i = 1, travelled = 0; i < values.length; i++) {
    travelled += Math.abs(values[i] - values[i - 1]);
    if (travelled > swings * height) return times[i];
  }
  return Infinity;
}
