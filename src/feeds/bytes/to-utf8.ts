import { createNotice, type Notice } from '../notices.ts';
import type { ImportSettings } from '../settings.ts';
import { append, hasAt, NO_BYTES, utf8, wordsOf } from './bytes.ts';
import { peek, type Chunks } from './source.ts';

/** UTF-16 shows by its byte-order mark, or by the zero halves of its ASCII characters. */
export function utf16Of(head: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (hasAt(head, 0, '\xff\xfe')) return 'utf-16le';
  if (hasAt(head, 0, '\xfe\xff')) return 'utf-16be';
  const units = Math.min(head.length >> 1, 256);
  let little = 0;
  let big = 0;
  for (let at = 0; at < units * 2; at += 2) {
    if (head[at] !== 0 && head[at + 1] === 0) little++;
    if (head[at] === 0 && head[at + 1] !== 0) big++;
  }
  if (Math.abs(little - big) <= units / 4) return undefined;
  return little > big ? 'utf-16le' : 'utf-16be';
}

/** The standard name of an encoding that this platform can read. */
export function encodingNamed(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** What XML says of itself. It is asked only of bytes that are not Unicode, whatever it says. */
function declaredEncoding(head: Uint8Array): string | undefined {
  if (!hasAt(head, 0, '<?xml')) return undefined;
  const label = /^[^>]*\sencoding\s*=\s*["']([\w.:-]+)/.exec(utf8(head, 0, 200))?.[1];
  return label === undefined || /^utf/i.test(label) ? undefined : encodingNamed(label);
}

function sequenceLength(lead: number): number {
  if (lead < 0xc2 || lead > 0xf4) return 0;
  return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/** Whether 32 bytes are all ASCII. */
function isAscii(words: DataView, at: number): boolean {
  let bits = words.getInt32(at, true) | words.getInt32(at + 4, true);
  bits |= words.getInt32(at + 8, true) | words.getInt32(at + 12, true);
  bits |= words.getInt32(at + 16, true) | words.getInt32(at + 20, true);
  bits |= words.getInt32(at + 24, true) | words.getInt32(at + 28, true);
  return (bits & 0x80808080) === 0;
}

/** Counts the valid multi-byte characters and the invalid bytes, up to an unfinished character. */
function census(bytes: Uint8Array): { valid: number; invalid: number; end: number } {
  const words = wordsOf(bytes);
  const { length } = bytes;
  let valid = 0;
  let invalid = 0;
  let at = 0;
  while (at < length) {
    while (at + 32 <= length && isAscii(words, at)) at += 32;
    while (at < length && bytes[at]! < 0x80) at++;
    if (at === length) break;
    const end = at + sequenceLength(bytes[at]!);
    let next = at + 1;
    while (next < end && next < length && (bytes[next]! & 0xc0) === 0x80) next++;
    if (next === end) valid++;
    else if (next === length && end > length) break;
    else invalid++;
    at = next;
  }
  return { valid, invalid, end: at };
}

async function* transcode(encoding: string, first: Uint8Array, rest: Chunks): Chunks {
  const decoder = new TextDecoder(encoding);
  const encoder = new TextEncoder();
  yield encoder.encode(decoder.decode(first, { stream: true }));
  for await (const chunk of rest) yield encoder.encode(decoder.decode(chunk, { stream: true }));
  yield encoder.encode(decoder.decode());
}

/**
 * Text in any encoding, as UTF-8. It passes through untouched until bytes show that it is in a
 * code page, which may be anywhere: all that came before was ASCII, and reads the same in both.
 */
export async function* toUtf8(
  source: Chunks,
  { encoding: chosen }: ImportSettings,
  notify?: (notice: Notice) => void,
): Chunks {
  const { head, chunks } = await peek(source);
  const utf16 = utf16Of(head);
  if (utf16) return yield* transcode(utf16, NO_BYTES, chunks);

  const known = chosen ?? declaredEncoding(head);
  async function* fromCodePage(bytes: Uint8Array): Chunks {
    if (known) return yield* transcode(known, bytes, chunks);
    const { guessCodePage } = await import('./code-page.ts');
    const encoding = guessCodePage(bytes);
    notify?.(createNotice('encoding', 1, [encoding]));
    yield* transcode(encoding, bytes, chunks);
  }

  let valid = 0;
  let damaged = false;
  let unfinished = NO_BYTES;
  for await (const chunk of chunks) {
    const bytes = append(unfinished, chunk);
    const found = census(bytes);
    valid += found.valid;
    if (found.invalid > valid) return yield* fromCodePage(bytes);
    if (found.invalid > 0 && !damaged) notify?.(createNotice('damaged-text'));
    damaged ||= found.invalid > 0;
    unfinished = bytes.slice(found.end);
    yield bytes.subarray(0, found.end);
  }
  if (unfinished.length === 0) return;
  if (valid === 0) return yield* fromCodePage(unfinished);
  if (!damaged) notify?.(createNotice('damaged-text'));
  yield unfinished;
}
