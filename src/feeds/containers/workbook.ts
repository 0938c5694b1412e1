import type { Chunks } from '../bytes/source.ts';
import { FeedError } from '../failures.ts';
import { countFieldsNamed } from '../formats/csv/header.ts';
import { NoticeCounter, type Notice, type NoticeCode } from '../notices.ts';
import { lacks, readBook, type Book, type SheetEntry } from './xlsx/book.ts';
import { sheetAsCsv, textsOf } from './xlsx/csv.ts';
import { readOpening, readRows } from './xlsx/rows.ts';
import type { ZipEntry } from './zip.ts';

/** A sheet that is read, one that is not, or one that is damaged. */
export type Sheet = { name: string } & (
  | {
      /** Gives it as CSV. */
      open: () => Chunks;
      /** What was noticed, once it has been read. */
      notices: () => Notice[];
    }
  | { skippedAs: NoticeCode }
  | { error: FeedError }
);

/** A sheet with values, and its row that names the most fields. */
interface Candidate extends SheetEntry {
  part: ZipEntry;
  header: string;
  fields: number;
}

const ROWS_SEARCHED = 100;
/** A summary sheet may name a country and a type, but hardly this many fields. */
const FIELDS_OF_RECORDS = 5;

/** The sheets of an Excel workbook. Those that look most like tables of records can be opened. */
export async function readWorkbook(entries: readonly ZipEntry[]): Promise<Sheet[]> {
  const book = await readBook(entries);
  const sheets: (Sheet | Candidate)[] = [];
  for (const entry of book.sheets) {
    const sheet = await lookAt(entry, book);
    if (sheet) sheets.push(sheet);
  }
  if (sheets.every((sheet) => 'skippedAs' in sheet))
    throw new FeedError('empty', 'The workbook is empty.');
  const chosen = choose(sheets.filter((sheet) => 'header' in sheet));
  return sheets.map((sheet) => {
    if (!('header' in sheet)) return sheet;
    if (chosen.has(sheet)) return toBeRead(sheet, book);
    return { name: sheet.name, skippedAs: sheet.isHidden ? 'hidden-sheets' : 'sheets-skipped' };
  });
}

/** Gives nothing for an empty sheet. */
async function lookAt(entry: SheetEntry, book: Book): Promise<Sheet | Candidate | undefined> {
  const { name } = entry;
  if (!entry.hasCells) return { name, skippedAs: 'sheets-skipped' };
  try {
    const part = entry.part ?? lacks('this sheet');
    const [best] = (await readOpening(readRows(part, book), ROWS_SEARCHED))
      .map(textsOf)
      .map((names) => ({ header: names.join(), fields: countFieldsNamed(names) }))
      .sort((a, b) => b.fields - a.fields);
    return best && { ...entry, part, ...best };
  } catch (error) {
    if (!(error instanceof FeedError)) throw error;
    return { name, error };
  }
}

/** A hidden sheet is usually an old copy, unless it holds the records behind a visible summary. */
function choose(candidates: Candidate[]): Set<Candidate> {
  const ranked = candidates.toSorted((a, b) => b.fields - a.fields || b.part.size - a.part.size);
  const visible = ranked.filter(({ isHidden }) => !isHidden);
  const enough = Math.min(ranked[0]?.fields ?? 0, FIELDS_OF_RECORDS);
  const among = visible.some(({ fields }) => fields >= enough) ? visible : ranked;
  return new Set(
    among.filter(
      ({ header, fields }) => header === among[0]!.header || fields >= FIELDS_OF_RECORDS,
    ),
  );
}

function toBeRead({ name, part, isHidden }: Candidate, book: Book): Sheet {
  let noticed = new NoticeCounter();
  return {
    name,
    // A sheet may be read more than once, and each reading counts for itself.
    async *open() {
      const notices = new NoticeCounter();
      if (isHidden) notices.add('hidden-sheets-read', 1);
      try {
        yield* sheetAsCsv(() => readRows(part, book), notices);
      } finally {
        noticed = notices;
      }
    },
    notices: () => noticed.toNotices(),
  };
}
