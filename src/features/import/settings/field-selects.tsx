import { NativeSelect, SimpleGrid } from '@mantine/core';
import type { MappableField, FieldMapping } from '../../../feeds/index.ts';
import { MAPPABLE_FIELDS } from '../../../feeds/settings.ts';
import { automatic, FIELD_NAMES } from './words.ts';

interface FieldSelectsProps {
  columns: readonly string[];
  mapping: FieldMapping;
  /** The column that a field is known to be read from when it is left alone. */
  recognised: (field: MappableField) => string | undefined;
  onChange: (mapping: FieldMapping) => void;
}

// A column may have any name, so the options are told from "Automatic" by a prefix.
const AUTOMATIC = 'automatic';
const PREFIX = 'column:';

/** For each field of an alert, the column to read it from. */
export function FieldSelects({ columns, mapping, recognised, onChange }: FieldSelectsProps) {
  const options = [...new Set(['', ...columns, ...Object.values(mapping)])].map((column) => (
    <option key={column} value={PREFIX + column}>
      {column || 'No column'}
    </option>
  ));

  const choose = (field: MappableField, value: string) => {
    const others = Object.entries(mapping).filter(([other]) => other !== field);
    const chosen = value !== AUTOMATIC && { [field]: value.slice(PREFIX.length) };
    onChange({ ...Object.fromEntries(others), ...chosen });
  };

  return (
    <SimpleGrid cols={{ base: 1, xs: 2, sm: 4 }} spacing="xs" verticalSpacing={6}>
      {MAPPABLE_FIELDS.map((field) => (
        <NativeSelect
          key={field}
          size="xs"
          styles={{ input: { textOverflow: 'ellipsis' } }}
          label={FIELD_NAMES[field]}
          value={mapping[field] === undefined ? AUTOMATIC : PREFIX + mapping[field]}
          onChange={(event) => choose(field, event.currentTarget.value)}
        >
          <option value={AUTOMATIC}>{automatic(recognised(field))}</option>
          {options}
        </NativeSelect>
      ))}
    </SimpleGrid>
  );
}
