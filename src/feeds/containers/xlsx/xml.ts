import { SaxesParser } from 'saxes';
import type { Chunks } from '../../bytes/source.ts';
import { toUtf8 } from '../../bytes/to-utf8.ts';
import { failedWith, overLimit } from '../../failures.ts';
import { LIMITS } from '../../limits.ts';
import type { ZipEntry } from '../zip.ts';

export type Attributes = Partial<Record<string, string>>;

/** Elements go by their names alone, since prefixes vary and strict OOXML has other namespaces. */
export interface Listener {
  open: (name: string, attributes: Attributes) => void;
  /** `text` is what the element holds, if it holds no other element. */
  close?: (name: string, text: string) => void;
}

/** Faults of careless writers, such as a control character in a cell, that cost no content. */
const HARMLESS =
  /: (disallowed character|malformed character entity|undefined entity)\.$|duplicate attribute|must be at the start/;

export const withoutPrefix = (name: string) => name.slice(name.indexOf(':') + 1);

/** XML writes a boolean as a digit or a word. Some writers use capitals, or the older `on`. */
export const isTrue = (value: string | undefined) =>
  value !== undefined && /^\s*(1|true|on)\s*$/i.test(value);

/** A parser drops these from text. Datasets know a sheet by its text with them, as Excel writes it. */
const withCarriageReturns = (xml: string) =>
  xml.includes('\r')
    ? xml.replace(/(?<=^|>)[^<>]+(?=<\/(\w+:)?[tv]>)/g, (text) => text.replaceAll('\r', '&#13;'))
    : xml;

/** A quicker way through a long list of like elements. */
export interface Shortcut {
  element: string;
  /** Takes whole elements from `start` on, or none, and returns where it stopped. */
  read: (xml: string, start: number) => number;
}

/** The rows of a small piece are gone by the next collection of garbage, which keeps that quick. */
const PIECE_BYTES = 64 * 1024;

async function* inSmallPieces(chunks: Chunks): Chunks {
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += PIECE_BYTES)
      yield chunk.subarray(at, at + PIECE_BYTES);
  }
}

/** Tells a listener of a part's elements, and pauses after each chunk. */
export async function* streamXml(
  part: ZipEntry,
  { open, close }: Listener,
  shortcut?: Shortcut,
): AsyncGenerator<void> {
  const parser = new SaxesParser({ xmlns: false, position: false, fileName: part.name });
  const decoder = new TextDecoder();
  let depth = 0;
  let text = '';
  let closed: string | undefined;
  const addText = (more: string) => {
    text += more;
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > LIMITS.nesting) throw overLimit('nested-too-deep');
    text = '';
    open(withoutPrefix(name), attributes);
  });
  parser.on('closetag', ({ name }) => {
    depth--;
    closed = name;
    close?.(withoutPrefix(name), text);
  });
  parser.on('error', (error) => {
    if (!HARMLESS.test(error.message)) throw error;
  });

  function write(xml: string): void {
    let at = 0;
    while (shortcut) {
      const next = xml.indexOf(`<${shortcut.element}`, at + 1);
      if (next < 0) break;
      // If the last character ends an element, the parser is between two, and not inside a comment.
      parser.write(xml.slice(at, next - 1));
      closed = undefined;
      parser.write(xml.charAt(next - 1));
      at = (closed as string | undefined) === shortcut.element ? shortcut.read(xml, next) : next;
    }
    parser.write(xml.slice(at));
  }

  try {
    // What follows a chunk's last tag waits, so that a cell's text comes with the tag that ends it.
    let rest = '';
    for await (const bytes of inSmallPieces(toUtf8(part.open(), {}))) {
      const xml = rest + decoder.decode(bytes, { stream: true });
      const end = xml.lastIndexOf('>') + 1 || xml.length;
      rest = xml.slice(end);
      write(withCarriageReturns(xml.slice(0, end)));
      yield;
    }
    parser.write(rest).close();
  } catch (error) {
    throw failedWith('damaged', 'The workbook is damaged', error);
  }
}

export async function readXml(
  part: ZipEntry,
  listener: Listener,
  shortcut?: Shortcut,
): Promise<void> {
  const steps = streamXml(part, listener, shortcut);
  while (!(await steps.next()).done);
}

/** Gathers the text of a cell, which is in several runs where its style changes. */
export class RichText {
  #text = '';
  /** Japanese text may carry its pronunciation, which is no part of it. */
  #isPhonetic = false;

  open(name: string): void {
    if (name === 'rPh') this.#isPhonetic = true;
  }

  close(name: string, text: string): void {
    if (name === 'rPh') this.#isPhonetic = false;
    else if (name === 't' && !this.#isPhonetic) this.#text += text;
  }

  take(): string {
    const text = this.#text;
    this.#text = '';
    return cellText(text);
  }
}

/** A character that XML forbids is written by its code, as in `_x000D_`. */
export function cellText(written: string): string {
  if (!written.includes('_x')) return written.trim();
  return written
    .replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .trim();
}
