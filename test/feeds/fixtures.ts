/** Made-up records, as files have them and as they should be read. */

export const SIMPLE = [
  { country: 'IL', reliability: 7.5, user: 'Renée', type: 'accident', time: '4:37:00' },
  { country: 'NA', reliability: 0, user: 'oryx', type: 'police', time: '16:10:36' },
  { country: 'FR', reliability: 10, user: 'Jürgen', type: 'closed', time: '23:59:59' },
];

export const simpleCsv = (delimiter = ',', lineEnd = '\n') =>
  [Object.keys(SIMPLE[0]!), ...SIMPLE.map((record) => Object.values(record))]
    .map((cells) => cells.join(delimiter) + lineEnd)
    .join('');

export const manySimple = (count: number) =>
  Array.from({ length: count }, (_, index) => ({ ...SIMPLE[1]!, user: `driver${index}` }));

export const UUID = '5f0c1d52-7a41-4e0b-9a77-0c3a1b2d4e6f';
export const NOON = Date.UTC(2026, 0, 31, 12);

export const PARTNER_ALERT = {
  country: 'CI',
  city: 'Talca',
  street: 'Calle Uno',
  confidence: 2,
  reliability: 8,
  type: 'WEATHERHAZARD',
  subtype: 'HAZARD_ON_ROAD_POT_HOLE',
  uuid: UUID,
  nThumbsUp: 4,
  reportDescription: 'Deep, "very" deep',
  location: { x: -71.65, y: -35.42 },
  pubMillis: NOON,
};

export const WAZE_ALERT = {
  country: 'CL',
  reliability: 8,
  type: 'hazard',
  time: NOON,
  id: UUID,
  subtype: 'HAZARD_ON_ROAD_POT_HOLE',
  city: 'Talca',
  street: 'Calle Uno',
  description: 'Deep, "very" deep',
  confidence: 2,
  thumbsUp: 4,
  latitude: -35.42,
  longitude: -71.65,
  requiredFields: ['country', 'reliability'],
};

export const JAM = {
  uuid: 77,
  type: 'NONE',
  country: 'CI',
  pubMillis: NOON,
  segments: [{}],
  line: [{ x: -71.6, y: -35.4 }],
  causeAlert: PARTNER_ALERT,
};

export const SNAPSHOT = {
  jams: [JAM],
  irregularities: [{ id: 5, alerts: [PARTNER_ALERT] }],
  alerts: [PARTNER_ALERT],
  users: [{ id: 'user-1', userName: 'passer-by' }],
  startTimeMillis: NOON,
};

export const GEORSS_ITEM = `<item>
  <title>alert</title><description>A point</description><author>LinQmap</author>
  <pubDate>Sat Jan 31 12:00:00 +0000 2026</pubDate>
  <georss:point>-35.42 -71.65</georss:point>
  <linqmap:uuid>${UUID}</linqmap:uuid>
  <linqmap:type>WEATHERHAZARD</linqmap:type>
  <linqmap:subtype>HAZARD_ON_ROAD_POT_HOLE</linqmap:subtype>
  <linqmap:reportDescription>Deep, &quot;very&quot; deep</linqmap:reportDescription>
  <linqmap:city><![CDATA[Talca]]></linqmap:city><linqmap:street>Calle Uno</linqmap:street>
  <linqmap:country>CI</linqmap:country><linqmap:reliability>8</linqmap:reliability>
  <nThumbsUp>4</nThumbsUp><confidence>2</confidence>
</item>`;

export const geoRss = (...items: string[]) =>
  `<?xml version="1.0"?>\n<rss version="2.0"><channel><title>GeoRSS</title>${items.join('\n')}</channel></rss>`;
