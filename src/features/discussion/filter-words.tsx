import { Text } from '@mantine/core';
import { IconFilter } from '@tabler/icons-react';
import { Fragment } from 'react';
import type { Filter } from '../../analysis/engine/filter.ts';
import type { SavedView } from '../../api/index.ts';

/** A filter's parts as the filter bar words them, with reporters by number. */
export type DescribeFilter = (filter: Filter) => string[];

interface FilterWordsProps {
  label?: string;
  tab: SavedView['tab'];
  parts: string[];
}

export function FilterWords({ label, tab, parts }: FilterWordsProps) {
  return (
    <Text size="xs" c="dimmed" lineClamp={4} style={{ overflowWrap: 'anywhere' }}>
      <IconFilter size={13} role="img" aria-label="Filter" style={{ verticalAlign: -2 }} />{' '}
      {label && <b>{label}: </b>}
      {parts.length === 0 && 'All alerts'}
      {parts.map((part, position) => (
        <Fragment key={position}>
          {position > 0 && ' · '}
          <bdi>{part}</bdi>
        </Fragment>
      ))}
      {tab && ` · on the ${tab.charAt(0).toUpperCase()}${tab.slice(1)} tab`}
    </Text>
  );
}
