// Colours and their legends. The ramps change steadily in lightness, so they read with any colour vision and in grey.

const pageColour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
const COLOURS = Object.fromEntries(
  ["ink", "faint", "rule", "wall", "glass", "fault", "lit", "sun", "bare"].map((name) => [name, pageColour(name)]),
);

const COVERAGE_RAMP = ["#fffbe0", "#e2f0bd", "#a5d9bd", "#62b8c6", "#3d86bd", "#3b559f"];
const OFFSET_RAMP = ["#fdfbea", "#cfe3e8", "#9bb0db", "#8a6bb8", "#6a1b7f"];
const SUN_RAMP = ["#1b1636", "#55206b", "#9c2f68", "#dc563f", "#f9a02c", "#fcf0a0"];

/** Maps the values from `low` to `high` onto a ramp. */
function colourScale(ramp, low, high) {
  const stops = ramp.map((hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16)));
  const shades = Array.from({ length: 256 }, (_, shade) => {
    const place = (shade / 255) * (stops.length - 1);
    const below = Math.min(Math.floor(place), stops.length - 2);
    const mixed = stops[below].map((channel, i) => channel + (place - below) * (stops[below + 1][i] - channel));
    return `rgb(${mixed.map(Math.round)})`;
  });
  const share = (value) => (high > low ? clamp((value - low) / (high - low), 0, 1) : 0.5);
  return { ramp, low, high, colour: (value) => shades[Math.round(255 * share(value))] };
}

function scaleLegend(scale, title, format) {
  const bar = element("span", "ramp");
  bar.style.background = `linear-gradient(to right, ${scale.ramp})`;
  return element("span", "key", element("span", "", title), format(scale.low), bar, format(scale.high));
}

function swatchLegend(colour, label) {
  const swatch = element("span", "swatch");
  swatch.style.background = colour;
  return element("span", "key", swatch, element("bdi", "", label));
}
