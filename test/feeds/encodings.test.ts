import { expect, it } from 'vitest';
import { manySimple, SIMPLE, simpleCsv } from './fixtures.ts';
import { bytesOf, lines, read } from './read.ts';

/** Encodes by searching the decoder's table, as JavaScript can write UTF-8 only. */
function encode(text: string, encoding: string) {
  const all = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const table = new TextDecoder(encoding).decode(all, { stream: true });
  return Uint8Array.from(text, (character) => table.indexOf(character));
}

const tableOf = (users: string[]) =>
  `country,reliability,user\n${users.map((user) => `IL,5,${user}\n`).join('')}`;

it.each([
  ['little-endian with a mark', '\uFEFF', false],
  ['big-endian with a mark', '\uFEFF', true],
  ['little-endian', '', false],
  ['big-endian', '', true],
])('reads UTF-16, %s', async (_, mark, swap) => {
  for (const text of [JSON.stringify(SIMPLE), simpleCsv('\t', '\r\n')]) {
    const bytes = Buffer.from(mark + text, 'utf16le');
    expect(await read(swap ? bytes.swap16() : bytes)).toMatchObject({
      alerts: SIMPLE,
      notices: [],
    });
  }
});

it.each([
  ['windows-1252', ['Renée', 'O’Hara €']],
  ['windows-1252', ['São João', 'Conceição', 'Peña']],
  ['windows-1252', ['Hélène', 'Muñoz', 'Søren', 'Jürgen']],
  ['windows-1255', ['נהג']],
  ['windows-1255', ['תל אביב', 'שדרות ירושלים', 'road_runner']],
  ['windows-1251', ['Иван', 'улица Ленина']],
  ['windows-1251', ['водитель', 'проспект мира', 'новая дорога']],
  ['windows-1253', ['Λεωφόρος Αλεξάνδρας', 'οδός της Αθήνας', 'Θεσσαλονίκη', 'και το λιμάνι']],
  ['windows-1256', ['شارع الملك', 'الطريق الدائري', 'القاهرة الجديدة']],
  ['windows-1250', ['Łódź', 'Świętokrzyska', 'Żółkiewskiego', 'Piłsudskiego']],
  ['windows-1250', ['Náměstí Míru', 'Plzeňská', 'Křižíkova', 'Vodičkova']],
  ['windows-1254', ['Bağdat Caddesi', 'Şişli', 'Kadıköy', 'İstanbul']],
])('guesses %s for %j, and says so', async (encoding, users) => {
  const { alerts, notices } = await read(encode(tableOf(users), encoding));
  expect(notices).toMatchObject([{ code: 'encoding', details: [encoding] }]);
  expect(alerts.map(({ user }) => user)).toEqual(users);
});

it('meets a code page at the very end of a long file', async () => {
  const { alerts, codes } = await read(
    encode(`${tableOf(Array(6000).fill('plain'.repeat(30)))}IL,5,André`, 'windows-1252'),
  );
  expect([alerts.length, alerts.at(-1)!.user, codes]).toEqual([6001, 'André', ['encoding']]);
});

it('keeps characters whole across the chunks of a long file', async () => {
  const records = manySimple(1500).map((each) => ({ ...each, user: '🚗נ€'.repeat(50) }));
  for (const bytes of [
    bytesOf(lines(records)),
    Buffer.from(`\uFEFF${lines(records)}`, 'utf16le'),
  ]) {
    expect(await read(bytes)).toMatchObject({ alerts: records, notices: [] });
  }
});

it('takes one bad byte in UTF-8 for damage, not for a code page', async () => {
  const bytes = bytesOf(tableOf(['נהג', 'a?b']));
  const { alerts, codes } = await read(bytes.with(bytes.lastIndexOf(0x3f), 0xff));
  expect([alerts.map(({ user }) => user), codes]).toEqual([['נהג', 'a\uFFFDb'], ['damaged-text']]);
});
