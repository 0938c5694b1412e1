import { Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { daysName } from '../../analysis/engine/words.ts';
import { useOwnZone, type Dataset } from '../../api/index.ts';
import { formatBytes, formatCount, formatMoment } from '../../ui/format.ts';
import { TagList } from '../../ui/tag-list.tsx';
import classes from './library.module.css';

interface DatasetListProps {
  label: string;
  datasets: Dataset[];
  name: (dataset: Dataset) => ReactNode;
  moment: (dataset: Dataset) => { verb: string; at: string };
  actions: (dataset: Dataset) => ReactNode;
  onPickTag?: (tag: string) => void;
}

/** Datasets in columns where there is room, and as cards where there is not. */
export function DatasetList({
  label,
  datasets,
  name,
  moment,
  actions,
  onPickTag,
}: DatasetListProps) {
  const zone = useOwnZone();
  return (
    <ul aria-label={label} className={classes.list}>
      {datasets.map((dataset) => {
        const { id, description, tags, owner, alertCount, jamCount, fileCount, bytes } = dataset;
        const { outline } = dataset;
        const { verb, at } = moment(dataset);
        return (
          <li key={id} className={classes.row}>
            <div className={classes.about}>
              <Group gap={6}>
                <Text component="h2" size="sm" fw={600} mr={2}>
                  {name(dataset)}
                </Text>
                <TagList tags={tags} onPick={onPickTag} />
              </Group>
              {description && (
                <Text size="xs" c="dimmed" lineClamp={2} mt={2}>
                  <bdi>{description}</bdi>
                </Text>
              )}
            </div>
            <div className={classes.facts}>
              <Fact
                main={outline?.place ?? ''}
                aside={outline?.days ? daysName(outline.days.from, outline.days.to) : ''}
                showsAside
              />
              <Trend counts={outline?.trend ?? []} />
              <Fact
                main={
                  alertCount === 0 && jamCount
                    ? formatCount(jamCount, 'jam record')
                    : formatCount(alertCount, 'alert')
                }
                aside={`${formatCount(fileCount, 'file')}, ${formatBytes(bytes)} stored`}
              />
              <Fact
                main={[owner.name, owner.team?.name ?? []].flat().join(', ')}
                aside={`${verb} ${formatMoment(at, zone)}`}
              />
            </div>
            <div className={classes.actions}>{actions(dataset)}</div>
          </li>
        );
      })}
    </ul>
  );
}

/** Too few bars would show no trend. */
const FEWEST_BARS = 3;

function Trend({ counts }: { counts: number[] }) {
  const most = Math.max(1, ...counts);
  const bars = counts.map((count, at) => `M${at} 0v${-count / most}h0.8V0z`);
  return (
    <div className={classes.trend}>
      {counts.length >= FEWEST_BARS && (
        <svg
          viewBox={`0 -1 ${counts.length} 1`}
          preserveAspectRatio="none"
          role="img"
          aria-label="Alerts over time"
        >
          <path d={bars.join('')} />
        </svg>
      )}
    </div>
  );
}

interface FactProps {
  main: string;
  aside: string;
  /** Keeps the second line where there is little room. */
  showsAside?: boolean;
}

function Fact({ main, aside, showsAside }: FactProps) {
  return (
    <div className={classes.fact}>
      <Text inherit truncate>
        <bdi>{main}</bdi>
      </Text>
      <Text size="xs" c="dimmed" truncate className={showsAside ? undefined : classes.aside}>
        <bdi>{aside}</bdi>
      </Text>
    </div>
  );
}
