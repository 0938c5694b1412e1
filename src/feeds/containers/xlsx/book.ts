import { FeedError, overLimit } from '../../failures.ts';
import { LIMITS } from '../../limits.ts';
import type { ZipEntry } from '../zip.ts';
import { isDateFormat } from './dates.ts';
import { readPlainStrings } from './shortcuts.ts';
import { isTrue, readXml, RichText, withoutPrefix } from './xml.ts';

/** What the sheets of a workbook share. */
export interface Book {
  sheets: SheetEntry[];
  /** Most text is stored once, and cells give its place in this list. */
  strings: string[];
  /** By a cell's style: whether its number shows as a date or a time. */
  dateStyles: boolean[];
  countsFrom1904: boolean;
}

export interface SheetEntry {
  name: string;
  isHidden: boolean;
  /** It is not for a chart, a dialog or macros. */
  hasCells: boolean;
  part: ZipEntry | undefined;
}

/** Another part that the workbook refers to. */
interface Link {
  kind: string;
  part: ZipEntry | undefined;
}

/** Reads all of a workbook but its sheets. */
export async function readBook(entries: readonly ZipEntry[]): Promise<Book> {
  const parts = new Map(entries.map((entry) => [pathOf(entry.name, '/'), entry]));
  let room: number = LIMITS.workbookBytes;
  const held = (part: ZipEntry | undefined) => {
    if (part && (room -= part.size) < 0) throw overLimit('workbook-too-large');
    return part;
  };
  const needed = (path: string) => held(parts.get(path)) ?? lacks(path.slice(1));

  const links = await readLinks(needed('/xl/_rels/workbook.xml.rels'), parts);
  const linked = (kind: string) =>
    held(
      [...links.values()].find((link) => link.kind === kind)?.part ??
        parts.get(pathOf(`${kind}.xml`)),
    );
  return {
    ...(await readSheetList(needed('/xl/workbook.xml'), links)),
    strings: await readStrings(linked('sharedStrings')),
    dateStyles: await readDateStyles(linked('styles')),
  };
}

export function lacks(what: string): never {
  throw new FeedError('damaged', `The workbook is damaged: it lacks ${what}.`);
}

/** Parts are named as URLs are, except that their case does not count. */
const pathOf = (target: string, folder = '/xl/') =>
  new URL(target, `file://${folder}`).pathname.toLowerCase();

async function readLinks(list: ZipEntry, parts: Map<string, ZipEntry>) {
  const links = new Map<string | undefined, Link>();
  await readXml(list, {
    open(name, { Id: id, Type: type = '', Target: target = '', TargetMode: mode }) {
      if (name !== 'Relationship' || mode === 'External') return;
      const kind = type.slice(type.lastIndexOf('/') + 1);
      links.set(id, { kind, part: parts.get(pathOf(target)) });
    },
  });
  return links;
}

async function readSheetList(workbook: ZipEntry, links: Map<string | undefined, Link>) {
  const sheets: SheetEntry[] = [];
  let countsFrom1904 = false;
  await readXml(workbook, {
    open(name, attributes) {
      if (name === 'workbookPr') countsFrom1904 ||= isTrue(attributes.date1904);
      if (name !== 'sheet') return;
      if (sheets.length === LIMITS.files) throw overLimit('too-many-files');
      const [, id] = Object.entries(attributes).find(([key]) => withoutPrefix(key) === 'id') ?? [];
      const link = links.get(id);
      sheets.push({
        name: attributes.name ?? `Sheet ${sheets.length + 1}`,
        isHidden: /hidden/i.test(attributes.state ?? ''),
        // Excel lists a module of macros as a sheet with an empty id.
        hasCells: link ? link.kind === 'worksheet' : id !== '',
        part: link?.part,
      });
    },
  });
  return { sheets, countsFrom1904 };
}

async function readStrings(part: ZipEntry | undefined): Promise<string[]> {
  if (!part) return [];
  const strings: string[] = [];
  const rich = new RichText();
  await readXml(
    part,
    {
      open: (name) => rich.open(name),
      close(name, text) {
        if (name === 'si') strings.push(rich.take());
        else rich.close(name, text);
      },
    },
    { element: 'si', read: (xml, start) => readPlainStrings(xml, start, strings) },
  );
  return strings;
}

async function readDateStyles(part: ZipEntry | undefined): Promise<boolean[]> {
  if (!part) return [];
  const codes = new Map<number, string | undefined>();
  const formats: number[] = [];
  // Named styles and conditional formats have elements of the same names, in other lists.
  let list: string | undefined;
  await readXml(part, {
    open(name, { numFmtId, formatCode }) {
      if (name === 'numFmts' || name === 'cellXfs') list = name;
      else if (name === 'numFmt' && list === 'numFmts') codes.set(Number(numFmtId), formatCode);
      else if (name === 'xf' && list === 'cellXfs') formats.push(Number(numFmtId));
    },
    close(name) {
      if (name === list) list = undefined;
    },
  });
  const dates = new Set([...new Set(formats)].filter((id) => isDateFormat(id, codes.get(id))));
  return formats.map((id) => dates.has(id));
}
