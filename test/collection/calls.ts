// One call of every method, on records shaped like those of `makeRecord`.
import { ALIASES } from './support.ts';

export const makeRecord = (id) => ({ id, kind: id % 3, place: { zone: id % 7 } });

const isOdd = (record) => record.id % 2 === 1;
const isLate = (record) => record.id > 2;
const ignore = () => {};

/** The arguments of each method. `others` is as long as the collection, and `key` is one of its keys. */
function sharedArguments(others, key) {
  const [record] = others;
  const withNone =
    `all clone collapse collect count entries flatten flip isEmpty isNotEmpty keys pop
    repr reverse shift shuffle toJSON toString unique values duplicates containsOneItem join
    sortKeys sortKeysDesc toArray`.split(/\s+/);
  const withKey =
    `avg countBy groupBy implode keyBy max median min mode pluck sort sortBy sortByDesc
    sortDesc sum whereNotNull whereNull`.split(/\s+/);
  const withTest = `every first firstOrFail last partition reject skipUntil skipWhile takeUntil
    takeWhile filter`.split(/\s+/);
  const withCount = 'chunk deal nth random skip slice sliding split splitIn take'.split(' ');
  const withRecord = 'after before contains containsStrict doesntContain search'.split(' ');
  const withOthers = `combine diff diffAssoc diffKeys equals intersect intersectByKeys notEquals
    zip`.split(/\s+/);
  const each = (names, ...args) => Object.fromEntries(names.map((name) => [name, args]));
  return {
    ...each(withNone),
    ...each(withKey, 'place.zone'),
    ...each(withTest, isLate),
    ...each(withCount, 2),
    ...each(withRecord, record),
    ...each(withOthers, others),
    ...each(['each', 'eachSpread', 'mapSpread', 'peek', 'pipe', 'tap'], ignore),
    ...each(['firstWhere', 'sole', 'where'], 'id', 2),
    ...each(['whereBetween', 'whereNotBetween'], 'id', [1, 2]),
    ...each(['whereIn', 'whereNotIn'], (item) => item, others),
    ...each(['get', 'pull'], key),
    ...each(['put', 'set'], key, record),
    ...each(['mapToGroups', 'mapWithKeys'], (item) => [item.id, item]),
    ...each(['unless', 'when'], true, (all) => all.reverse()),
    ...each(['whenEmpty', 'whenNotEmpty'], (all) => all.reverse()),
    containsDeep: ['nowhere'],
    crossJoin: [[1, 2]],
    flatMap: [(item) => [item, item]],
    forPage: [2, 2],
    map: [isOdd],
    mapInto: [Object],
    reduce: [(sum, item) => sum + item.id],
    whereInstanceOf: [Object],
  };
}

function withAliases(calls) {
  const aliases = Object.entries(ALIASES).filter(([, method]) => method in calls);
  return {
    ...calls,
    ...Object.fromEntries(aliases.map(([name, method]) => [name, calls[method]])),
  };
}

const BY_KEYS = ['except', 'forget', 'has', 'hasAny', 'only', 'select', 'value'];

export function listCalls(others) {
  return withAliases({
    ...sharedArguments(others, 1),
    ...Object.fromEntries(BY_KEYS.map((name) => [name, ['place.zone']])),
    append: [others],
    prepend: [others],
    concat: [others],
    merge: [others],
    mergeRecursive: [others],
    replace: [others],
    pad: [2 * others.length, others[0]],
    union: [others],
    insert: [others, 1],
    multiply: [2],
    splice: [1, 1, others],
  });
}

export function keyedCalls(others, entries) {
  return withAliases({
    ...sharedArguments(others, 'key1'),
    ...Object.fromEntries(BY_KEYS.map((name) => [name, ['key1.place.zone']])),
    prepend: [others[0], 'key1'],
    merge: [entries],
    mergeRecursive: [entries],
    replace: [entries],
    undot: [],
    union: [entries],
  });
}
