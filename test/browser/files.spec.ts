import { gzipSync } from 'node:zlib';
import { parquetOf, workbookOf } from '../feeds/binary-files.ts';
import { alertBy, arriveAsEditor, dropPaths, expectCounts, onDisk } from './support/importing.ts';
import { openTab, panel } from './support/steps.ts';
import { expect, test } from './support/test.ts';

const lineOf = (user) => `${JSON.stringify(alertBy(user))}\n`;

test("readers that lean on the browser's decoders, or load on demand, work in it", async ({
  page,
}) => {
  const failsChecksum = gzipSync(lineOf('checked'));
  failsChecksum[failsChecksum.length - 5] ^= 1;
  const root = await onDisk({
    'members.gz': Buffer.concat(['first', 'second'].map((user) => gzipSync(lineOf(user)))),
    'book.xlsx': await workbookOf({
      Alerts: [
        ['country', 'reliability', 'user', 'notes'],
        ['IL', 5, 'sheet', 'x'],
      ],
      Notes: [['A note']],
    }),
    'table.parquet': parquetOf(
      { country: ['IL'], reliability: [5], user: ['group'] },
      { codec: 'ZSTD' },
    ),
    'damaged.gz': failsChecksum,
    'hebrew.csv': Buffer.from('country;reliability;user\r\nIL;7,5;\xf0\xe4\xe2\r\n', 'latin1'),
    'utf16.json': Buffer.from(`\uFEFF${lineOf('Renée')}`, 'utf16le'),
    'feed.xml':
      '<rss><item><linqmap:uuid>1</linqmap:uuid><linqmap:type>JAM</linqmap:type></item></rss>',
  });
  await arriveAsEditor(page);
  await dropPaths(page, [root]);

  await expectCounts(page, { Read: 8, Kept: 8 });
  for (const user of ['first', 'second', 'נהג', 'Renée', 'sheet', 'group']) {
    await expect(panel(page, 'Top 100 users')).toContainText(user);
  }
  await openTab(page, 'Data quality');
  await expect(panel(page, 'Files').getByRole('row', { name: /damaged\.gz/ })).toContainText(
    'checksum',
  );
  await expect(panel(page, 'Files').getByRole('row', { name: /members\.gz/ })).not.toContainText(
    'damaged',
  );
});
