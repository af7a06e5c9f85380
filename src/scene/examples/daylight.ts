// An example of data over time: the sun's year in Reykjavík, worked out from the Earth's tilt.

import { DEGREE } from '../../dsp/math';
import { columnMapping } from '../data/mappingSchema';
import { DEFAULT_PLATE, parseScene, sceneOfPlate, type Scene } from '../scene';

const LATITUDE = 64.15 * DEGREE;
const TILT = 23.44 * DEGREE;
/** Refraction and the sun's own width let it rise while its centre is this far below the horizon. */
const SUNRISE_HEIGHT = -0.833 * DEGREE;

/** For a circular orbit, with the winter solstice ten days before the year starts. */
const declination = (day: number) =>
  Math.asin(-Math.sin(TILT) * Math.cos((2 * Math.PI * (day + 10)) / 365.24));

/** The sunrise equation. */
function daylightHours(day: number): number {
  const sun = declination(day);
  const cosine =
    (Math.sin(SUNRISE_HEIGHT) - Math.sin(LATITUDE) * Math.sin(sun)) /
    (Math.cos(LATITUDE) * Math.cos(sun));
  return (24 * Math.acos(cosine)) / Math.PI;
}

/** Longer days sound higher, and days that are growing ring on. */
export function daylightScene(): Scene {
  const days = Array.from({ length: 52 }, (_, week) => 7 * week + 3);
  const dates = new Intl.DateTimeFormat('en-GB', {
    day: 'numeric',
    month: 'long',
    timeZone: 'UTC',
  });
  const date = {
    name: 'Date',
    values: days.map((day) => dates.format(Date.UTC(2001, 0, day + 1))),
  };
  const daylight = {
    name: 'Daylight (h)',
    values: days.map((day) => Number(daylightHours(day).toFixed(1))),
  };
  const gain = {
    name: 'Weekly gain (min)',
    values: days.map((day) => Math.round(60 * (daylightHours(day) - daylightHours(day - 7))) + 0),
  };
  return parseScene({
    ...sceneOfPlate({ ...DEFAULT_PLATE, modeCount: 60 }, 'A year of daylight'),
    data: {
      name: 'Daylight in Reykjavík (computed)',
      columns: [date, daylight, gain],
      label: date.name,
      color: daylight.name,
      x: gain.name,
      y: daylight.name,
      speed: 5,
    },
    mappings: [
      columnMapping(daylight, 'plate/thickness', [0.002, 0.008]),
      columnMapping(gain, 'plate/viscousDamping', [30, 3]),
    ],
  });
}
