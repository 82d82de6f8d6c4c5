// Fills the page's sections from its data.

const report = JSON.parse(document.getElementById('data').textContent);
const sharedWindow = new TimeWindow(report.steps[0], report.steps.at(-1));
const selections = new Map();

for (const panel of report.panels) {
  const section = document.getElementById(panel.id);
  const selection = new Selection(readCurves(panel), panel.leading);
  selections.set(panel.id, selection);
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
