// Where the sun stands, for the shadows of the 3D view: the Astronomical Almanac's short formulae, without refraction.

import type { Location, Point3 } from "../data";
import { clamp, degrees, radians, turned } from "../numbers";

/** Degrees: clockwise from true north, and above the horizon. */
export interface Sun {
  azimuth: number;
  altitude: number;
}

const YEAR = 2025;

export const dateOf = (day: number) => new Date(Date.UTC(YEAR, 0, day));

/** On a `day` from 1, at an `hour` of standard time. */
export function sunPosition({ latitude, longitude, timeZone }: Location, day: number, hour: number): Sun {
  const days = (dateOf(day).getTime() - Date.UTC(2000, 0, 1, 12)) / 864e5 + (hour - timeZone) / 24;
  const anomaly = radians(357.528 + 0.9856003 * days);
  const ecliptic = radians(280.46 + 0.9856474 * days + 1.915 * Math.sin(anomaly) + 0.02 * Math.sin(2 * anomaly));
  const obliquity = radians(23.439 - 4e-7 * days);
  const rightAscension = Math.atan2(Math.cos(obliquity) * Math.sin(ecliptic), Math.cos(ecliptic));
  const declination = Math.asin(Math.sin(obliquity) * Math.sin(ecliptic));
  const hourAngle = radians(280.46061837 + 360.98564736629 * days + longitude) - rightAscension;

  const meridian = Math.cos(declination) * Math.cos(hourAngle);
  const east = -Math.cos(declination) * Math.sin(hourAngle);
  const [north, up] = turned([Math.sin(declination), meridian], latitude);
  return { azimuth: (degrees(Math.atan2(east, north)) + 360) % 360, altitude: degrees(Math.asin(clamp(up, -1, 1))) };
}

/** The unit vector towards the sun, in the axes of a project with that `north`. */
export function towards({ azimuth, altitude }: Sun, north: number): Point3 {
  const [x, y] = turned([0, Math.cos(radians(altitude))], -(azimuth + north));
  return [x, y, Math.sin(radians(altitude))];
}
