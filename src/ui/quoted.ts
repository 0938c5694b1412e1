const MAX_LENGTH = 40;

const letters = new Intl.Segmenter();

/** A user's text in quotation marks, short enough to stand in a sentence. */
export function quoted(text: string): string {
  const all = Array.from(letters.segment(text), ({ segment }) => segment);
  return `“${all.slice(0, MAX_LENGTH).join('').trimEnd()}${all.length > MAX_LENGTH ? '…' : ''}”`;
}
