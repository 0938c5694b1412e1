import { analyse } from 'chardet';

const SAMPLE_BYTES = 16 * 1024;

/** The Windows code pages, by chardet's names for them and for their ISO relatives. */
const LATIN = new Map([
  ['windows-1252', 'windows-1252'],
  ['ISO-8859-1', 'windows-1252'],
  ['windows-1250', 'windows-1250'],
  ['ISO-8859-2', 'windows-1250'],
  ['windows-1254', 'windows-1254'],
  ['ISO-8859-9', 'windows-1254'],
]);
const OTHER_SCRIPTS = new Map([
  ['windows-1255', 'windows-1255'],
  ['ISO-8859-8', 'windows-1255'],
  ['windows-1251', 'windows-1251'],
  ['windows-1253', 'windows-1253'],
  ['ISO-8859-7', 'windows-1253'],
  ['windows-1256', 'windows-1256'],
  ['windows-874', 'windows-874'],
  ['Shift_JIS', 'shift_jis'],
  ['GB18030', 'gb18030'],
  ['Big5', 'big5'],
  ['EUC-KR', 'euc-kr'],
]);

/** The distinct words with a byte beyond ASCII. The rest is field names, which say "English". */
function foreignWords(bytes: Uint8Array): string[] {
  let text = '';
  for (let at = 0; at < bytes.length; at += SAMPLE_BYTES) {
    text += String.fromCharCode(...bytes.subarray(at, at + SAMPLE_BYTES));
  }
  const words = new Set(text.match(/[@-~\x80-\xff]+/g));
  return [...words].filter((word) => /[\x80-\xff]/.test(word));
}

/** The likeliest Windows code page of text that is not UTF-8, as `TextDecoder` names it. */
export function guessCodePage(bytes: Uint8Array): string {
  const text = ` ${foreignWords(bytes).join(' ').slice(0, SAMPLE_BYTES)} `;
  const count = (pattern: RegExp) => text.match(pattern)?.length ?? 0;
  const matches = analyse(Uint8Array.from(text, (character) => character.charCodeAt(0)));
  const likeliest = (pages: Map<string, string>, confidence: number) =>
    pages.get(
      matches.find((each) => pages.has(each.name) && each.confidence >= confidence)?.name ?? '',
    );

  // Accented letters stand among plain ones, while other scripts fill whole words.
  const beyondAscii = count(/[\x80-\xff]/g);
  if (count(/[\x80-\xff]{3}/g) * 3 < beyondAscii / 2) {
    return (beyondAscii >= 40 ? likeliest(LATIN, 20) : undefined) ?? 'windows-1252';
  }
  // Hebrew has no capitals, so it alone keeps to these bytes.
  if (count(/[\xe0-\xfa\xd7\xd8\xfd\xfe]/g) === beyondAscii) return 'windows-1255';
  return likeliest(OTHER_SCRIPTS, 11) ?? 'windows-1251';
}
