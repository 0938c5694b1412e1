import { describe, expect, it } from 'vitest';
import { openRejected } from '../../src/analysis/engine/stored/segment.ts';
import { alertsOf, importAll, jsonFile, partner, simple, snapshot } from './support.ts';
import { openAlerts } from '../../src/analysis/engine/stored/open-alerts.ts';

const early = snapshot('0900.json', partner('a'), partner('x', { country: null }));
const late = snapshot(
  '0902.json',
  partner('a', { reliability: 9 }),
  partner('b', { type: '' }),
  partner('y', { country: null }),
);
const byUsers = (name: string, ...users: string[]) =>
  jsonFile(
    name,
    users.map((user) => simple(user)),
  );
const numbersIn = async ({ source }) => [...(await openAlerts(source)).table.reporter!.codes];

describe('adding files', () => {
  it('gives what reading them all at once gives', async () => {
    const base = await importAll([early]);
    const before = structuredClone(base.summary);
    const added = await importAll([late], { base });
    const atOnce = await importAll([early, late]);
    expect(added.summary).toEqual(atOnce.summary);
    expect(await alertsOf(added)).toEqual(await alertsOf(atOnce));
    expect(await openRejected(added.source)).toEqual(await openRejected(atOnce.source));
    expect((await alertsOf(added))[0]).toMatchObject({ id: 'a', reliability: 9, sightings: 2 });
    expect(base.summary).toEqual(before);
  });

  it('skips content that the dataset holds, whatever the name, and no other', async () => {
    const base = await importAll([byUsers('a.json', 'ada')]);
    const copy = await importAll([byUsers('copy.json', 'ada')], { base });
    expect([copy.addition, copy.summary]).toEqual([undefined, base.summary]);
    expect(copy.log.files).toMatchObject([{ name: 'copy.json', skipped: true, read: 0 }]);
    expect(copy.log.summary.notices).toMatchObject([{ code: 'duplicate' }]);
    const namesake = await importAll([byUsers('a.json', 'bob')], { base });
    expect(namesake.summary.records.kept).toBe(2);
  });

  it("uses the dataset's settings", async () => {
    const base = await importAll([early], { settings: { required: [] } });
    expect((await importAll([late], { base })).summary.records.rejected).toBe(0);
  });

  it('fails when none of the new files can be read', async () => {
    const base = await importAll([early]);
    await expect(importAll([new File([], 'new.json')], { base })).rejects.toThrow(/^new\.json/);
  });
});

describe("a reporter's number", () => {
  it('stays when files are added, also those whose names come first', async () => {
    const base = await importAll([byUsers('z.json', 'ada', 'bo')]);
    const added = await importAll([byUsers('a.json', 'cy', 'bo')], { base });
    expect(await numbersIn(added)).toEqual([1, 2, 3, 2]);
  });

  it('stays when the files are read again, and is never given to another', async () => {
    const first = await importAll([byUsers('a.json', 'ada', 'bo')]);
    const { reporters } = first.source;
    const again = await importAll([byUsers('a.json', 'cy', 'bo')], { reporters });
    const added = await importAll([byUsers('b.json', 'ada')], { base: again });
    expect(await numbersIn(added)).toEqual([3, 2, 1]);
  });
});
