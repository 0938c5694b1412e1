export const EXIT = { ok: 0, failed: 1, usage: 2 } as const;

/** Control characters, line separators, and the marks that reorder the text after them. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** Spells out what a terminal would act on. The spelling is JSON's, so JSON keeps its meaning. */
function neutralise(line: string): string {
  return line.replace(UNSAFE, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Writes lines, or a text's lines, to standard output. */
export function print(text: string | string[]): typeof EXIT.ok {
  const lines = typeof text === 'string' ? text.split('\n') : text;
  process.stdout.write(`${lines.map(neutralise).join('\n')}\n`);
  return EXIT.ok;
}

export function complain(message: string): void {
  process.stderr.write(`error: ${neutralise(message)}\n`);
}

export function remark(message: string): void {
  process.stderr.write(`notice: ${neutralise(message)}\n`);
}

/** Replaces the status line. It is shown only to a person, never written to a pipe or a file. */
export function showStatus(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\u001b[K${text}`);
}
