import type { AlertField, AlertRow } from '../../../analysis/query/index.ts';
import { countryName, subtypeName, timeInWords, typeName } from '../../../analysis/words.ts';
import { formatNumber } from '../../../ui/format.ts';
import { Swatch } from '../../../ui/swatch.tsx';
import { typeColour } from '../../../ui/type-colours.ts';

interface Field {
  label: string;
  numeric?: true;
  /** Left out of the table until it is chosen. */
  optional?: true;
}

/** In the order in which they are shown. */
export const FIELDS: Record<AlertField, Field> = {
  time: { label: 'Time' },
  type: { label: 'Type' },
  subtype: { label: 'Subtype' },
  street: { label: 'Street' },
  city: { label: 'City' },
  country: { label: 'Country' },
  reporter: { label: 'Reporter' },
  reliability: { label: 'Reliability', numeric: true },
  confidence: { label: 'Confidence', numeric: true, optional: true },
  thumbsUp: { label: 'Thumbs up', numeric: true, optional: true },
  sightings: { label: 'Sightings', numeric: true, optional: true },
  description: { label: 'Description', optional: true },
  latitude: { label: 'Latitude', numeric: true, optional: true },
  longitude: { label: 'Longitude', numeric: true, optional: true },
  id: { label: 'Waze id', optional: true },
};

export const FIELD_NAMES = Object.keys(FIELDS) as AlertField[];

interface FieldValueProps {
  alert: AlertRow;
  field: AlertField;
  zone: string;
}

/** One field of an alert, in words. */
export function FieldValue({ alert, field, zone }: FieldValueProps) {
  const value = alert[field];
  if (value === null) return null;
  if (typeof value === 'number') {
    return field === 'latitude' || field === 'longitude' ? value.toFixed(6) : formatNumber(value);
  }
  switch (field) {
    case 'time':
      return <time dateTime={value}>{timeInWords(value, zone)}</time>;
    case 'type':
      return (
        <>
          <Swatch colour={typeColour(value)} />
          <bdi>{typeName(value)}</bdi>
        </>
      );
    case 'subtype':
      return <bdi>{subtypeName(value)}</bdi>;
    case 'country':
      return <bdi>{countryName(value)}</bdi>;
    default:
      return <bdi>{value}</bdi>;
  }
}
