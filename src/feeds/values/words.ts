/** The languages in which names of countries and months are understood, the most trusted first. */
export const LANGUAGES = ['en', 'es', 'pt', 'fr', 'de', 'it', 'nl', 'he'];

/** A name without the case, accents, spaces and punctuation that people vary. */
export function foldName(name: string): string {
  return name
    .normalize('NFKD')
    .toLowerCase()
    .replaceAll('&', 'and')
    .replace(/^saint\b/, 'st')
    .replace(/[^\p{L}\p{N}]/gu, '');
}
