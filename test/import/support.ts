import { sourceOf, summaryOf } from '../../src/analysis/dataset/segments.ts';
import { describeWhole } from '../../src/analysis/dataset/whole-dataset.ts';
import { joinReporters } from '../../src/backend/data/open-contents.ts';
import { openAlerts } from '../../src/analysis/engine/stored/open-alerts.ts';
import { importFiles } from '../../src/analysis/import/import-files.ts';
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

/** An import, with the dataset as it is afterwards. `base` is an earlier result of this. */
export async function importAll(files, { base, ...options } = {}, packer) {
  const result = await importFiles(
    files,
    {
      ...options,
      base: base && { ...base.source, summary: summaryOf(base.data.segments) },
    },
    packer,
  );
  const data = base ? await withAddition(base.data, result.addition) : result.data;
  const source = sourceOf(data);
  return {
    ...result,
    data,
    source,
    summary: await describeWhole(source, summaryOf(data.segments), true),
  };
}

async function withAddition(data, addition) {
  if (!addition) return data;
  return {
    segments: [
      ...data.segments.filter(({ id }) => !addition.replaced.includes(id)),
      ...addition.segments,
    ],
    reporters: await joinReporters([data.reporters, addition.reporters]),
  };
}

export const alertsOf = async ({ source }) => alertsIn((await openAlerts(source)).table);
