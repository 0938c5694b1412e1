import { utf8 } from '../bytes/bytes.ts';
import { picture, unsupported, workbook } from '../signatures.ts';
import { FeedError } from '../failures.ts';
import { matchName } from '../fields/names.ts';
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

/** Waze's dashboard names a download after its page, and then after the kind of thing on it. */
const CHART_NAME =
  /(traffic|waze|tr[áa]fi[cq]).*[ _-](chart|graph|time series|scorecard|totals?|gr[áa]fico[^/]*|s[ée]rie temporal)( ?\(\d+\))?\.csv$/i;

/** Whether a file holds the figures behind a chart or a total of Waze's dashboard. */
export function isDashboardChart(name: string, head: Uint8Array): boolean {
  if (!CHART_NAME.test(name.slice(-200))) return false;
  const [header = ''] = utf8(head, 0, 1000).split('\n', 1);
  const slots = header.split(/[,;\t]/).map((column) => matchName(column)?.slot ?? '');
  return !slots.some((slot) => ['position', 'latitude', 'street', 'user', 'id'].includes(slot));
}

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
