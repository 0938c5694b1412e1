import * as zlib from 'node:zlib';
import { strToU8, zipSync } from 'fflate';
import { parquetWriteBuffer } from 'hyparquet-writer';
import writeXlsxFile from 'write-excel-file/node';

/** Sheets by name, each a list of rows. */
export function workbookOf(sheets) {
  const cellOf = (value) => (value instanceof Date ? { value, format: 'yyyy-mm-dd hh:mm' } : value);
  const list = Object.entries(sheets).map(([sheet, rows]) => ({
    sheet,
    data: rows.map((row) => row.map(cellOf)),
  }));
  return writeXlsxFile(list).toBuffer();
}

/**
 * A workbook from its XML, for what the library above cannot write.
 *
 * @param sheets Each has its `rows`, and may have a `name`, a `state` and a `kind`.
 * @param shared The `strings`, the number `formats` by style, and the workbook's `properties`.
 */
export function workbookParts(sheets, { strings = '', formats = [], properties = '' } = {}) {
  const list = (items, write) => items.map(write).join('');
  const link = (id, kind, target) =>
    `<Relationship Id="${id}" Type="http://purl.oclc.org/ooxml/officeDocument/relationships/${kind}" Target="${target}"/>`;
  const idOf = (format, at) => (typeof format === 'number' ? format : 164 + at);
  return {
    'xl/workbook.xml': `<workbook xmlns:r="r"><workbookPr ${properties}/><sheets>${list(
      sheets,
      ({ name = 'Sheet', state = 'visible' }, at) =>
        `<sheet name="${name}" state="${state}" r:id="id${at}"/>`,
    )}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${list(sheets, ({ kind = 'worksheet' }, at) =>
      link(`id${at}`, kind, `sheet${at}.xml`),
    )}${link('a', 'sharedStrings', '/XL/text.xml')}${link('b', 'styles', '../xl/looks.xml')}</Relationships>`,
    'xl/text.xml': `<sst>${strings}</sst>`,
    'xl/looks.xml': `<styleSheet><numFmts>${list(formats, (format, at) =>
      typeof format === 'number'
        ? ''
        : `<numFmt numFmtId="${idOf(format, at)}" formatCode='${format}'/>`,
    )}</numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="0"/>${list(
      formats,
      (format, at) => `<xf numFmtId="${idOf(format, at)}"/>`,
    )}</cellXfs></styleSheet>`,
    ...Object.fromEntries(
      sheets.map(({ rows = '' }, at) => [
        `xl/sheet${at}.xml`,
        `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
      ]),
    ),
  };
}

export const zipOf = (parts) =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, strToU8(text)])), {
    level: 1,
  });

/** A Zstandard frame of one block that is stored as it is, since Node 20 cannot compress one. */
function zstandard(bytes) {
  const head = Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0xa0, 0, 0, 0, 0, 0, 0, 0]);
  head.writeUInt32LE(bytes.length, 5);
  head.writeUIntLE((bytes.length << 3) | 1, 9, 3);
  return Buffer.concat([head, bytes]);
}

const compressors = { ZSTD: zstandard, GZIP: zlib.gzipSync, BROTLI: zlib.brotliCompressSync };

/** Columns by name, each a list of values. */
export function parquetOf(columns, options = {}) {
  const columnData = Object.entries(columns).map(([name, data]) => ({ name, data }));
  return new Uint8Array(parquetWriteBuffer({ columnData, compressors, ...options }));
}
