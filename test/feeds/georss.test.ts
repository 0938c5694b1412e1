import { describe, expect, it } from 'vitest';
import { reportOn, textFile } from '../congestion/support.ts';
import { geoRss, GEORSS_ITEM, WAZE_ALERT } from './fixtures.ts';
import { read } from './read.ts';

it('reads items, and skips jams and comments', async () => {
  const jam = '<item><linqmap:type>Small</linqmap:type><georss:line>1 2 3 4</georss:line></item>';
  const { alerts, broken, failure } = await read(
    geoRss(jam, `<!-- ${GEORSS_ITEM} -->`, GEORSS_ITEM),
  );
  expect({ alerts, broken, failure }).toEqual({ alerts: [WAZE_ALERT], broken: [] });
});

it('reads a feed whose prefixes were renamed', async () => {
  const feed = geoRss('<item><georss:line>1 2 3 4</georss:line></item>', GEORSS_ITEM);
  const renamed = feed.replaceAll('georss:', 'ns0:').replaceAll('linqmap:', 'ns1:');
  expect((await read(renamed)).alerts).toEqual([WAZE_ALERT]);
});

it('keeps markup inside CDATA, and a bare ampersand, as text', async () => {
  const item = GEORSS_ITEM.replace('Talca', '</item> & <b>').replace('Calle Uno', 'Uno & Dos');
  expect((await read(geoRss(item))).alerts).toMatchObject([
    { city: '</item> & <b>', street: 'Uno & Dos' },
  ]);
});

it.each(['</confidence>', '</item>'])('loses only the item that lacks %s', async (tag) => {
  const { alerts, broken, failure } = await read(geoRss(GEORSS_ITEM.replace(tag, ''), GEORSS_ITEM));
  expect(alerts).toEqual([WAZE_ALERT]);
  expect(broken).toMatchObject([{ position: 1, reason: 'Not well-formed XML' }]);
  expect(failure).toBeUndefined();
});

it('keeps the whole items of a cut-off feed', async () => {
  const { alerts, failure } = await read(geoRss(GEORSS_ITEM, GEORSS_ITEM).slice(0, -60));
  expect(alerts).toEqual([WAZE_ALERT]);
  expect(failure?.message).toContain('cut off after record 1');
});

it('finds a feed with no items valid and empty', async () => {
  expect(await read(geoRss())).toMatchObject({ codes: ['no-alerts'], failure: undefined });
});

describe('linqmap:time', () => {
  const feedAt = (time, prefix = 'linqmap') =>
    geoRss(`<${prefix}:time>${time}</${prefix}:time>`, GEORSS_ITEM);
  const minute = (at) => `Sat Jan 31 12:0${at}:00 +0000 2026`;
  const snapshotsIn = async (...texts) =>
    (await reportOn(texts.map((text, at) => textFile(`feed-${at}`, text)))).report.snapshots;

  it.each([
    ['the end of its minute', (at) => feedAt(`${minute(at - 1)},${minute(at)}`)],
    ['one time', (at) => feedAt(`Sat, 31 Jan 2026 12:0${at}:00 GMT`)],
    ['a time under another prefix', (at) => feedAt(minute(at), 'ns1')],
  ])('gives a snapshot %s', async (_, feed) => {
    const expected = { count: 2, first: '2026-01-31T12:01:00.000Z', usualSeconds: 120 };
    expect(await snapshotsIn(feed(1), feed(3))).toMatchObject(expected);
    expect(await snapshotsIn(`${feed(1)}\n${feed(3)}`)).toMatchObject(expected);
  });

  it('gives no snapshot if it is unreadable, or the feed is cut off', async () => {
    expect(await snapshotsIn(feedAt('soon'))).toBeNull();
    expect(await snapshotsIn(feedAt(minute(1)).slice(0, -'</channel></rss>'.length))).toBeNull();
  });
});
