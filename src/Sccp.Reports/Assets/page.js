// Fills the page's sections from its data.

const MOST_SWINGS = 80;
const OPENING_SWINGS = 30;
const FEWEST_SWINGS = 4;

const report = JSON.parse(document.getElementById('data').textContent);
const planClock = 'origin' in report.clock ? new DateClock(report.clock) : new NumberClock(report.clock);
const sharedWindow = new TimeWindow(report.steps[0], report.steps.at(-1), planClock);
const selections = new Map(report.panels.map(panel =>
  [panel.id, new Selection(panel.curves.map(curve => readCurve(curve, report.axes)), panel.leading)]));

// A year of daily cycles would be drawn as a solid block, so such a plan opens on its first few, or its first week.
const planned = ['levels', 'rates'].flatMap(id => selections.get(id)?.shown ?? []);
const firstToSwing = swings => Math.min(...planned.map(curve => timeOfSwings(curve, swings)));
if (firstToSwing(MOST_SWINGS) < Infinity) {
  const week = planClock.isDated ? 7 * DAY / planClock.milliseconds : Infinity;
  const holdsCycles = firstToSwing(FEWEST_SWINGS) < sharedWindow.start + week;
  sharedWindow.show(sharedWindow.start, Math.min(firstToSwing(OPENING_SWINGS), holdsCycles ? sharedWindow.start + week : Infinity));
}

makeRoomFor(report.panels.filter(panel => panel.style === 'heat').flatMap(panel => panel.curves.map(curve => curve.name)));
for (const panel of report.panels) {
  const section = document.getElementById(panel.id);
  const selection = selections.get(panel.id);
  if (selection.all.length > 1) section.querySelector('.head').append(picker(selection));
  if (panel.style === 'heat') heatMap(section, selection, sharedWindow);
  else lineChart(section, selection, sharedWindow, { unit: panel.unit, isLow: panel.style === 'input' });
}

if (report.work.resources.length > 0) workLists(document.getElementById('work'), report.work, sharedWindow);
const columnGroups = [
  { title: 'Mean rate during the step', selection: selections.get('rates'), isRate: true },
  { title: 'Level at its start', selection: selections.get('levels'), isRate: false },
];
planTable(document.getElementById('plan'), report.steps, columnGroups.filter(group => group.selection), sharedWindow);
if (report.history.seconds.length > 1) boundsCharts(document.getElementById('bounds'), report.history);
bindWindowControls(document.getElementById('window'), sharedWindow);
