// The two sliders that move the sun: date and hour where the site is known, or else azimuth and altitude.

import type { Location } from "../data";
import { element } from "../dom";
import { best, indices, MONTHS, twoDigits } from "../numbers";
import { dateOf, type Sun, sunPosition, towards } from "./sun_position";

interface Scale {
  id: string;
  label: string;
  range: [min: number, max: number, step: number];
  value: number;
  inWords(value: number): string;
}

function dateInWords(day: number) {
  const date = dateOf(day);
  return `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`;
}

const hourInWords = (hour: number) => `${twoDigits(Math.floor(hour))}:${twoDigits(Math.round(60 * hour) % 60)}`;

/** They open on a day of late summer, at the hour that comes nearest to the preferred light. */
function dateAndHour(location: Location, preferred: Sun): Scale[] {
  const day = location.latitude >= 0 ? 233 : 52;
  const wanted = towards(preferred, 0);
  const likeness = (time: number) => {
    const sun = towards(sunPosition(location, day, time), 0);
    return sun[2] < 0.15 ? sun[2] - 2 : sun.reduce((sum, part, axis) => sum + part * wanted[axis], 0);
  };
  const hour = best(indices(48).map((half) => half / 2), likeness);
  const zone = `UTC${location.timeZone < 0 ? "" : "+"}${location.timeZone}`;
  return [
    { id: "sun-day", label: "Date", range: [1, 365, 1], value: day, inWords: dateInWords },
    { id: "sun-hour", label: `Hour, ${zone}`, range: [0, 24, 0.25], value: hour, inWords: hourInWords },
  ];
}

function azimuthAndAltitude({ azimuth, altitude }: Sun): Scale[] {
  const inWords = (angle: number) => `${angle}°`;
  return [
    { id: "sun-azimuth", label: "Sun's azimuth", range: [0, 360, 1], value: azimuth, inWords },
    { id: "sun-altitude", label: "Altitude", range: [0, 90, 1], value: altitude, inWords },
  ];
}

function slider({ id, label, range: [min, max, step], value, inWords }: Scale) {
  const input = Object.assign(element("input"), { id, type: "range", min, max, step, value });
  const output = Object.assign(element("output"), { ariaLive: "off" });
  const write = () => (input.ariaValueText = output.textContent = inWords(input.valueAsNumber));
  input.addEventListener("input", write);
  write();
  return { input, box: element("div", "slider", Object.assign(element("label", "", label), { htmlFor: id }), output, input) };
}

/** Sliders set near the `preferred` sun. `listener` is called now and whenever they move. */
export function sunSliders(location: Location | undefined, preferred: Sun, listener: (sun: Sun) => void): HTMLElement[] {
  const sliders = (location ? dateAndHour(location, preferred) : azimuthAndAltitude(preferred)).map(slider);
  const update = () => {
    const [first, second] = sliders.map(({ input }) => input.valueAsNumber);
    listener(location ? sunPosition(location, first, second) : { azimuth: first, altitude: second });
  };
  for (const { input } of sliders) input.addEventListener("input", update);
  update();
  return sliders.map(({ box }) => box);
}

export const describeSun = ({ azimuth, altitude }: Sun) =>
  altitude > 0 ? `Sun at azimuth ${azimuth.toFixed(1)}°, altitude ${altitude.toFixed(1)}°` : "The sun is below the horizon";
