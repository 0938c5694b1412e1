// Feeds the scanner mutated input. It throws on a trap, on a read past the input's padding, and on
// any result that differs from the reference reader's. Usage: npm run fuzz -- MINUTES [SEED]
import { PADDING } from '../../src/feeds/scanner/scanner.ts';
import { PARTNER_ALERT, SIMPLE, SNAPSHOT } from '../feeds/fixtures.ts';
import { bytesOf } from '../feeds/read.ts';
import * as both from './support.ts';

const RECORDS = [
  JSON.stringify(SIMPLE[0]),
  JSON.stringify(PARTNER_ALERT),
  JSON.stringify(SNAPSHOT, null, 1),
  String.raw`{"a\u0062":"\ud83d\ude97\n\\","ab":[-0,1e5,0.1E-2,[true,false,null]],"c":{"d":{"e":{}}}}`,
  '{"x":-123456.789012345,"x":12345678901234567890,"y":"","z":null}',
];
const ROWS = [
  'IL,7.5,"a, ""b""",1767258000000\r',
  `"7",-71.650001,é,${PARTNER_ALERT.uuid}`,
  ',,0.0000001,12345678.10',
];
const HEADER = { columns: ['a', 'b', 'c', 'd'], delimiter: ',' };
const PIECES = [...'"\\{}[],: \n\r\t\0-+.eE019u', 'null', 'true', '\\u00', '"alerts":[', '\uFEFF'];

/** A scanner whose input ends, with its padding, where the memory does: a read beyond it traps. */
function scanAtEndOfMemory(bytes: Uint8Array) {
  const scanner = both.instantiate({
    admitColumn: () => true,
    columnOfKey: () => scanner.createColumn(),
  });
  scanner.memory.grow(8);
  const { buffer } = scanner.memory;
  const input = buffer.byteLength - PADDING - bytes.length;
  new Uint8Array(buffer).set(bytes, input);
  const list = (...words: number[]) => {
    const address = scanner.allocate(4096);
    new Uint32Array(buffer, address).set(words);
    return address;
  };
  const columns = HEADER.columns.map(() => scanner.createColumn());
  scanner.scanJson(input, list(bytes.length - 1), 1, scanner.createColumn(), 3);
  scanner.scanCsv(input, list(bytes.length - 1), 1, list(...columns), columns.length, 0x2c);
  scanner.skimJson(input, input + bytes.length, 100, list(), list(), 100);
  if (scanner.memory.buffer !== buffer) throw new Error('The memory grew past the input.');
}

/** @returns How many inputs the scanner accepted, and how many it declined. */
export function fuzz(seed: number, goesOn: (round: number) => boolean) {
  let state = seed;
  const below = (size: number) =>
    ((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) >>> 8) % size;
  const oneOf = (list) => list[below(list.length)];
  function mutate(text: string): Uint8Array {
    const bytes = [...bytesOf(text)];
    for (let edits = below(4); edits > 0; edits--) {
      const copied = bytes.slice(below(bytes.length + 1)).slice(0, below(40));
      const added = oneOf([
        [],
        [below(256)],
        bytesOf(oneOf(PIECES)),
        bytesOf(oneOf(PIECES)),
        copied,
      ]);
      bytes.splice(below(bytes.length + 1), oneOf([0, 0, 1, 1, 5, 9999]), ...added);
    }
    return Uint8Array.from(bytes);
  }

  const counts = { accepted: 0, declined: 0 };
  for (let round = 0; goesOn(round); round++) {
    const records = [mutate(oneOf(RECORDS)), mutate(oneOf(RECORDS))].slice(below(2));
    const rows = [mutate(oneOf(ROWS)), mutate(oneOf(ROWS))].slice(below(2));
    const [objects, cells] = [both.scanJson(records), both.scanCsv(rows, HEADER)];
    if (objects) both.assertSame(objects, both.parseJson(records), 'JSON differs', records);
    if (cells) both.assertSame(cells, both.parseCsv(rows, HEADER), 'CSV differs', rows);
    for (const result of [objects, cells]) counts[result ? 'accepted' : 'declined']++;

    const file = mutate(`[${oneOf(RECORDS)},${oneOf(RECORDS)}]\n${oneOf(RECORDS)}`);
    const cuts = [below(file.length + 1)];
    both.assertSame(
      both.cutJson(file, cuts, true),
      both.cutJson(file, cuts, false),
      'Cuts differ',
      [file],
    );
    if (round % 16 === 0)
      scanAtEndOfMemory(Uint8Array.of(...oneOf([...records, ...rows, file]), 0x0a));
  }
  return counts;
}

if (process.argv[1] === import.meta.filename) {
  const [minutes = 10, seed = Date.now() % 1e9] = process.argv.slice(2).map(Number);
  const end = Date.now() + minutes * 60_000;
  console.log(`Fuzzing for ${minutes} minutes with the seed ${seed}.`);
  console.log(fuzz(seed, () => Date.now() < end));
}
