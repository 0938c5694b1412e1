import { REQUIRED_FIELDS, type RequiredField } from '../alert.ts';
import { FeedError } from '../failures.ts';
import { Broken, type Parsed } from '../formats/format.ts';
import { createNotice } from '../notices.ts';
import { FIELDS, type Dialect, type ImportSettings } from '../settings.ts';
import type { Batch, BatchSummary } from '../types.ts';
import { surveyDateOrder } from './date-order.ts';
import { KEY_FIELDS } from './field-names.ts';
import { previewOf } from './preview.ts';
import { columnNames, mappingOf, takeSample, type Sample } from './sample.ts';

function kindOfFeed({ columns, best }: Sample): Dialect['feed'] {
  const hasName = (name: string) => columns.some(({ match }) => match?.name === name);
  if (hasName('countryiso') && hasName('sightings')) return 'export';
  if (hasName('user')) return 'simple';
  if (best.has('id') || best.has('subtype') || hasName('pubmillis')) return 'waze';
  // A position alone is weak evidence. It gives way to a user under a name that Waze does not use.
  const hasPosition = best.has('position') || (best.has('latitude') && best.has('longitude'));
  const hasOwnUser = hasName('username') || best.get('user')?.match?.name === '';
  return hasPosition && !hasOwnUser ? 'waze' : 'simple';
}

function dialectOf(sample: Sample, { format, settings }: Batch): Dialect {
  const feed = kindOfFeed(sample);
  const isRequired = (field: RequiredField) =>
    settings.required?.includes(field) ??
    (feed === 'simple' || (feed === 'waze' && field !== 'user' && sample.best.has(field)));
  const isFips = feed === 'waze' && sample.best.get('country')?.match?.name !== 'countryiso';
  return {
    format,
    feed,
    required: REQUIRED_FIELDS.filter(isRequired),
    // An export's codes are ISO whatever list the files beside it use.
    countryCodes: feed === 'export' ? 'iso' : (settings.countryCodes ?? (isFips ? 'fips' : 'iso')),
    mapping: mappingOf(sample),
    prefix: sample.naming.prefix,
    columns: columnNames(sample),
  };
}

function summarise(dialect: Dialect, sample: Sample, { mapping: given = {} }: ImportSettings) {
  const { feed, required, mapping } = dialect;
  const summary: BatchSummary = { dialect, notices: [] };
  if (feed === 'waze') {
    summary.notices.push(
      createNotice('waze-rule', 1, required.length > 0 ? [...required] : ['no field']),
    );
  }
  const missing = required.filter((field) => mapping[field] === undefined);
  if (missing.length > 0) {
    summary.notices.push(createNotice('missing-field', 1, missing));
    summary.preview = previewOf(sample);
  }
  const unused = FIELDS.flatMap((field) =>
    given[field] && !sample.naming.mapping[field] ? given[field] : [],
  );
  if (unused.length > 0) summary.notices.push(createNotice('mapping-unused', 1, unused));
  return summary;
}

function refusalOf(sample: Sample, broken: Broken | undefined): FeedError | undefined {
  if (KEY_FIELDS.some((field) => sample.best.has(field))) return undefined;
  if (sample.columns.length === 0) {
    const reason = broken ? ` Its records are refused: "${broken.reason}".` : '';
    return new FeedError('no-alerts', `This file has no alerts in it.${reason}`);
  }
  return new FeedError(
    'unrecognised-fields',
    'No alerts were recognised: no field is named like country, reliability, user or type. Map the fields to read this file.',
    previewOf(sample),
  );
}

/**
 * Settles how a file is read, from its first records. The summary has no dialect when there are
 * none to judge by.
 *
 * @throws a `FeedError` when they are not alerts.
 */
export function survey(batch: Batch, records: Parsed[]): BatchSummary {
  const sample = takeSample(batch, records);
  const broken = records.find((record) => record instanceof Broken);
  const refusal = refusalOf(sample, broken);
  // A header is judged even with nothing under it.
  const isEmpty = sample.rows.length === 0 && !broken;
  if (isEmpty && !(refusal && batch.header)) return { notices: [] };
  if (refusal) throw refusal;
  const dialect = {
    ...dialectOf(sample, batch),
    ...surveyDateOrder(batch, records, sample.naming),
  };
  return summarise(dialect, sample, batch.settings);
}
