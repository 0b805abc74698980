// The two sliders that move the sun: date and hour where the site is known, or else azimuth and altitude.

function dateAndHour(location, preferred) {
  const [day, hour] = [byId("sun-day"), byId("sun-hour")];
  // The view opens on a day of late summer, at the hour that comes nearest to the preferred light.
  day.value = location.latitude >= 0 ? 233 : 52;
  const wanted = towards(preferred);
  const likeness = (time) => {
    const sun = towards(sunPosition(location, Number(day.value), time));
    return sun[2] < 0.15 ? sun[2] - 2 : sun.reduce((sum, part, axis) => sum + part * wanted[axis], 0);
  };
  hour.value = best(Array.from({ length: 48 }, (_, half) => half / 2), likeness);
  return {
    sliders: [day, hour],
    sun: () => sunPosition(location, Number(day.value), Number(hour.value)),
    labels() {
      const date = dateOf(Number(day.value));
      const minutes = Math.round(60 * hour.value);
      const time = `${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}`;
      return [`${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`, time];
    },
  };
}

function azimuthAndAltitude(preferred) {
  const [azimuth, altitude] = [byId("sun-azimuth"), byId("sun-altitude")];
  azimuth.value = preferred.azimuth;
  altitude.value = preferred.altitude;
  return {
    sliders: [azimuth, altitude],
    sun: () => ({ azimuth: Number(azimuth.value), altitude: Number(altitude.value) }),
    labels: () => [`${azimuth.value}°`, `${altitude.value}°`],
  };
}

/** Sets the sliders near the `preferred` sun, and calls `listener(sun)` now and whenever they move. */
function followSun(preferred, listener) {
  const controls = report.location ? dateAndHour(report.location, preferred) : azimuthAndAltitude(preferred);
  const update = () => {
    controls.labels().forEach((label, index) => {
      controls.sliders[index].setAttribute("aria-valuetext", label);
      controls.sliders[index].parentElement.querySelector("output").textContent = label;
    });
    const sun = controls.sun();
    const where = `Sun at azimuth ${sun.azimuth.toFixed(1)}°, altitude ${sun.altitude.toFixed(1)}°`;
    byId("sun-readout").textContent = sun.altitude > 0 ? where : "The sun is below the horizon";
    listener(sun);
  };
  for (const slider of controls.sliders) slider.addEventListener("input", update);
  update();
}
