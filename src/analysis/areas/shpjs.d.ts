// The library has no types, and those published for it describe an older version.
declare module 'shpjs' {
  export default function read(
    parts: Partial<Record<'shp' | 'dbf' | 'prj' | 'cpg', ArrayBuffer | string>>,
  ): Promise<unknown>;
}
