const collator = new Intl.Collator('en', { numeric: true });

export const compareNames = (a: { name: string }, b: { name: string }) =>
  collator.compare(a.name, b.name);

const fold = (text: string) =>
  text
    .normalize('NFKD')
    .replace(/\p{Mark}/gu, '')
    .toLowerCase();

/** Whether each word of a search is in one of the texts, whatever its case and accents. */
export function matchesSearch(search: string | undefined, texts: string[]): boolean {
  const haystack = fold(texts.join('\n'));
  return fold(search ?? '')
    .split(/\s+/)
    .every((word) => haystack.includes(word));
}
