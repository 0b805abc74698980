// The build joins the scripts of this folder into one module, in the order of CMakeLists.txt.
// This one makes elements and formats numbers. Text only ever enters the page as text nodes.

const byId = (id) => document.getElementById(id);

/** `children` are elements, or strings that stay text. */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

const clamp = (value, low, high) => Math.min(high, Math.max(low, value));
const radians = (angle) => (angle * Math.PI) / 180;
const degrees = (angle) => (angle * 180) / Math.PI;
const twoDigits = (number) => String(number).padStart(2, "0");
const grouped = (number) => Math.round(number).toLocaleString("en-GB");
const percent = (share, decimals = 1) => `${(100 * share).toFixed(decimals)} %`;

/** The least and the greatest of `values`, passing over null. Spreading would overflow the stack on long lists. */
function extent(values) {
  let low = Infinity;
  let high = -Infinity;
  for (const value of values) {
    if (value === null) continue;
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return low <= high ? [low, high] : [0, 0];
}

/** The first of `items` with the highest score. */
function best(items, score) {
  const scores = items.map(score);
  return items[scores.indexOf(extent(scores)[1])];
}

/** 1, 2 or 5 times a power of ten that divides `span` into at most `parts`. */
function roundStep(span, parts) {
  const least = (span || 1) / parts;
  const power = 10 ** Math.floor(Math.log10(least));
  return power * [1, 2, 5, 10].find((factor) => factor * power >= least);
}

const MONTHS = "January February March April May June July August September October November December".split(" ");
