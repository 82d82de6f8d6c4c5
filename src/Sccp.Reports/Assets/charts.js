// The charts, drawn by Plotly.

const PALETTE = ['#2a7ad0', '#e8802a', '#2fa065', '#d6455d', '#8a63d2', '#1aa7b8', '#b8960f', '#d062b0', '#7d8798', '#96603c'];
const MOST_CELLS = 4000;
const MOST_HOVER_POINTS = 20000;

// A limit further from the curves than this many times their height would flatten them, so the chart does not reach for it.
const FARTHEST_GUIDE = 2;
const narrowScreen = matchMedia('(max-width: 640px)');
const darkScreen = matchMedia('screen and (prefers-color-scheme: dark)');
const touchScreen = matchMedia('(pointer: coarse)');

const themeColor = name => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

// The room left of every chart. It is the same for all, so that their time axes line up.
let gutter = 68;

const ruler = Object.assign(element('canvas').getContext('2d'), { font: `12px ${getComputedStyle(document.body).fontFamily}` });

/** A name cut to fit beside a row of a heat map. */
function rowName(name, pixels = 150) {
  let longest = 40;
  while (ruler.measureText(shortened(name, longest)).width > pixels) longest--;
  return shortened(name, longest);
}

/** Widens the gutter to hold the names of a heat map's rows. */
function makeRoomFor(names) {
  for (const name of names) gutter = Math.max(gutter, Math.ceil(ruler.measureText(rowName(name)).width) + 10);
}

/** Draws a figure { traces, layout } in the page's style. */
function plot(chart, { traces, layout }) {
  const rule = themeColor('rule');
  const axis = { gridcolor: rule, zerolinecolor: rule, automargin: true, exponentformat: 'power', ticklabelstandoff: 4 };
  // Once the window has been resized, Plotly fills its container, which therefore needs a height of its own.
  const height = layout.height ?? (narrowScreen.matches ? 220 : 250);
  chart.style.height = `${height}px`;
  return Plotly.react(chart, traces, {
    height,
    margin: { l: narrowScreen.matches ? 52 : gutter, r: 14, t: 8, b: 40 },
    font: { family: getComputedStyle(document.body).fontFamily, size: 12, color: themeColor('muted') },
    hoverlabel: { bgcolor: themeColor('card'), bordercolor: themeColor('rule'), font: { color: themeColor('ink') }, namelength: -1 },
    paper_bgcolor: themeColor('card'),
    plot_bgcolor: themeColor('card'),
    showlegend: false,
    // A finger that drags must scroll the page.
    dragmode: touchScreen.matches ? false : 'zoom',
    ...layout,
    xaxis: { ...axis, hoverformat: '.6~g', ...layout.xaxis },
    yaxis: { ...axis, fixedrange: true, ...layout.yaxis },
  }, { displayModeBar: false, responsive: true, showTips: false, doubleClick: 'autosize' });
}

/** Draws a chart, and again whenever one of the sources or the screen changes. */
function keepDrawn(chart, figure, ...sources) {
  const draw = () => plot(chart, figure());
  for (const source of [...sources, narrowScreen, darkScreen]) source.addEventListener('change', draw);
  draw();
  return draw;
}

/** Keeps a chart of time drawn, and lets zooming in it move the window of them all. */
function keepDrawnOverTime(chart, figure, selection, timeWindow) {
  const draw = keepDrawn(chart, figure, selection, timeWindow);
  chart.on('plotly_relayout', change => {
    if (change['xaxis.autorange']) timeWindow.show();
    else if ('xaxis.range[0]' in change || 'xaxis.range[1]' in change) timeWindow.show(...chart.layout.xaxis.range);
  });
  return draw;
}

/** The time axis of a chart. */
function timeAxis({ range, clock }) {
  return { range: [...range], ...clock.axis(range, narrowScreen.matches ? 4 : 10) };
}

/** The corners of a curve within a window, and points at the probes too: Plotly reads out only points that it was given. */
function linePoints(curve, [from, to], probes) {
  const points = [];
  for (let i = cornerAt(curve, from); i < curve.times.length && curve.times[i] < to; i++) {
    if (curve.times[i] > from) points.push([curve.times[i], curve.values[i]]);
  }
  const corners = new Set(points.map(([time]) => time));
  for (const time of new Set([from, ...probes])) {
    if (!corners.has(time)) points.push([time, valueAt(curve, time)]);
  }
  points.push([to, curve.stepped ? valueAt(curve, to) : valueBefore(curve, to)]);
  points.sort((p, q) => p[0] - q[0]);
  return { x: points.map(p => p[0]), y: points.map(p => p[1]) };
}

/** Times at which every curve gets a point: an even spread and, where they are few enough, the corners of them all. */
function probeTimes(curves, [from, to]) {
  const spacing = 10 ** Math.floor(Math.log10((to - from) / 25));
  const even = Array.from({ length: Math.ceil((to - from) / spacing) }, (_, i) => (Math.ceil(from / spacing) + i) * spacing);
  const corners = new Set(curves.flatMap(curve => curve.times.filter(time => time > from && time < to)));
  return [...even.filter(time => time > from && time < to), ...(corners.size * curves.length <= MOST_HOVER_POINTS ? corners : [])];
}

/** A range with a little room either side, so that a line along zero is not cut in half, nor a flat one magnified into noise. */
function paddedRange(values, guideValues, withZero) {
  const extremes = (all, start) => [Math.min, Math.max].map(extreme => all.reduce((soFar, value) => extreme(soFar, value), start));
  const [least, most] = extremes(values, withZero ? 0 : values[0] ?? 0);
  const reach = FARTHEST_GUIDE * Math.max(most - least, Math.abs(most));
  const near = guideValues.filter(value => value !== null && value >= least - reach && value <= most + reach);
  const [low, high] = extremes([most, ...near], least);
  const room = 0.04 * Math.max(high - low, 1e-3 * Math.abs(high)) || 1;
  return [low - room, high + room];
}

const isTarget = guide => guide.name === 'target';

/** An unseen line that heads the values under the pointer with their date, which Plotly's own heading cannot hold. */
function dateReadout({ x, y }, clock) {
  return { x, y, customdata: x.map(clock.labeller([])), mode: 'lines', line: { width: 0 }, hovertemplate: '%{customdata}<extra></extra>' };
}

/** Curves as lines, with their limits dashed, under a legend whose entries hide and show them. */
function lineChart(section, selection, timeWindow, { unit, isLow }) {
  const legend = section.appendChild(element('div', { className: 'legend' }));
  const chart = section.appendChild(element('div', { className: 'chart' }));
  const hidden = new Set();
  const colorOf = curve => PALETTE[selection.shown.indexOf(curve) % PALETTE.length];

  function figure() {
    const curves = selection.shown.filter(curve => !hidden.has(curve));
    const probes = probeTimes(curves, timeWindow.range);
    const trace = (curve, at, line) =>
      ({ ...linePoints(curve, timeWindow.range, at), mode: 'lines', line: { ...line, shape: curve.stepped ? 'hv' : 'linear' } });
    const lines = curves.map(curve =>
      ({ ...trace(curve, probes, { color: colorOf(curve), width: 2 }), name: plotlyText(curve.name), hovertemplate: '%{y:.5~g}' }));
    const guides = curves.flatMap(curve => curve.guides.map(guide =>
      ({ ...trace(guide, [], { color: colorOf(curve), width: 1.2, dash: isTarget(guide) ? 'dot' : 'dash' }), hoverinfo: 'skip' })));
    const dates = timeWindow.clock.isDated ? lines.slice(0, 1).map(line => dateReadout(line, timeWindow.clock)) : [];
    const heights = traces => traces.flatMap(line => line.y);
    return {
      traces: [...guides, ...dates, ...lines],
      layout: {
        ...(isLow && { height: 170 }),
        hovermode: curves.length <= 12 ? 'x unified' : 'closest',
        xaxis: { ...timeAxis(timeWindow), spikecolor: themeColor('muted'), spikethickness: 1 },
        yaxis: {
          range: paddedRange(heights(lines), heights(guides), timeWindow.isWhole),
          title: { text: plotlyText(unit), standoff: 6 },
        },
      },
    };
  }

  function entry(curve) {
    const button = element('button', { ariaPressed: 'true' }, curve.name);
    button.style.setProperty('--swatch', colorOf(curve));
    button.onclick = () => {
      if (!hidden.delete(curve)) hidden.add(curve);
      button.ariaPressed = String(!hidden.has(curve));
      draw();
    };
    return button;
  }

  function listEntries() {
    hidden.clear();
    const guides = selection.shown.flatMap(curve => curve.guides);
    const keys = [['limit', !guides.every(isTarget)], ['target', guides.some(isTarget)]];
    legend.replaceChildren(
      ...selection.shown.map(entry),
      ...keys.filter(([, isDrawn]) => isDrawn).map(([name]) => element('span', { className: `key ${name}` }, name)));
  }

  selection.addEventListener('change', listEntries);
  listEntries();
  const draw = keepDrawnOverTime(chart, figure, selection, timeWindow);
}

/** Stepped curves of shares as rows of coloured cells. The cells are bars, which spares the page Plotly's far larger full bundle. */
function heatMap(section, selection, timeWindow) {
  section.append(element('div', { className: 'scale hint' }, 'idle', element('span'), 'full'));
  const chart = section.appendChild(element('div', { className: 'chart' }));

  function figure() {
    const rows = selection.shown;
    const most = Math.min(400, Math.ceil(MOST_CELLS / rows.length));
    const cells = rows.flatMap((curve, row) => cellsWithin(curve, timeWindow.range, most).map(cell => ({ ...cell, row })));
    const span = ({ from, to }) => timeWindow.clock.span(timeWindow.clock.labeller([from, to]), from, to, 'to');
    const plotHeight = Math.max(rows.length, 1) * (rows.length > 8 ? 20 : 32);
    return {
      traces: [{
        type: 'bar',
        orientation: 'h',
        width: 0.88,
        y: cells.map(cell => cell.row),
        base: cells.map(cell => cell.from),
        x: cells.map(cell => cell.to - cell.from),
        hovertext: cells.map(cell => `${plotlyText(rows[cell.row].name)}<br>${formatNumber(100 * cell.value, 4)}% from ${span(cell)}`),
        hoverinfo: 'text',
        marker: {
          color: cells.map(cell => cell.value),
          line: { width: 0 },
          cmin: 0,
          cmax: 1,
          colorscale: [[0, 'idle'], [0.5, 'half'], [0.9, 'busy'], [1, 'full']].map(([share, name]) => [share, themeColor(name)]),
        },
      }],
      layout: {
        height: plotHeight + 48,
        barmode: 'overlay',
        hovermode: 'closest',
        xaxis: { ...timeAxis(timeWindow), showgrid: false },
        yaxis: {
          range: [rows.length - 0.5, -0.5],
          tickvals: rows.map((_, row) => row),
          ticktext: rows.map(curve => plotlyText(narrowScreen.matches ? rowName(curve.name, 105) : rowName(curve.name))),
          showgrid: false,
          zeroline: false,
        },
      },
    };
  }

  keepDrawnOverTime(chart, figure, selection, timeWindow);
}

/** The two bounds, and the gap between them, against the seconds of the solve. */
function boundsCharts(section, history) {
  const trace = (name, y, color) => ({
    name, y, x: history.seconds, mode: 'lines+markers', line: { color, width: 2, shape: 'hv' }, hovertemplate: '%{y:.9~g}',
  });
  const layout = title => ({
    height: 230,
    margin: { l: 56, r: 14, t: 28, b: 40 },
    hovermode: 'x unified',
    xaxis: { title: { text: 'seconds', standoff: 4 }, hoverformat: '.3~g' },
    yaxis: { title: { text: title, standoff: 8 }, fixedrange: false },
  });
  const charts = [0, 1].map(() => element('div', { className: 'chart' }));
  section.append(element('div', { className: 'pair' }, ...charts));

  keepDrawn(charts[0], () => ({
    traces: [trace('upper bound', history.upper, PALETTE[1]), trace('lower bound', history.lower, PALETTE[0])],
    layout: { ...layout('bounds'), showlegend: true, legend: { orientation: 'h', x: 1, xanchor: 'right', y: 1, yanchor: 'bottom' } },
  }));
  const decades = history.gap.filter(gap => gap > 0).map(Math.log10);
  if (decades.length === 0) return;
  const range = [Math.floor(Math.min(...decades)) - 0.1, Math.ceil(Math.max(...decades)) + 0.1];
  const logarithmic = { type: 'log', range, dtick: range[1] - range[0] > 8 ? 2 : 1, tickformat: '.0e' };
  keepDrawn(charts[1], () => ({
    traces: [{ ...trace('gap', history.gap, PALETTE[2]), hovertemplate: '%{y:.2e}' }],
    layout: { ...layout(), yaxis: { ...layout('gap').yaxis, ...logarithmic } },
  }));
}
