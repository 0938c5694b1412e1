import { picture, unsupported, workbook } from '../containers/signatures.ts';
import { FeedError } from '../failures.ts';
import type { FormatName } from '../settings.ts';
import type { Format } from './format.ts';
import { json } from './json/json.ts';

const FORMATS: Record<FormatName, () => Format | Promise<Format>> = {
  json: () => json,
  csv: async () => (await import('./csv/csv.ts')).csv,
  georss: async () => (await import('./georss/georss.ts')).georss,
};

export const loadFormat = async (name: FormatName): Promise<Format> => FORMATS[name]();

/** A brace, or a bracket that does not open a title or a column name such as `[country]`. */
const JSON_START = /^\W?(\{|\[\s*([[\]{"\d-]|null|true|false|$))/;
/** JSON Lines under a stray first line, or with the start of the first line lost. */
const JSON_ON_NEXT_LINE = /^.*[\r\n]+\[?\s*\{\s*"[^"\n]*"\s*:/;
const SQL =
  /^(-- .*\b(dump|SQL)\b|CREATE TABLE\b|INSERT INTO \S+ ?(\(|VALUES)|COPY .* FROM stdin)/im;
const HTML = /<(!doctype\s+html|html|head|body|h1|div|table|script|meta|p|pre|br)[\s>/]/i;

/** The sentence that a browser shows above XML, in whichever language. */
const ABOVE_COPIED_XML = /^[^<>{[\r\n]+[\r\n]\s*(?=<(rss|\?xml)\s)/;

const isCifs = (text: string) =>
  /\bpolyline\b/i.test(text) &&
  /\b(incidents|starttime)\b/i.test(text) &&
  !/reliability|pub_?millis/i.test(text);

/** Tells a file's format from the text that it opens with. */
export function detectFormat(opening: string): FormatName {
  const text = opening.trimStart().slice(0, 4096).replace(ABOVE_COPIED_XML, '');
  if (isCifs(text)) {
    throw unsupported(
      'a CIFS feed',
      'It holds the closures that a partner sends to Waze, and no alerts.',
    );
  }
  if (text === '' || JSON_START.test(text)) return 'json';
  if (SQL.test(text)) throw unsupported('an SQL script', 'Export the table of alerts as CSV.');
  if (!/^<[!?a-z]/i.test(text)) return JSON_ON_NEXT_LINE.test(text) ? 'json' : 'csv';
  if (/<(rss|channel|item)[\s>]/.test(text)) return 'georss';
  if (/<(Workbook|office:document)[\s>]/.test(text)) throw workbook();
  if (HTML.test(text)) {
    throw new FeedError(
      'web-page',
      'This is a web page (HTML), not a file of alerts. The download may have saved an error or a sign-in page.',
    );
  }
  if (/<svg[\s>]/.test(text)) throw picture();
  throw new FeedError('no-alerts', 'This XML has no alerts in it: it is not a GeoRSS feed.');
}
