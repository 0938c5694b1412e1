import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { importFiles } from '../../src/analysis/import/import-files.ts';
import { openQueries } from '../../src/analysis/queries/query-table.ts';
import { jsonFile, simple } from '../import/support.ts';
import { EVERYTHING, times } from '../query/support.ts';
import { HOSTS } from '../server/support.ts';
import { sourceOfWhole } from '../table/support.ts';
import { addFiles, additionTo, baseOf, datasetOf, queriesOf, snapshotOfDay } from './data.ts';
import { clientFor, importedWhole } from './support.ts';

const rowsIn = (queries) => queries.page({ ...EVERYTHING, offset: 0, limit: 99 }).rows;
const reportersIn = (queries) =>
  rowsIn(queries).flatMap(({ reporter, reporterNumber }) =>
    reporter ? `${reporterNumber} ${reporter}` : [],
  );

describe.each(Object.keys(HOSTS))('in the %s', (host) => {
  async function start(days = 3) {
    const { connection, tokenOf, readRows } = await HOSTS[host]();
    const [editor, manager, admin] = await Promise.all(
      ['editor', 'manager', 'administrator'].map(async (name) =>
        clientFor(connection, await tokenOf(`demo-${name}`)),
      ),
    );
    const { id } = await datasetOf(editor, times(days, snapshotOfDay));
    const contents = () => editor.getDatasetContents({ id });
    const undo = async (place = 0) =>
      editor.undoAddition({ id, additionId: (await contents()).additions[place].id });
    return { editor, manager, admin, id, contents, undo, readRows };
  }

  test('an addition replaces only its own day, and an alert that goes on counts once', async () => {
    const { editor, id, contents } = await start();
    const before = await contents();
    expect(await addFiles(editor, id, [snapshotOfDay(1, 2), snapshotOfDay(3)])).toMatchObject({
      alertCount: 6,
      jamCount: 5,
      fileCount: 5,
    });
    const { segments, additions } = await contents();
    expect(segments.map((each, at) => each.id === before.segments[at]?.id)).toEqual([
      true,
      false,
      true,
      false,
    ]);
    expect(additions).toMatchObject([
      { actorName: 'Demo Editor', files: 2, alerts: 2, jams: 2, canBeUndone: true },
    ]);
    expect((await editor.listFiles({ id, search: '1442' })).files).toMatchObject([
      { read: 2, kept: 1, merged: 1 },
    ]);
    expect(rowsIn(await queriesOf(editor, id))[0]).toMatchObject({
      id: 'closure',
      sightings: 5,
      inLastSnapshot: true,
    });
  });

  test('the same zip twice adds nothing, although it holds files that are of no use', async () => {
    const { editor, id } = await start(1);
    const files = [
      snapshotOfDay(1),
      snapshotOfDay(2),
      jsonFile('other.json', [simple('ada')]),
      new File(['{'], 'broken.json'),
    ];
    const entries = await Promise.all(
      files.map(async (file) => [file.name, new Uint8Array(await file.arrayBuffer())]),
    );
    const zip = new File([zipSync(Object.fromEntries(entries))], 'days.zip');
    expect(await addFiles(editor, id, [zip])).toMatchObject({ fileCount: 5 });
    await expect(additionTo(editor, id, files.slice(0, 3))).resolves.toBeUndefined();
    await expect(additionTo(editor, id, [zip])).resolves.toBeUndefined();
  });

  test('two people add at once: to other days as they are, and to the same day on a second try', async () => {
    const { editor, manager, id } = await start(1);
    const both = (first, second) =>
      Promise.all([additionTo(editor, id, [first]), additionTo(manager, id, [second])]);
    const known = 'reporter 0';
    await Promise.all(
      (await both(snapshotOfDay(3, 0, known), snapshotOfDay(6, 0, known))).map((each) =>
        editor.addToDataset(each),
      ),
    );

    for (const [first, second] of [
      [snapshotOfDay(0, 2, known), snapshotOfDay(0, 4, known)],
      [snapshotOfDay(8), snapshotOfDay(9)],
    ]) {
      const [own, other] = await both(first, second);
      await editor.addToDataset(own);
      await expect(manager.addToDataset(other)).rejects.toMatchObject({ code: 'conflict' });
      const [base, earlier] = [await baseOf(manager, id), await importFiles([second])];
      await manager.addToDataset({
        id,
        basis: base.basis,
        ...(await importFiles([second], { base, earlier })).addition,
      });
    }
    expect(await editor.getDatasetContents({ id })).toMatchObject({ alertCount: 8, fileCount: 7 });
    expect(reportersIn(await queriesOf(editor, id)).slice(-3)).toEqual([
      '1 reporter 0',
      '2 reporter 8',
      '3 reporter 9',
    ]);
  });

  test('an addition that was worked out before the data was replaced is refused', async () => {
    const { editor, id, contents } = await start(1);
    const addition = await additionTo(editor, id, [snapshotOfDay(5, 0, 'reporter 0')]);
    await editor.replaceDatasetData({
      id,
      revision: (await contents()).revision,
      ...(await importFiles([snapshotOfDay(1)])).data,
    });
    await expect(editor.addToDataset(addition)).rejects.toMatchObject({ code: 'conflict' });
  });

  test('an addition that is damaged, or says another day than its own, changes nothing', async () => {
    const { editor, id, contents } = await start();
    const [before, addition] = [await contents(), await additionTo(editor, id, [snapshotOfDay(5)])];
    const [segment] = addition.segments;
    for (const bad of [
      { day: '2026-02-01' },
      { jams: 7 },
      { parts: { ...segment.parts, jams: segment.parts.jams.slice(0, -1) } },
    ])
      await expect(
        editor.addToDataset({ ...addition, segments: [{ ...segment, ...bad }] }),
      ).rejects.toMatchObject({ status: 422 });
    expect(await contents()).toEqual(before);
  });

  test('the last three additions can be undone, the later ones of a day first', async () => {
    const { editor, id, contents, undo, readRows } = await start(1);
    await addFiles(editor, id, [snapshotOfDay(0, 2)]);
    const [before, rows] = [await contents(), rowsIn(await queriesOf(editor, id))];
    for (const file of [snapshotOfDay(0, 4), snapshotOfDay(1), snapshotOfDay(0, 6)])
      await addFiles(editor, id, [file]);
    expect((await contents()).additions.map(({ canBeUndone }) => canBeUndone)).toEqual([
      true,
      true,
      false,
    ]);
    await expect(undo(2)).rejects.toMatchObject({ code: 'conflict' });

    for (const place of [1, 0, 0]) await undo(place);
    const { alertCount, jamCount, fileCount, segments, summary } = before;
    expect(await contents()).toMatchObject({
      alertCount,
      jamCount,
      fileCount,
      segments,
      summary,
      additions: [],
    });
    expect(rowsIn(await queriesOf(editor, id))).toEqual(rows);
    expect(await readRows('segment_parts')).toHaveLength(1);
  });

  test('days can be removed for good, down to none, and added again', async () => {
    const { editor, id, contents, readRows } = await start();
    await addFiles(editor, id, [snapshotOfDay(0, 2)]);
    await expect(
      editor.removeDays({ id, from: '2025-01-01', to: '2026-01-04' }),
    ).rejects.toMatchObject({ status: 422 });
    expect(await editor.removeDays({ id, from: '2026-01-01', to: '2026-01-06' })).toMatchObject({
      alertCount: 2,
      jamCount: 1,
      fileCount: 1,
    });
    expect([(await contents()).additions, await readRows('segment_parts')]).toMatchObject([
      [],
      [{}],
    ]);

    await editor.removeDays({ id, from: '2026-01-07', to: '2026-01-07' });
    expect(await (await queriesOf(editor, id)).profile()).toMatchObject({ total: 0, jams: 0 });
    expect(await addFiles(editor, id, [snapshotOfDay(1)])).toMatchObject({
      alertCount: 2,
      fileCount: 1,
    });
    expect(reportersIn(await queriesOf(editor, id))).toEqual(['2 reporter 1']);
  });

  test('days can be removed from a table of version 1.1', async () => {
    const { editor } = await start(1);
    const { id } = await editor.createDataset({
      name: 'Old',
      ...(await importedWhole([], times(3, snapshotOfDay))),
    });
    expect(await editor.removeDays({ id, from: '2026-01-05', to: '2026-01-05' })).toMatchObject({
      alertCount: 3,
      jamCount: 2,
    });
    expect(reportersIn(await queriesOf(editor, id))).toEqual(['2 reporter 1', '3 reporter 2']);
  });

  test('the routes of version 1.1 give a dataset of days as one table', async () => {
    const { editor, id } = await start();
    const dataset = await addFiles(editor, id, [snapshotOfDay(1, 2)]);
    const [columns, reporters, rejected] = await Promise.all(
      [editor.getColumns, editor.getReporters, editor.getRejected].map((get) => get(dataset)),
    );
    const [whole, days] = [
      await openQueries(sourceOfWhole({ columns, reporters, rejected }, 4)),
      await queriesOf(editor, id),
    ];
    expect(new Uint32Array(await columns.slice(0, 8).arrayBuffer())[1]).toBe(2);
    expect([rowsIn(whole), await whole.congestion(EVERYTHING)]).toEqual([
      rowsIn(days),
      await days.congestion(EVERYTHING),
    ]);

    const { summary } = await editor.getDataset({ id });
    expect(summary).toMatchObject({
      version: 2,
      filled: { id: 5 },
      snapshots: { count: 4 },
      files: { length: 4 },
    });
    expect(
      await editor.createDataset({
        name: 'Copy',
        summary,
        stored: { columns, reporters, rejected },
      }),
    ).toMatchObject({ alertCount: 5, jamCount: 4 });
  });

  test('a backup keeps the days, and the additions that can be undone', async () => {
    const { editor, admin, id, contents, undo } = await start();
    await addFiles(editor, id, [snapshotOfDay(1, 2, 'another')]);
    const before = await contents();
    await admin.restoreBackup({ file: await admin.backUp() });
    expect(await contents()).toEqual(before);
    expect(await undo()).toMatchObject({ alertCount: 4 });
  });
});
