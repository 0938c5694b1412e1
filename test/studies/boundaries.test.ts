import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { AREA_LIMITS } from '../../src/analysis/engine/areas.ts';
import { nameAreas, nameProperties } from '../../src/analysis/areas/name-areas.ts';
import { readBoundaries } from '../../src/analysis/areas/read-boundaries.ts';
import { shapeOf } from '../../src/features/areas/drawn-shape.ts';
import { metresBetween } from '../../src/feeds/values/line.ts';
import { bytesOf, file } from '../feeds/read.ts';
import { asGeoJson, box, TWO_AREAS, WARDS } from './support.ts';

async function areasIn(name, content) {
  const { shapes } = await readBoundaries(file(name, content));
  return nameAreas(shapes, nameProperties(shapes)[0]);
}

const kmlRing = (ring) =>
  `<LinearRing><coordinates>${ring.map((point) => `${point},0`).join(' ')}</coordinates></LinearRing>`;
const KML = `<?xml version="1.0"?><kml xmlns="http://www.opengis.net/kml/2.2"><Document>
  <Placemark><name>Île</name><Polygon>
    <outerBoundaryIs>${kmlRing(box(0, 0, 3, 3))}</outerBoundaryIs>
    <innerBoundaryIs>${kmlRing(box(1, 1, 2, 2))}</innerBoundaryIs>
  </Polygon></Placemark>
  <Placemark><name>Pin</name><Point><coordinates>1,1</coordinates></Point></Placemark>
</Document></kml>`;

const UTM_31_NORTH =
  'PROJCS["WGS_1984_UTM_Zone_31N",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000],PARAMETER["False_Northing",0],PARAMETER["Central_Meridian",3],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0],UNIT["Meter",1]]';

/** One square kilometre called Harbour, whose corner is where UTM zone 31 meets the equator. */
function shapefile(name = 'Harbour', kind = 'C') {
  const shp = Buffer.alloc(236);
  shp.writeInt32BE(9994, 0);
  shp.writeInt32BE(shp.length / 2, 24);
  shp.writeInt32BE(1, 100);
  shp.writeInt32BE(64, 104);
  for (const [offset, value] of [
    [28, 1000],
    [32, 5],
    [108, 5],
    [144, 1],
    [148, 5],
  ])
    shp.writeInt32LE(value, offset);
  box(500_000, 0, 501_000, 1000)
    .reverse()
    .flat()
    .forEach((metres, at) => shp.writeDoubleLE(metres, 156 + 8 * at));
  const dbf = Buffer.alloc(73);
  dbf.set([3, 126, 1, 1, 1, 0, 0, 0, 65, 0, 8]);
  dbf.write(`NAME\0\0\0\0\0\0\0${kind}\0\0\0\0\x07`, 32);
  dbf.write(`\r ${name.padEnd(7)}`, 64, 'latin1');
  return { 'w/Wards.SHP': shp, 'w/Wards.dbf': dbf };
}

test('GeoJSON is named by its likeliest text property', async () => {
  expect(await areasIn('wards.geojson', JSON.stringify(WARDS))).toEqual(TWO_AREAS);
});

test.each([
  ['wards.kml', KML],
  ['wards.kmz', zipSync({ 'doc.kml': bytesOf(KML), 'icon.png': new Uint8Array(9) })],
])('%s keeps its holes, and says what is no polygon', async (name, content) => {
  expect(await areasIn(name, content)).toEqual([
    { name: 'Île', polygons: [[box(0, 0, 3, 3), box(1, 1, 2, 2)]] },
  ]);
  expect((await readBoundaries(file(name, content))).skipped).toBe(1);
});

test('a zipped shapefile is read in its own projection', async () => {
  const [{ name, polygons }] = await areasIn(
    'wards.zip',
    zipSync({ ...shapefile(), 'w/Wards.prj': bytesOf(UTM_31_NORTH) }),
  );
  expect(name).toBe('Harbour');
  expect(polygons[0][0]).toContainEqual([3, 0]);
  expect(polygons[0][0]).toContainEqual([expect.closeTo(3.009, 3), expect.closeTo(0.009, 3)]);
});

test.each([
  ['in a code page that it does not name', ['Zürich'], 'Zürich'],
  ['that is a number', ['1350', 'N'], '1350'],
  ['that is a blank number', ['', 'N'], 'Area 1'],
])('a shapefile may have a name %s', async (_, field, name) => {
  const zip = zipSync({ ...shapefile(...field), 'w/Wards.prj': bytesOf(UTM_31_NORTH) });
  expect(await areasIn('wards.zip', zip)).toMatchObject([{ name }]);
});

const wards = JSON.stringify(WARDS);

test.each([
  ['a type in capitals', wards.replace('"Feature"', '"FEATURE"')],
  ['a type with spaces and a full stop', wards.replace('"Feature"', '" Feature. "')],
  ['a feature with no type', wards.replace('"type":"Feature",', '')],
  ['a geometry in lower case', wards.replace('MultiPolygon', 'multipolygon')],
  ['a geometry with a height in its type', wards.replace('MultiPolygon', 'MultiPolygon Z')],
  ['a MultiPolygon that is called a Polygon', wards.replace('MultiPolygon', 'Polygon')],
  ['a Polygon that is called a MultiPolygon', wards.replace('[[[[', '[[[').replace(']]]]', ']]]')],
  ['keys in capitals', wards.replace(/"[a-z]+":/g, (key) => key.toUpperCase())],
  ['numbers as text', wards.replace(/\[(\d),(\d)]/g, '["$1.0","$2,000"]')],
  ['a bare list of features', JSON.stringify(WARDS.features)],
])('GeoJSON is read whole with %s', async (_, text) => {
  expect(text).not.toBe(wards);
  expect(await areasIn('wards.json', text)).toEqual(TWO_AREAS);
});

test('every feature that gives no area is counted', async () => {
  const lines = { type: 'MULTILINESTRING', coordinates: [box(0, 0, 1, 1)] };
  const others = [null, 'text', {}, { geometry: null }, { geometry: lines }];
  const text = JSON.stringify({ features: [...others, ...WARDS.features] });
  expect(await readBoundaries(file('a', text))).toMatchObject({ shapes: [{}, {}], skipped: 5 });
});

test('shapes share a name however its accent is stored', async () => {
  const text = wards.replace('Harbour', 'I\u0302le').replace('Hill', '\u00cele');
  expect(await areasIn('a', text)).toMatchObject([{ name: 'Île', polygons: { length: 2 } }]);
});

test.each([
  ['spaces after its commas', KML.replaceAll(',', ', ')],
  ['one point with a space in it', KML.replace('3,3,0', '3, 3,0')],
  ['commas between its points', KML.replaceAll(',0 ', ',0, ')],
  ['a prefix', KML.replace(/<\/?(?=\w)/g, '$&k:').replace('xmlns', 'xmlns:k')],
  [
    'a picture on the ground',
    KML.replace(
      '</Document>',
      '<GroundOverlay><LatLonBox><north>1</north><south>0</south><east>1</east><west>0</west></LatLonBox></GroundOverlay>$&',
    ),
  ],
])('KML keeps its shape with %s', async (_, text) => {
  expect(await areasIn('a.kml', text)).toEqual([
    { name: 'Île', polygons: [[box(0, 0, 3, 3), box(1, 1, 2, 2)]] },
  ]);
});

const geoJsonOf = (ring) => JSON.stringify(asGeoJson([{ name: 'A', polygons: [[ring]] }]));

test.each([
  ['a.zip', /not longitudes and latitudes/, zipSync(shapefile())],
  ['a.shp', /Zip its .shp, .dbf and .prj/, shapefile()['w/Wards.SHP']],
  ['a.json', /damaged/, JSON.stringify(WARDS).slice(0, 90)],
  ['a.csv', /not GeoJSON, KML/, 'a,b\n1,2'],
  ['b.json', /no polygons/, '{"type":"Point","coordinates":[1,2]}'],
  ['c.json', /fewer than three points/, geoJsonOf([[0, 0]])],
  ['e.json', /empty/, ' '],
  ['f.json', /Feature 1 \("Harbour"\).*"Poligon"/, wards.replace('MultiPolygon', 'Poligon')],
  ['g.json', /no type/, wards.replace('"type":"MultiPolygon",', '')],
  ['h.json', /Feature 2 .*\[null,0], which is not a pair/, wards.replace('[2,0]', '[null,0]')],
  ['i.json', /not a pair/, wards.replace('[2,0]', '[2,5,0,5,0]')],
  ['j.json', /latitude first/, geoJsonOf(box(37, -122, 38, -121))],
  ['k.json', /ArcGIS/, JSON.stringify({ features: [{ geometry: { rings: [box(0, 0, 1, 1)] } }] })],
  ['l.json', /TopoJSON/, '{"type":"Topology","objects":{},"arcs":[]}'],
  ['m.json', /as text/, '{"features":[{"geometry":"POLYGON((0 0,1 0,1 1))"}]}'],
  ['a.kml', /"3,5,3,5,0"/, KML.replace('3,3,0', '3,5,3,5,0')],
  ['b.kml', /"3,n\/a,0"/, KML.replace('3,3,0', '3,n/a,0')],
  ['d.json', /more than 500,000 points/, geoJsonOf(Array(AREA_LIMITS.points + 1).fill([1, 1]))],
  ['a.json.gz', /limited to 30 MB/, gzipSync(`{${' '.repeat(AREA_LIMITS.bytes)}}`)],
])('refuses %s: %s', async (name, message, content) => {
  await expect(areasIn(name, content)).rejects.toThrow(message);
});

test('a corridor is as wide as was asked', async () => {
  const [[ring]] = await shapeOf('60, 10\n60.01, 10', 100);
  const xs = ring.map(([x]) => x);
  expect(metresBetween(Math.min(...xs), 60, Math.max(...xs), 60)).toBeCloseTo(100, 0);
  await expect(shapeOf('60, 10\nnorth', 100)).rejects.toThrow('Line 2');
});
