import type { Clean } from '../fields/field.ts';
import type { CountryCodeList } from '../settings.ts';
import { FIPS_TO_ISO } from './fips.ts';
import { ALPHA_3_TO_ISO, ISO_CODES } from './iso-codes.ts';
import { cleanCode, foldName, LANGUAGES } from './text.ts';

export interface Country {
  code: string;
  notice?: 'country-codes' | 'unknown-country';
  /** As in `SP → ES`. */
  change?: string;
}

/** Names in common use that `Intl` does not give. */
const OTHER_NAMES = {
  US: 'U.S., U.S.A., United States of America',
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

function listNames(): Map<string, string> {
  const names = new Map<string, string>();
  // Backwards, so that English wins where two languages give one name to different countries.
  for (const language of LANGUAGES.toReversed()) {
    const regions = new Intl.DisplayNames(language, { type: 'region' });
    for (const code of ISO_CODES) names.set(foldName(regions.of(code) ?? code), code);
  }
  for (const [code, others] of Object.entries(OTHER_NAMES)) {
    for (const name of others.split(', ')) names.set(foldName(name), code);
  }
  return names;
}

let codesByName: Map<string, string> | undefined;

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
  if (ISO_CODES.has(code)) return { code };
  const named = ALPHA_3_TO_ISO.get(code) ?? (codesByName ??= listNames()).get(foldName(text));
  return named ? { code: named } : { code, notice: 'unknown-country' };
}

export const cleanCountry: Clean<string> = (value, origin) => {
  const country = readCountry(cleanCode(value, origin), origin.dialect.countryCodes);
  if (country?.notice) origin.notice(country.notice, country.change);
  return country?.code;
};
