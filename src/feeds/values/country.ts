import type { CountryCodeList } from '../settings.ts';
import { FIPS_TO_ISO } from './fips.ts';
import { foldName, LANGUAGES } from './words.ts';

export interface Country {
  code: string;
  notice?: 'country-codes' | 'unknown-country';
  /** As in `SP → ES`. */
  change?: string;
}

/** Names in common use that `Intl` does not give. */
const OTHER_NAMES = {
  US: 'USA, U.S., United States of America',
  GB: 'UK, Great Britain, England, Scotland, Wales, Northern Ireland',
  AE: 'UAE',
  CD: 'Democratic Republic of the Congo, DR Congo',
  CG: 'Republic of the Congo',
  CI: 'Ivory Coast',
  CV: 'Cabo Verde, Cape Verde',
  CZ: 'Czech Republic',
  HK: 'Hong Kong',
  KR: 'Korea, Republic of Korea',
  MK: 'Macedonia',
  MM: 'Myanmar, Burma',
  MO: 'Macao, Macau',
  NL: 'Holland, The Netherlands',
  PS: 'Palestine',
  RU: 'Russian Federation',
  SZ: 'Swaziland',
  TR: 'Turkey, Türkiye',
};

const namesIn = (language: string) =>
  new Intl.DisplayNames(language, { type: 'region', fallback: 'none' });

let english: Intl.DisplayNames | undefined;

/** `Intl` also names withdrawn codes, such as `DD`, and `UK`, but prefers others to them. */
function isIsoCode(code: string): boolean {
  if (!/^[A-Z]{2}$/.test(code) || code === 'ZZ') return false;
  english ??= namesIn('en');
  return english.of(code) !== undefined && new Intl.Locale('und', { region: code }).region === code;
}

function listNames(): Map<string, string> {
  const letters = Array.from({ length: 26 }, (_, index) => String.fromCharCode(0x41 + index));
  const codes = letters
    .flatMap((first) => letters.map((second) => first + second))
    .filter(isIsoCode);
  const names = new Map<string, string>();
  // Backwards, so that English wins where two languages give one name to different countries.
  for (const displayNames of LANGUAGES.toReversed().map(namesIn)) {
    for (const code of codes) names.set(foldName(displayNames.of(code) ?? code), code);
  }
  for (const [code, others] of Object.entries(OTHER_NAMES)) {
    for (const name of others.split(', ')) names.set(foldName(name), code);
  }
  return names;
}

let codesByName: Map<string, string> | undefined;
/** Asking `Intl` is slow, and every batch asks about the same few codes. */
const knownCodes = new Set<string>();

/** The country that a code of `list`, an ISO code or a name stands for. */
export function readCountry(text: string | undefined, list: CountryCodeList): Country | undefined {
  if (text === undefined) return undefined;
  const code = text
    .normalize('NFKC')
    .toUpperCase()
    .replace(/(?<=^\w\w)\.$/, '');
  const translated = list === 'fips' ? FIPS_TO_ISO.get(code) : undefined;
  if (translated)
    return { code: translated, notice: 'country-codes', change: `${code} → ${translated}` };
  if (knownCodes.has(code) || isIsoCode(code)) {
    knownCodes.add(code);
    return { code };
  }
  const named = (codesByName ??= listNames()).get(foldName(text));
  return named ? { code: named } : { code, notice: 'unknown-country' };
}
