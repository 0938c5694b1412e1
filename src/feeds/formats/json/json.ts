import { COMMA } from '../../bytes/bytes.ts';
import { loadScanner, Skimmer } from '../../scanner/scanner.ts';
import type { CutRecords } from '../../types.ts';
import { batchText, recordText } from '../batch-builder.ts';
import { Broken, type Format, type Parsed } from '../format.ts';
import { JsonCutter } from './json-cutter.ts';

const NOT_JSON = new Broken('Not valid JSON');
const NOT_AN_OBJECT = new Broken('Not a JSON object');

/** A string, to be kept, or one of the words that Python writes for a missing number. */
const PYTHON_NUMBER = /("[^"\\]*(?:\\.[^"\\]*)*"?)|-?Infinity|NaN/g;

export function tryParse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    if (!/NaN|Infinity/.test(text)) return NOT_JSON;
  }
  try {
    return JSON.parse(text.replace(PYTHON_NUMBER, (_, string?: string) => string ?? 'null'));
  } catch {
    return NOT_JSON;
  }
}

/** One native parse for the whole batch. Only a batch with a broken record goes one by one. */
function parse(records: CutRecords): Parsed[] {
  const all = tryParse(`[${batchText(records)}]`);
  const values: unknown[] =
    Array.isArray(all) && all.length === records.ends.length
      ? all
      : Array.from(records.ends, (_, index) => tryParse(recordText(records, index)));
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (typeof value !== 'object' || value === null || Array.isArray(value)) {
      values[index] = NOT_AN_OBJECT;
    }
  }
  return values as Parsed[];
}

/** All files share one, since a cutter is done with it by the end of each call. */
let skimmer: Skimmer | undefined;

export const json: Format = {
  separator: COMMA,
  async createCutter(file) {
    const instantiate = await loadScanner();
    skimmer ??= instantiate && new Skimmer(instantiate());
    const cutter = new JsonCutter(file, skimmer);
    return (bytes, next) => cutter.cut(bytes, next);
  },
  parse,
  scan: (scanner, records) => scanner.scanJson(records),
};
