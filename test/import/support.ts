import type { DatasetData } from '../../src/analysis/import/options.ts';
import { openTable } from '../../src/analysis/engine/stored/layout.ts';
import { alertsIn } from '../table/support.ts';

export const jsonFile = (name: string, content: unknown) =>
  new File([JSON.stringify(content)], name);

export const simple = (user: string, rest = {}) => ({
  country: 'IL',
  reliability: 5,
  user,
  type: 'jam',
  ...rest,
});

export const partner = (uuid: string, rest = {}) => ({
  uuid,
  country: 'US',
  reliability: 5,
  type: 'JAM',
  pubMillis: 1_767_258_000_000,
  ...rest,
});

export const snapshot = (name: string, ...alerts: object[]) => jsonFile(name, { alerts });

export const alertsOf = async ({ stored }: DatasetData) => alertsIn(await openTable(stored));
