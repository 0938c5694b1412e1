import { KEY_FIELDS, matchName, namesAnAlert } from '../../fields/names.ts';
import { isObject } from '../../raw-columns.ts';
import { tryParse } from './json.ts';

type Fields = Record<string, unknown>;

/** How many items of a list are looked at to see whether it is one of alerts. */
const ITEMS_JUDGED = 20;

const isList = (value: unknown): value is unknown[] => Array.isArray(value);
const isAlert = (value: unknown) => isObject(value) && namesAnAlert(value);
const holdsAlerts = (items: unknown[]) => items.slice(0, ITEMS_JUDGED).some(isAlert);
const hasKeyField = (names: string[]) =>
  names.some((name) => KEY_FIELDS.some((field) => field === matchName(name)?.slot));

/** Rows of bare values under a list of columns, each a name or an object that has one. */
function fromRows(columns: unknown, rows: unknown): Fields[] | undefined {
  if (!isList(columns) || !isList(rows) || rows.length === 0 || !rows.every(isList))
    return undefined;
  const names = columns.map((column) => (isObject(column) ? column.name : column));
  if (!names.every((name) => typeof name === 'string')) return undefined;
  return rows.map((row) => Object.fromEntries(names.map((name, index) => [name, row[index]])));
}

/** As pandas writes with `orient='split'`, and as Socrata does. */
function fromTable({ columns, meta, data, rows }: Fields): Fields[] | undefined {
  const view = isObject(meta) && isObject(meta.view) ? meta.view : undefined;
  return fromRows(columns ?? view?.columns, data ?? rows);
}

/** A list or an index of values for each field, as pandas writes by default. */
function fromColumns(table: Fields): Fields[] | undefined {
  const columns = Object.entries(table);
  const isColumn = (entry: [string, unknown]): entry is [string, Fields] =>
    entry[1] instanceof Object;
  if (columns.length < 2 || !columns.every(isColumn) || !hasKeyField(Object.keys(table)))
    return undefined;
  const rows = Object.keys(columns[0]![1]);
  if (!columns.every(([, cells]) => rows.every((row) => row in cells))) return undefined;
  return rows.map((row) => Object.fromEntries(columns.map(([name, cells]) => [name, cells[row]])));
}

function alertsInList(items: unknown[]): unknown[] {
  if (holdsAlerts(items)) return items;
  const table = fromRows(items[0], items.slice(1));
  return table && hasKeyField(Object.keys(table[0]!)) ? table : items.flatMap(findAlerts);
}

function alertsInObject(object: Fields): unknown[] {
  const table = fromTable(object) ?? fromColumns(object);
  if (table) return table;
  if (namesAnAlert(object)) return [];
  const alerts = isList(object.alerts) ? object.alerts : alertsAmongValues(object);
  const { jams, irregularities, startTimeMillis, endTimeMillis } = object;
  if (alerts.length === 0 || (jams ?? startTimeMillis ?? endTimeMillis) === undefined)
    return alerts;
  const asList = (part: unknown) => (isObject(part) && !part.features ? Object.values(part) : part);
  return [
    {
      alerts,
      jams: asList(jams),
      irregularities: asList(irregularities),
      startTimeMillis,
      endTimeMillis,
    },
  ];
}

function alertsAmongValues(object: Fields): unknown[] {
  const values = Object.entries(object).flatMap(([key, value]) =>
    /^(jams|irregularities)$/i.test(key) ? [] : [value],
  );
  // Alerts by id or by row number. One among other things is a copy, or describes a query.
  const judged = values.slice(0, ITEMS_JUDGED);
  const isKeyed = judged.filter(isAlert).length > judged.length / 2;
  return isKeyed ? values.filter(isObject) : values.flatMap(findAlerts);
}

/** The alerts in parsed JSON, however they are arranged. Those of a snapshot stay inside it. */
export function findAlerts(value: unknown): unknown[] {
  if (isList(value)) return alertsInList(value);
  if (isObject(value)) return alertsInObject(value);
  // JSON that was encoded twice, as the body of a saved reply is.
  return typeof value === 'string' && /^[{[]/.test(value) ? findAlerts(tryParse(value)) : [];
}
