const MAX_STEM_LENGTH = 100;
const TIME_TO_START_SAVING = 60_000;

/** A user's text as a file name that is safe on any system: no folders, no hidden characters. */
export function safeFileName(stem: string, extension: string): string {
  const plain = stem.replace(/[\p{Cc}\p{Cf}\\/:*?"<>|\s]+/gu, ' ').replace(/^[. ]+/, '');
  const short = Array.from(plain)
    .slice(0, MAX_STEM_LENGTH)
    .join('')
    .replace(/[. ]+$/, '');
  return `${short || 'milepost'}.${extension}`;
}

/** Hands a file to the browser to save. */
export function download(content: Blob, stem: string, extension: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = safeFileName(stem, extension);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), TIME_TO_START_SAVING);
}
