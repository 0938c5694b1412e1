import { expect, it } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { milepost } from './support.ts';

it('prints its version', async () => {
  expect(await milepost(['--version'])).toMatchObject({ stdout: `${manifest.version}\n` });
});

it.each([
  ['--help', /milepost serve[^]*milepost report[^]*milepost collect/],
  ['report --help', /--date-order/],
  ['serve -h', /--port/],
  ['collect -h', /MILEPOST_FEED_URL/],
])('explains itself on %s', async (line, expected) => {
  const run = await milepost(line.split(' '));
  expect(run).toEqual({ status: 0, stdout: expect.stringMatching(expected), stderr: '' });
});

it.each([
  ['', /Name a command/],
  ['rep', /"rep" is not a command/],
  ['report', /at least one file/],
  ['report a --jsn', /--jsn/],
  ['report a --country', /--country/],
  ['report a --country Atlantis', /Atlantis/],
  ['report a --require city', /country, reliability, user, none; not "city"/],
  ['report a --country-codes un', /iso, fips/],
  ['report a --date-order ydm', /dmy, mdy/],
  ['report a --map user', /FIELD=COLUMN/],
  ['report a --map colour=c', /not "colour"/],
  ['serve --port 70000', /0 to 65535/],
])('exits with 2 on "milepost %s"', async (line, expected) => {
  const run = await milepost(line.split(' ').filter(Boolean));
  expect(run).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(expected) });
});
