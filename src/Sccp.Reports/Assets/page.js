// Fills the page's sections from its data.

const MOST_SWINGS = 200;
const OPENING_SWINGS = 30;

const report = JSON.parse(document.getElementById('data').textContent);
const sharedWindow = new TimeWindow(report.steps[0], report.steps.at(-1));
const selections = new Map(report.panels.map(panel => [panel.id, new Selection(readCurves(panel), panel.leading)]));

// A year of daily cycles would be drawn as a solid block, so such a plan opens on its first few.
const planned = ['levels', 'rates'].flatMap(id => selections.get(id)?.shown ?? []);
const firstToSwing = swings => Math.min(...planned.map(curve => timeOfSwings(curve, swings)));
if (firstToSwing(MOST_SWINGS) < Infinity) sharedWindow.show(sharedWindow.start, firstToSwing(OPENING_SWINGS));

makeRoomFor(report.panels.filter(panel => panel.style === 'heat').flatMap(panel => panel.curves.map(curve => curve.name)));
for (const panel of report.panels) {
  const section = document.getElementById(panel.id);
  const selection = selections.get(panel.id);
  if (selection.all.length > 1) section.querySelector('.head').append(picker(selection));
  if (panel.style === 'heat') heatMap(section, selection, sharedWindow);
  else lineChart(section, selection, sharedWindow, panel.style === 'steps');
}

const columnGroups = [
  { title: 'Rate during the step', selection: selections.get('rates'), stepped: true },
  { title: 'Level at its end', selection: selections.get('levels'), stepped: false },
];
planTable(document.getElementById('plan'), report.steps, columnGroups.filter(group => group.selection), sharedWindow);
const boundsSection = document.getElementById('bounds');
if (boundsSection) boundsCharts(boundsSection, report.history);
bindWindowControls(document.getElementById('window'), sharedWindow);
