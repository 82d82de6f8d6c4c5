// The controls by which the reader chooses curves and a window of time.

const MOST_MATCHES = 120;

/** A drop-down list that finds curves by any words of their names. */
function picker(selection) {
  const summary = element('summary');
  const search = element('input', { type: 'search', placeholder: 'Find by name', ariaLabel: 'Find by name', oninput: list });
  const rows = element('div', { className: 'matches' });
  const count = element('p', { className: 'hint' });
  let listed = [];
  const showListed = element('button', { onclick: () => replace(listed) }, 'Show these');
  const actions = element('div', { className: 'actions' },
    showListed,
    element('button', { onclick: () => replace([]) }, 'Clear'),
    element('button', { onclick: () => { search.value = ''; replace(selection.leading); } }, 'Reset'));
  const details = element('details', { className: 'picker', ontoggle: list }, summary, element('div', {}, search, rows, count, actions));

  function list() {
    const words = search.value.toLowerCase().split(/\s+/);
    const matches = selection.all.filter(curve => words.every(word => curve.name.toLowerCase().includes(word)));
    listed = matches.slice(0, MOST_MATCHES);
    rows.replaceChildren(...listed.map(curve => element('label', {},
      element('input', { type: 'checkbox', checked: selection.shown.includes(curve), onchange: () => selection.toggle(curve) }),
      curve.name)));
    count.textContent = listed.length < matches.length ? `The first ${listed.length} of ${matches.length}` : `${matches.length} found`;
    showListed.disabled = listed.length === 0;
  }

  function replace(curves) {
    selection.show(curves);
    list();
  }

  const summarise = () => { summary.textContent = `${selection.shown.length} of ${selection.all.length}`; };
  selection.addEventListener('change', summarise);
  summarise();
  document.addEventListener('pointerdown', event => { details.open &&= details.contains(event.target); });
  details.addEventListener('keydown', event => { details.open &&= event.key !== 'Escape'; });
  return details;
}

/** Buttons that turn the pages of a table. `listed` gives { rows, all }: the numbers of the rows in view, and how many exist. */
function pager(noun, perPage, listed, show) {
  const position = element('span', { className: 'hint' });
  const earlier = element('button', { onclick: () => turnTo(page - 1) }, 'Earlier');
  const later = element('button', { onclick: () => turnTo(page + 1) }, 'Later');
  const bar = element('div', { className: 'pager' }, position, earlier, later);
  let page = 0;

  function turnTo(wanted = page) {
    page = wanted;
    const { rows, all } = listed();
    const shown = rows.slice(page * perPage, (page + 1) * perPage);
    show(shown);
    position.textContent = shown.length > 0 ? `${noun} ${shown[0] + 1} to ${shown.at(-1) + 1} of ${all}` : 'None in this time';
    bar.hidden = shown.length === all;
    earlier.disabled = page === 0;
    later.disabled = shown.at(-1) === rows.at(-1);
  }

  return { bar, turnTo };
}

/** Ties the two boxes and the button of the top bar to the window of time. */
function bindWindowControls(form, timeWindow) {
  const { from, to, whole } = form.elements;
  const { clock } = timeWindow;
  const update = () => {
    [from.value, to.value] = clock.toInput(timeWindow.range);
    whole.disabled = timeWindow.isWhole;
    whole.textContent = timeWindow.isWhole || clock.isDated ? 'Whole plan' : `Whole plan, to ${formatNumber(timeWindow.end)}`;
  };
  form.onchange = () => timeWindow.show(...[from, to].map(box => (box.value === '' ? undefined : clock.fromInput(box))));
  whole.onclick = () => timeWindow.show();
  timeWindow.addEventListener('change', update);
  update();
}
