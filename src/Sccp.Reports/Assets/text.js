// Numbers and names as the page shows them. Names only ever enter the page as text.

/** A number to so many significant digits, the same in every locale. */
function formatNumber(value, digits = 5) {
  const size = Math.abs(value);
  if (size === 0) return '0';
  if (size < 1e-4 || size >= 1e9) return value.toExponential(digits - 1).replace(/\.?0*e\+?/, 'e');
  return String(size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)));
}

/** The fewest digits, from five up, that tell distinct times apart. */
function digitsToSeparate(times) {
  let digits = 5;
  while (digits < 17 && new Set(times.map(time => formatNumber(time, digits))).size < times.length) digits++;
  return digits;
}

/** A name that loses its middle if it is long. */
function shortened(name, longest) {
  const letters = [...name];
  const kept = Math.floor((longest - 1) / 2);
  return letters.length > longest ? [...letters.slice(0, kept), '…', ...letters.slice(-kept)].join('') : name;
}

/** A name for Plotly, which reads markup, %{fields} and $formulas$ in its labels. */
function plotlyText(name) {
  return shortened(name, 48).replace(/[&<>%$]/g, letter => `&#${letter.charCodeAt(0)};`);
}

/** An element with properties and children. Strings among the children become text. */
function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}
