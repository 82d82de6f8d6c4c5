const STEPS_PER_PAGE = 50;

// A value below this share of its curve's peak is rounding, and is shown as zero.
const ROUNDING = 1e-10;

/**
 * The plan as a table: a row for each step within the window, and a column for each curve that the charts show.
 * Each group of columns is { title, selection, isRate }. A rate is the step's mean, and a level is read at its start, as on the screen.
 */
function planTable(section, times, groups, timeWindow) {
  const { clock } = timeWindow;
  const table = element('table');
  const label = clock.labeller(times);
  const pages = pager('Steps', STEPS_PER_PAGE, listed, show);
  const lastStep = times.length - 2;
  section.append(element('div', { className: 'scroll', tabIndex: 0 }, table), pages.bar);

  function listed() {
    const [from, to] = timeWindow.range;
    return { all: lastStep + 1, rows: [...times.keys()].filter(step => times[step] < to && times[step + 1] > from) };
  }

  function cell({ curve, isRate, first }, step) {
    const tidy = value => (Math.abs(value) < ROUNDING * curve.peak ? 0 : value);
    const rate = k => tidy(meanOver(curve, times[k], times[k + 1]));
    const value = !isRate ? tidy(valueAt(curve, times[step])) : step <= lastStep ? rate(step) : null;
    const text = value === null ? '' : formatNumber(value);
    const node = element('td', {}, text);
    node.classList.toggle('first', first);
    node.classList.toggle('zero', value === 0);
    node.classList.toggle('changed', isRate && step > 0 && text !== formatNumber(rate(step - 1)));
    return node;
  }

  function show(steps) {
    const filled = groups.filter(group => group.selection.shown.length > 0);
    const columns = filled.flatMap(({ selection, isRate }) => selection.shown.map((curve, i) => ({ curve, isRate, first: i === 0 })));
    const row = (step, when) => element('tr', {}, element('th', { scope: 'row' }, when), ...columns.map(column => cell(column, step)));
    table.replaceChildren(
      element('thead', {},
        element('tr', {},
          element('th', { rowSpan: 2, scope: 'col' }, 'Time'),
          ...filled.map(group => element('th', { colSpan: group.selection.shown.length, scope: 'colgroup' }, group.title))),
        element('tr', {},
          ...columns.map(({ curve, first }) =>
            element('th', { scope: 'col', className: first ? 'first' : '', title: curve.name }, curve.name)))),
      element('tbody', {}, ...steps.map(step => row(step, clock.span(label, times[step], times[step + 1])))),
      element('tfoot', {}, ...(steps.at(-1) === lastStep ? [row(lastStep + 1, `${label(times.at(-1))}, the end`)] : [])));
  }

  timeWindow.addEventListener('change', () => pages.turnTo(0));
  for (const { selection } of groups) selection.addEventListener('change', () => pages.turnTo());
  pages.turnTo(0);
}
