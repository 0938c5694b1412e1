import * as zlib from 'node:zlib';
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
