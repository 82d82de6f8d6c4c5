const STEPS_PER_PAGE = 50;

/**
 * The plan as a table: a row for each step within the window, and a column for each curve that the charts show.
 * Each group of columns is { title, selection, stepped }. Rates are read from a step's start, and levels as it ends.
 */
function planTable(section, times, groups, timeWindow) {
  const table = element('table');
  const position = element('span', { className: 'hint' });
  const earlier = element('button', { onclick: () => turnTo(page - 1) }, 'Earlier');
  const later = element('button', { onclick: () => turnTo(page + 1) }, 'Later');
  const pager = element('div', { className: 'pager' }, position, earlier, later);
  section.append(element('div', { className: 'scroll', tabIndex: 0 }, table), pager);
  const digits = digitsToSeparate(times);
  let page = 0;

  function cell({ curve, stepped, first }, step) {
    const value = stepped ? valueAt(curve, times[step], true) : valueBefore(curve, times[step + 1]);
    const text = formatNumber(value);
    const node = element('td', {}, text);
    node.classList.toggle('first', first);
    node.classList.toggle('zero', value === 0);
    node.classList.toggle('changed', stepped && step > 0 && text !== formatNumber(valueAt(curve, times[step - 1], true)));
    return node;
  }

  function turnTo(wanted) {
    page = wanted;
    const [from, to] = timeWindow.range;
    const steps = [...times.keys()].filter(step => times[step] < to && times[step + 1] > from);
    const rows = steps.slice(page * STEPS_PER_PAGE, (page + 1) * STEPS_PER_PAGE);
    const filled = groups.filter(group => group.selection.shown.length > 0);
    const columns = filled.flatMap(({ selection, stepped }) => selection.shown.map((curve, i) => ({ curve, stepped, first: i === 0 })));
    table.replaceChildren(
      element('thead', {},
        element('tr', {},
          element('th', { rowSpan: 2, scope: 'col' }, 'Time'),
          ...filled.map(group => element('th', { colSpan: group.selection.shown.length, scope: 'colgroup' }, group.title))),
        element('tr', {},
          ...columns.map(({ curve, first }) =>
            element('th', { scope: 'col', className: first ? 'first' : '', title: curve.name }, curve.name)))),
      element('tbody', {}, ...rows.map(step => element('tr', {},
        element('th', { scope: 'row' }, `${formatNumber(times[step], digits)} – ${formatNumber(times[step + 1], digits)}`),
        ...columns.map(column => cell(column, step))))));
    position.textContent = `Steps ${rows[0] + 1} to ${rows.at(-1) + 1} of ${times.length - 1}`;
    pager.hidden = rows.length === times.length - 1;
    earlier.disabled = page === 0;
    later.disabled = rows.at(-1) === steps.at(-1);
  }

  timeWindow.addEventListener('change', () => turnTo(0));
  for (const { selection } of groups) selection.addEventListener('change', () => turnTo(page));
  turnTo(0);
}
