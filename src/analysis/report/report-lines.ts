import { ALERT_FIELD_LIST } from '../../feeds/fields/alert-fields.ts';
import type { RoadName } from '../engine/filter.ts';
import { citiesName, countryName } from '../engine/words.ts';
import type { Report } from './report.ts';

const number = new Intl.NumberFormat('en', { maximumFractionDigits: 2 });

const counted = (count: number, noun: string) =>
  `${number.format(count)} ${noun}${count === 1 ? '' : 's'}`;

/** A report for people to read. The lines hold users' text as it is, control characters too. */
export function reportLines(report: Report): string[] {
  const sections = [
    records,
    filled,
    snapshots,
    jams,
    congestedRoads,
    roads,
    areas,
    incidents,
    reliability,
    accidents,
    types,
    users,
  ];
  return sections
    .map((section) => section(report))
    .flatMap((lines) => (lines.length > 0 ? ['', ...lines] : []))
    .slice(1);
}

function rejected(byReason: Report['rejectedByReason']): string {
  const reasons = byReason.map(({ reason, count }) => `${reason}: ${number.format(count)}`);
  return reasons.length > 0 ? `rejected (${reasons.join('; ')})` : 'rejected';
}

function records({ records, rejectedByReason }: Report): string[] {
  return [
    'Records',
    ...countedLines([
      [records.read, 'read'],
      [records.rejected, rejected(rejectedByReason)],
      [records.merged, 'merged as repeats'],
      [records.kept, 'kept'],
      [records.typeCompleted, 'of those had no type, and count as "other"'],
    ]),
  ];
}

function filled({ filled }: Report): string[] {
  const present = ALERT_FIELD_LIST.filter(({ name }) => name !== 'sightings' && filled[name]);
  const lines = countedLines(present.map(({ name, label }) => [filled[name]!, label]));
  return lines.length > 0 ? ['Alerts that have each field', ...lines] : [];
}

function snapshots({ snapshots }: Report): string[] {
  if (!snapshots) return [];
  const { count, first, last, usualSeconds, gaps, observedHours } = snapshots;
  if (usualSeconds === null || observedHours === null) {
    return ['Snapshots', `  There is one, taken at ${first}. One snapshot alone has no duration.`];
  }
  return [
    'Snapshots',
    `  There are ${number.format(count)}, from ${first} to ${last}.`,
    `  They are usually ${number.format(usualSeconds)} seconds apart, with ${counted(gaps, 'gap')}.`,
    `  The feed was observed for ${counted(observedHours, 'hour')}.`,
  ];
}

function jams({ jams }: Report): string[] {
  if (!jams) return [];
  return [
    'Jams',
    ...countedLines([
      [jams.read, 'read'],
      [jams.rejected, rejected(jams.rejectedByReason)],
      [jams.merged, 'merged as repeats within a snapshot'],
      [jams.kept, 'kept'],
      [jams.closures, 'of those are closed roads, and are left out below'],
    ]),
    `  Their lengths add up to ${number.format(jams.km)} km.`,
    jams.kmHours === null
      ? '  There are no km-hours, because those need at least two snapshots.'
      : `  Over the observed time, that makes ${number.format(jams.kmHours)} km-hours.`,
  ];
}

const roadInWords = (road: RoadName) =>
  [road.street, citiesName(road.cities) || []].flat().join(', ');

function congestedRoads({ jams }: Report): string[] {
  if (!jams?.topRoads.length) return [];
  return [
    `Most congested roads, in ${jams.kmHours === null ? 'km' : 'km-hours'}`,
    ...countedLines(jams.topRoads.map((road) => [road.kmHours ?? road.km, roadInWords(road)])),
  ];
}

function roads({ topRoads }: Report): string[] {
  if (topRoads.length === 0) return [];
  return [
    'Roads with the most alerts',
    ...countedLines(topRoads.map((road) => [road.alerts, roadInWords(road)])),
  ];
}

function areas({ areas }: Report): string[] {
  if (!areas) return [];
  const lines = areas.map(({ name, alerts, kmHours }): [number, string] => [
    alerts,
    (name ?? 'In no area') + (kmHours === null ? '' : ` (${number.format(kmHours)} km-hours)`),
  ]);
  return ['Alerts by area', ...countedLines(lines)];
}

function incidents({ incidents: figures, filled }: Report): string[] {
  const { accidentReports, count, repeatedNotices } = figures;
  if (accidentReports === 0 || !filled.position) return [];
  return [
    'Incidents',
    `  ${counted(accidentReports, 'accident report')} made ${counted(count, 'incident')}.`,
    ...(repeatedNotices > 0
      ? [
          `  ${number.format(repeatedNotices)} of the reports are notices that an agency posted again and again.`,
        ]
      : []),
  ];
}

function reliability({ averageReliability: { country, value } }: Report): string[] {
  if (country === null) return ['Average reliability', '  No alert has a country.'];
  return [
    `Average reliability in ${countryName(country)}`,
    `  ${value === null ? 'No alert there has a reliability.' : number.format(value)}`,
  ];
}

function accidents({ topAccidentNotifier: top }: Report): string[] {
  return [
    'Top accident reporter',
    ...(top ? countedLines([[top.count, top.user]]) : ['  No accident names its reporter.']),
  ];
}

function types({ typesByCountry }: Report): string[] {
  const lines = typesByCountry.map(({ country, types }) => {
    const counts = Object.entries(types).map(([type, count]) => `${number.format(count)} ${type}`);
    return `  ${countryName(country)}: ${counts.join(', ')}`;
  });
  return ['Alert types by country', ...(lines.length > 0 ? lines : ['  There are no alerts.'])];
}

function users({ topUsers }: Report): string[] {
  const lines = countedLines(topUsers.map(({ user, count }) => [count, user]));
  return ['Top users', ...(lines.length > 0 ? lines : ['  No alert names its reporter.'])];
}

/** The count comes first, so that names of any width or direction leave the column straight. */
function countedLines(rows: [count: number, text: string][]): string[] {
  const width = Math.max(...rows.map(([count]) => number.format(count).length));
  return rows.map(([count, text]) => `  ${number.format(count).padStart(width)}  ${text}`);
}
