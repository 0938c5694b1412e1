import { Button, NativeSelect, SimpleGrid, Stack } from '@mantine/core';
import { useState } from 'react';
import { RECORD_KINDS, type RecordKind } from '../../../feeds/fields/record-kinds.ts';
import type { MappableField, FieldMapping } from '../../../feeds/index.ts';
import { mappableFields } from '../../../feeds/settings.ts';
import { automatic, FIELD_NAMES } from './words.ts';

interface FieldSelectsProps {
  kind: RecordKind;
  columns: readonly string[];
  mapping: FieldMapping;
  /** The column that a field is known to be read from when it is left alone. */
  recognised: (field: MappableField) => string | undefined;
  onChange: (mapping: FieldMapping) => void;
}

// A column may have any name, so the options are told from "Automatic" by a prefix.
const AUTOMATIC = 'automatic';
const PREFIX = 'column:';

/** For each field of a record, the column to read it from. The main fields come first. */
export function FieldSelects({ kind, columns, mapping, recognised, onChange }: FieldSelectsProps) {
  const main: readonly MappableField[] = RECORD_KINDS[kind].main;
  const others = mappableFields(kind).filter((field) => !main.includes(field));
  const [showsAll, setShowsAll] = useState(others.some((field) => field in mapping));
  const options = [...new Set(['', ...columns, ...Object.values(mapping)])].map((column) => (
    <option key={column} value={PREFIX + column}>
      {column || 'No column'}
    </option>
  ));

  const choose = (field: MappableField, value: string) => {
    const rest = Object.entries(mapping).filter(([other]) => other !== field);
    const chosen = value !== AUTOMATIC && { [field]: value.slice(PREFIX.length) };
    onChange({ ...Object.fromEntries(rest), ...chosen });
  };

  return (
    <Stack gap={6} align="flex-start">
      <SimpleGrid w="100%" cols={{ base: 1, xs: 2, sm: 4 }} spacing="xs" verticalSpacing={6}>
        {(showsAll ? [...main, ...others] : main).map((field) => (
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
      <Button
        size="compact-xs"
        variant="subtle"
        aria-expanded={showsAll}
        onClick={() => setShowsAll(!showsAll)}
      >
        {showsAll ? 'Fewer fields' : `${others.length} more fields`}
      </Button>
    </Stack>
  );
}
