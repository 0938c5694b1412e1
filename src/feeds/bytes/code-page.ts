import { analyse } from 'chardet';

const SAMPLE_BYTES = 16 * 1024;
/** Chardet's confidence in any multi-byte encoding that the bytes merely do not contradict. */
const NO_EVIDENCE = 10;

/** The accented letters of the languages that each Latin code page is for, the commonest first. */
const ALPHABETS = [
  ['windows-1252', 'àâæçéèêëîïôœùûüÿ áéíñóúü áàâãçéêíóôõú äöüß àèéìòù åäöéæø àçéèíïóòúü'],
  ['windows-1250', 'ąćęłńóśźż áčďéěíňóřšťúůýž áäčďéíĺľňóôŕšťúýž áéíóöőúüű ăâîşţ čćđšž'],
  ['windows-1254', 'âçğıİîöşûü'],
  ['windows-1257', 'ąčęėįšųūž āčēģīķļņšūž äöõüšž'],
] as const;

/** The other Windows code pages, by chardet's names for them and for their ISO relatives. */
const OTHER_SCRIPTS = new Map([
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

/**
 * The first code page in which the accented letters all but fit one language. Chardet goes by
 * common words here, of which names of people and streets have too few.
 */
function guessLatin(sample: Uint8Array): string | undefined {
  return ALPHABETS.find(([encoding, alphabets]) => {
    const text = new TextDecoder(encoding).decode(sample, { stream: true });
    const letters = text.match(/[^ -~\p{P}\s€°ºª´]/gu) ?? [];
    return alphabets.split(' ').some((alphabet) => {
      const own = alphabet + alphabet.toUpperCase();
      return letters.filter((letter) => own.includes(letter)).length >= letters.length * 0.97;
    });
  })?.[0];
}

/** The likeliest Windows code page of text that is not UTF-8, as `TextDecoder` names it. */
export function guessCodePage(bytes: Uint8Array): string {
  const text = ` ${foreignWords(bytes).join(' ').slice(0, SAMPLE_BYTES)} `;
  const sample = Uint8Array.from(text, (character) => character.charCodeAt(0));
  const count = (pattern: RegExp) => text.match(pattern)?.length ?? 0;

  // Accented letters stand among plain ones, while other scripts fill whole words.
  const beyondAscii = count(/[\x80-\xff]/g);
  if (count(/[\x80-\xff]{3}/g) * 3 < beyondAscii / 2) return guessLatin(sample) ?? 'windows-1252';
  // Hebrew has no capitals, so its letters alone keep to these bytes.
  const isHebrew =
    count(/[\xc0-\xd6\xd9-\xdf\xfb\xfc\xff]/g) === 0 && count(/[\xe0-\xfa]/g) > beyondAscii * 0.8;
  if (isHebrew) return 'windows-1255';
  // Letters of the other one-byte pages stand high, while two-byte characters use all the range.
  const least = count(/[\xc0-\xff]/g) > beyondAscii * 0.9 ? NO_EVIDENCE : 0;
  const likeliest = analyse(sample).find(
    ({ name, confidence }) => OTHER_SCRIPTS.has(name) && confidence > least,
  );
  return OTHER_SCRIPTS.get(likeliest?.name ?? '') ?? 'windows-1251';
}
