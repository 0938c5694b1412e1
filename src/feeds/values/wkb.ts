// Well-known binary in hexadecimal, as PostGIS exports a geometry.

type Point = [longitude: number, latitude: number];

const POINT = 1;
const LINE = 2;
const LINES = 5;
/** PostGIS flags these in a type's high bits. The ISO standard adds thousands to it instead. */
const [HAS_Z, HAS_M, HAS_SRID] = [0x80000000, 0x40000000, 0x20000000];
const HEXADECIMAL = /^(?:\\x|0x)?(0[01][\da-f]{40,})$/i;

/** The points of a point or a line, in a list for each unbroken part. Other shapes give nothing. */
export function readWkb(text: string): Point[][] | undefined {
  const hex = HEXADECIMAL.exec(text)?.[1];
  if (!hex) return undefined;
  const bytes = Uint8Array.from(hex.match(/../g)!, (pair) => parseInt(pair, 16));
  const view = new DataView(bytes.buffer);
  let at = 0;
  const skip = (size: number) => (at += size) - size;

  function readShape(mayHaveParts: boolean): Point[][] {
    const isLittleEndian = view.getUint8(skip(1)) === 1;
    const readWhole = () => view.getUint32(skip(4), isLittleEndian);
    const type = readWhole();
    if (type & HAS_SRID) skip(4);
    const code = type & 0xffff;
    const extras =
      Math.ceil(Math.floor(code / 1000) / 2) + [HAS_Z, HAS_M].filter((flag) => type & flag).length;
    const readPoint = (): Point => {
      const start = skip(8 * (2 + extras));
      return [view.getFloat64(start, isLittleEndian), view.getFloat64(start + 8, isLittleEndian)];
    };
    const readList = <Item>(read: () => Item) => {
      const items: Item[] = [];
      for (let left = readWhole(); left > 0; left--) items.push(read());
      return items;
    };
    if (code % 1000 === POINT) return [[readPoint()]];
    if (code % 1000 === LINE) return [readList(readPoint)];
    if (code % 1000 === LINES && mayHaveParts) return readList(() => readShape(false)).flat();
    throw new RangeError('Not a point or a line');
  }

  try {
    return readShape(true);
  } catch {
    // It is another shape, or its bytes end too soon.
    return undefined;
  }
}
