const ITEMS_PER_PAGE = 15;

/** The work lists of one resource at a time, for the periods within the window. */
function workLists(section, work, timeWindow) {
  const { clock } = timeWindow;
  const choice = element('select', { ariaLabel: 'Resource', onchange: () => pages.turnTo(0) },
    ...work.resources.map(resource => element('option', {}, resource.name)));
  const table = element('table', { className: 'list' });
  const label = clock.labeller(work.times);
  const pages = pager('Items', ITEMS_PER_PAGE, listed, show);
  section.querySelector('.head').append(choice);
  section.append(element('div', { className: 'scroll', tabIndex: 0 }, table), pages.bar);

  function listed() {
    const { periods } = work.resources[choice.selectedIndex];
    const [from, to] = timeWindow.range;
    return { all: periods.length, rows: [...periods.keys()].filter(i => work.times[periods[i]] < to && work.times[periods[i] + 1] > from) };
  }

  function show(rows) {
    const { periods, activities, amounts, loads } = work.resources[choice.selectedIndex];
    const row = (tag, ...texts) => element('tr', {}, ...texts.map((text, i) => element(tag, { className: i < 2 ? 'text' : '' }, text)));
    table.replaceChildren(row('th', 'Time', 'By priority', work.amount, 'Load'), ...rows.map(i => {
      const rank = i - periods.indexOf(periods[i]);
      const when = rank === 0 || i === rows[0] ? clock.span(label, work.times[periods[i]], work.times[periods[i] + 1]) : '';
      const what = `${rank + 1}. ${work.activities[activities[i]]}`;
      return row('td', when, what, formatNumber(amounts[i], 4), `${formatNumber(loads[i], 3)}%`);
    }));
  }

  timeWindow.addEventListener('change', () => pages.turnTo(0));
  pages.turnTo(0);
}
