import type { SchemaTree } from 'hyparquet';
import {
  createMatcher,
  endsWithName,
  findPrefix,
  matchJamName,
  matchName,
} from '../../fields/names.ts';
import { fieldsSuggestedBy } from '../../records/guess-columns.ts';
import type { ImportSettings } from '../../settings.ts';

/** Whether a column may be needed, given some of its values. It is `undefined` if they are blank. */
export type Judge = (column: SchemaTree, values: unknown[]) => boolean | undefined;

/** It errs towards reading a column. What each one is used for is settled later, as for any file. */
export function createJudge(columns: SchemaTree[], settings: ImportSettings): Judge {
  const { mapping = {}, snapshotColumn = '' } = settings;
  const names = columns.map(({ element }) => element.name);
  const given = [...Object.values(mapping), snapshotColumn].filter(Boolean);
  const prefix = findPrefix(names);
  const matchers = [matchName, matchJamName].map((byName) =>
    createMatcher({ mapping: {}, prefix }, byName),
  );
  const slots = new Set(names.map((name) => createMatcher({ mapping, prefix })(name)?.slot));
  // Many columns of numbers look like degrees, which matters only if no name gives the position.
  const hasPosition = ['position', 'latitude', 'longitude'].some((slot) => slots.has(slot));

  function mayHoldField(value: unknown): boolean {
    if (typeof value === 'object') return !(value instanceof Date || value instanceof Uint8Array);
    if (typeof value !== 'string' && typeof value !== 'number' && typeof value !== 'bigint')
      return false;
    const text = String(value).trim();
    const isJson = text.startsWith('[') || text.startsWith('{');
    return isJson || fieldsSuggestedBy(text).some((field) => field !== 'latitude' || !hasPosition);
  }

  return ({ element: { name }, children }, values) => {
    const isNamed =
      matchers.some((match) => match(name)) || given.some((each) => endsWithName(name, each));
    if (isNamed || children.length > 0) return true;
    const distinct = [...new Set(values)].filter((value) => value != null && value !== '');
    return distinct.length === 0 ? undefined : distinct.some(mayHoldField);
  };
}
