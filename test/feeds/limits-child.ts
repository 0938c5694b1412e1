/** Reads endless or enormous files, made as they are asked for, and prints how each one ended. */
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import type { InputFile } from '../../src/feeds/index.ts';
import { bytesOf, file, readAll } from './read.ts';

const MB = 2 ** 20;
const ALERT = '{"country":"IL","reliability":5,"user":"a"}';

/** `start`, then `filler` over and over, then `end`. */
function huge(start: string, filler: string, end = '', megabytes = 1_000_000): InputFile {
  const block = Buffer.alloc(2 * MB + filler.length, filler);
  const fillerEnd = start.length + Math.floor((megabytes * MB) / filler.length) * filler.length;
  return {
    name: 'huge',
    size: fillerEnd + end.length,
    content(from, to) {
      const phase = (from + filler.length * start.length - start.length) % filler.length;
      const bytes = Buffer.from(block.subarray(phase, phase + to - from));
      if (from === 0) bytes.write(start);
      if (to > fillerEnd) bytes.write(end, fillerEnd - from);
      return bytes;
    },
  };
}

function nested(levels: number, wrap: (bytes: Uint8Array) => Uint8Array) {
  let bytes = bytesOf(ALERT);
  for (let level = 0; level < levels; level++) bytes = wrap(bytes);
  return file('nested', bytes);
}

const blankMember = gzipSync(Buffer.alloc(8 * MB, ' '));
const gzipBomb = Buffer.concat(Array(100).fill(blankMember));

function zipThatDeclares(size: number) {
  const zip = Buffer.from(zipSync({ a: bytesOf(ALERT) }));
  zip.writeUInt32LE(size, zip.indexOf('PK\x01\x02') + 24);
  return zip;
}

const CASES: Record<string, InputFile[]> = {
  'a large JSON record': [huge(`[${ALERT},{"user":"`, 'x', '"}]', 12)],
  'too many alerts by id to hold': [
    huge('{', `"id":${ALERT.replace('"a"', `"${'a'.repeat(9000)}"`)},`, `"last":${ALERT}}`, 65),
  ],
  'an endless JSON string': [huge('["', 'x')],
  'an endless CSV row': [huge('country,user\nIL,a\nIL,', 'x')],
  'an endless XML item': [huge('<rss><item><a>', 'x')],
  'endless lists': [huge('', '[')],
  'endless objects': [huge('', '{"a":')],
  'endless lists among the jams': [huge('{"jams":', '[')],
  'endless elements': [huge('<rss>', '<a>')],
  'gzip in gzip': [nested(101, gzipSync)],
  'a gzip bomb in a zip': [file('bomb', zipSync({ a: gzipBomb, b: gzipBomb }))],
  'a zip bomb': [file('bomb', zipThatDeclares(101 * MB))],
  'too many files': Array(100_001).fill(file('a', ALERT)),
  'too many files with those in a zip': [
    file('a', zipSync({ a: bytesOf(ALERT), b: bytesOf(ALERT) })),
    ...Array(99_999).fill(file('b', ALERT)),
  ],
  'jams larger than the heap': [
    huge(
      '{"jams":[',
      '{"street":"A long way round, and then some"},',
      `{}],"alerts":[${ALERT}]}`,
      99,
    ),
  ],
};

const outcomes: Record<string, string> = {};
for (const [name, files] of Object.entries(CASES)) {
  outcomes[name] = await readAll(files).then(
    ({ alerts, reports }) =>
      [alerts.length, ...reports.flatMap(({ failure }) => failure?.code ?? [])].join(' '),
    (error) => `throws ${error.code}`,
  );
}
console.log(JSON.stringify(outcomes));
