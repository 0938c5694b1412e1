import { collect } from '../../src/collection/index.ts';

const SEARCHED_AS = new Map([
  ['São Paulo', 'sao paulo'],
  ['IL', 'israel'],
  ['NA', 'namibia'],
  ['HAZARD_ON_ROAD_POT_HOLE', 'pothole'],
]);

const formats = new Map();
const shown = new Map();

/** An alert's day, weekday and hour, worked out the slow and obvious way. */
export function clockOf({ time }, timeZone) {
  if (!formats.has(timeZone)) {
    const style = { dateStyle: 'short', timeStyle: 'medium', timeZone };
    formats.set(timeZone, new Intl.DateTimeFormat('sv', style));
  }
  const key = `${time} ${timeZone}`;
  if (!shown.has(key)) {
    shown.set(key, typeof time === 'number' ? formats.get(timeZone).format(time) : (time ?? ''));
  }
  const text = shown.get(key);
  const day = /\d{4}-\d\d-\d\d/.exec(text)?.[0];
  const hour = /(\d\d):/.exec(text)?.[1];
  return { day, weekday: day && (new Date(day).getUTCDay() || 7), hour: hour && Number(hour) };
}

/** The alerts that pass a filter, one object at a time. */
export function passing(alerts, { filter, zone }, ...leftOut) {
  const reporters = [...new Set(alerts.map(({ user }) => user).filter(Boolean))];
  const among = (value) => (list) => list.length === 0 || list.includes(value);
  const between = (value, low, high) =>
    (low === undefined || value >= low) && (high === undefined || value <= high);

  return collect(alerts).filter((alert) => {
    const { day, weekday, hour } = clockOf(alert, zone);
    const { longitude: x, latitude: y } = alert;
    const texts = [alert.street, alert.city, alert.country, alert.subtype]
      .map((text = '') => SEARCHED_AS.get(text) ?? text.toLowerCase())
      .join(' ');
    const tests = {
      country: among(alert.country ?? ''),
      type: among(alert.type),
      subtype: among(alert.subtype ?? ''),
      city: among(alert.city ?? ''),
      street: among(alert.street ?? ''),
      reporter: among(reporters.indexOf(alert.user) + 1),
      except: ({ type = [], city = [] }) =>
        !type.includes(alert.type) && !city.includes(alert.city ?? ''),
      weekday: among(weekday),
      hour: among(hour),
      reliability: ({ min, max }) => between(alert.reliability, min, max),
      dates: ({ from, to }) => between(day, from, to),
      area: ({ west, south, east, north }) =>
        between(y, south, north) && (west > east ? x >= west || x <= east : between(x, west, east)),
      text: (text) => text.split(' ').every((word) => texts.includes(word.toLowerCase())),
    };
    return Object.entries(filter).every(
      ([name, value]) => value === undefined || leftOut.includes(name) || tests[name](value),
    );
  });
}
